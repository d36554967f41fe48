gradex run init-terrain/study.yaml -o out --only peaks --set uncertainty.members=60
