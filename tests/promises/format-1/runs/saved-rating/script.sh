gradex frequency saved/rated/frequency.yaml -o out
