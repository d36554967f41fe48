# The gaugings and stages here are made up, from a known curve and a Gumbel law of floods.
#   gradex rating station.yaml -o rated
#   gradex frequency rated/frequency.yaml -o floods
format: 1
name: A made-up gauge
gaugings: gaugings.csv
controls:   # a pair in brackets is a value and its 95 % half-width
  - k: {normal: [0.1, 0.05]}
    rectangular_weir: {width_m: [8, 2]}
  - k: {normal: [0.6, 0.15]}
    channel: {strickler: [28, 8], width_m: [15, 3], slope: [0.003, 0.001]}
matrix: [[1, 0], [0, 1]]
stage_series:
  file: stages.csv
  random_error_m: 0.02
  systematic_error_m: 0.04
  reset_days: 365
