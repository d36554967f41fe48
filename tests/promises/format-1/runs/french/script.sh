gradex run init-study/study.yaml --output out --only peaks --lang fr --csv french --threads 1 --seed 7 --quiet
