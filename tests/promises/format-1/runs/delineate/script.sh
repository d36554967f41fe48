gradex delineate init-terrain/terrain.yaml -o out
