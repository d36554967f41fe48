# Flood frequency by simulation, on a made-up river. Run it with: gradex stochastic river.yaml -o simulated
# `gradex reference` lists every key.
format: 1
name: Floods of a made-up river
area_km2: 640        # one basin, whose station is `outlet`; or `catchment: catchment.yaml`
step_minutes: 1440   # that of the rain

rain: {series: {file: weather.csv, column: rain_mm}}   # 30 years
pet: {file: weather.csv, column: pet_mm}
observed: {outlet: flows.csv}   # 12 years of daily means, which the model is fitted to
peaks: {outlet: peaks.csv}      # their annual peaks, which turn daily means into peaks

# Each runs the same years of weather.
variants:
  warmer:
    climate: {warming_c: 2, pet_percent: 8}
  dam:
    peak_coefficient: 1   # its outflow has no peak within the day
    reservoirs:
      - id: dam
        node: outlet
        table: dam.csv
        outlets:
          - orifice: {invert_m: 100, area_m2: 12}
          - weir: {crest_m: 112, width_m: 80}
