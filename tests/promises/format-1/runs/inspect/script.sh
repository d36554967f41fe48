mkdir out
gradex inspect scenarios/made-up-gauge/stages.csv --json >out/stages.json
gradex inspect scenarios/made-up-flood/rain.csv --set column=ridge --json >out/rain.json
gradex inspect scenarios/made-up-gauge/gaugings.csv --json >out/gaugings.json
gradex inspect saved/rated/maxima.csv --json >out/maxima.json
gradex inspect init-study/rain.csv --json >out/table.json
gradex inspect init-terrain/heights.asc --json >out/grid.json
