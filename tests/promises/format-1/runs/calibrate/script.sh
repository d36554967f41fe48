gradex calibrate scenarios/made-up-flood/events.yaml -o out
