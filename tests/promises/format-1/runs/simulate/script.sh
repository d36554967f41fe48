gradex simulate scenarios/made-up-flood/events.yaml -o out
