gradex frequency catchments/cance/maxima/chavanay.csv -o out
