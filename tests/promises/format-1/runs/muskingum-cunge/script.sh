gradex run muskingum-cunge/study.yaml -o out
