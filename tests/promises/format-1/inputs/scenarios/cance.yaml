format: 1
# Figures from setec hydratec (2021), with assumptions of our own: see ../catchments/cance/README.md.
name: Reference hydrology of the Cance
catchment: ../catchments/cance/catchment.yaml
return_periods: [2, 5, 10, 30, 50, 100]
exceptional_factor: 1.8
step_minutes: 5
rain:
  zones:
    upper-cance: {table: ../catchments/cance/rain-upper-cance.csv}
    lowland: {table: ../catchments/cance/rain-lowland.csv}
  abatement: {area_km2: 379, above_hours: 6}
storms:
  - {shape: double_triangle, total_hours: 48, intense_hours: [6, 12]}
  - {shape: double_triangle, total_hours: 12, intense_hours: [1, 2, 3]}
initial:
  rfu_fill: 0
  saturation: {10: 0.16, 100: 0.21}
stations:
  saint-julien:
    area_km2: 106
    maxima: ../catchments/cance/maxima/saint-julien.csv
    gradex: {duration_hours: 24, peak_coefficient: 1.42, p10_mm: 105, p100_mm: 166}
    regional: {daily_p10_mm: 93.5, annual_rain_mm: 1011, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 71, 100: 199}}]
  annonay:
    area_km2: 125
    maxima: ../catchments/cance/maxima/annonay.csv
    gradex: {duration_hours: 24, peak_coefficient: 1.50, p10_mm: 107, p100_mm: 173}
    regional: {daily_p10_mm: 102, annual_rain_mm: 984, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 81, 100: 274}}]
  sarras:
    area_km2: 379
    # The study fitted a longer record than it prints, so its law is given here.
    gumbel: {q2_m3s: 81.9, q10_m3s: 244.1}
    gradex: {duration_hours: 24, peak_coefficient: 1.84, p10_mm: 117, p100_mm: 183}
    regional: {daily_p10_mm: 97, annual_rain_mm: 938, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 240, 100: 668}}]
    floods: [{name: November 2014, flow_m3s: 317}]
  savas:
    area_km2: 25.5
    maxima: ../catchments/cance/maxima/savas.csv
    gradex: {duration_hours: 12, peak_coefficient: 1.65, p10_mm: 88, p100_mm: 135}
    regional: {daily_p10_mm: 90.6, annual_rain_mm: 1008, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 15, 100: 40}}]
  bourg-argental:
    area_km2: 22
    maxima: ../catchments/cance/maxima/bourg-argental.csv
    gradex: {duration_hours: 12, peak_coefficient: 1.80, p10_mm: 92, p100_mm: 139}
    regional: {daily_p10_mm: 93.4, annual_rain_mm: 1034, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 14, 100: 40}}]
  chavanay:
    area_km2: 36
    maxima: ../catchments/cance/maxima/chavanay.csv
    gradex: {duration_hours: 12, peak_coefficient: 1.48, p10_mm: 83, p100_mm: 127}
    regional: {daily_p10_mm: 84.4, annual_rain_mm: 945, temperature_c: 11.5, montana_b: 0.68}
    earlier: [{name: setec 2021, q_m3s: {10: 19, 100: 72}}]
