gradex run scenarios/cance-matched.yaml -o out --only peaks --set uncertainty.members=60
