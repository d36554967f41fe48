gradex frequency init-terrain/frequency.yaml -o out
