gradex run scenarios/cance-variants.yaml -o out --set 'exports.formats=[]'
