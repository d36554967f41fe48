gradex run every-method/study.yaml -o out
