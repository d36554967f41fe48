gradex run on-saved/calibrated.yaml -o out
