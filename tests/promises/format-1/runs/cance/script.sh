gradex run scenarios/cance.yaml -o out --set 'exports.formats=[]'
