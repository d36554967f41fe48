gradex run init-study/study.yaml -o out
