# A study on the GeoPackage that `delineate` wrote.
format: 1
catchment: ../init-terrain/catchment/catchment-gpkg.yaml
return_periods: [10, 100]
step_minutes: 5
rain:
  zones:
    default: {table: ../init-terrain/rain.csv}
storms:
  - {shape: double_triangle, total_hours: 24, intense_hours: 3}
initial: {rfu_fill: 0.5, saturation: 0.1}
exports: {formats: []}
