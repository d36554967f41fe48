# A study on the catchment and the acceptable sets that `calibrate` wrote.
format: 1
catchment: ../saved/calibrated/catchment.yaml
return_periods: [10, 100]
step_minutes: 10
rain:
  zones:
    default: {table: ../init-study/rain.csv}
storms:
  - {shape: double_triangle, total_hours: 24, intense_hours: 6}
initial: {rfu_fill: 0.5, saturation: 0.1}
uncertainty:
  members: 40
  confidence: 0.5
  parameter_sets: ../saved/calibrated/acceptable.csv
exports: {formats: []}
