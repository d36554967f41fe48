gradex rating scenarios/made-up-gauge/station.yaml -o out
