# Synthetic rain on a made-up basin. The flows come from the model itself, with rural.j_factor = 2, rural.tc_factor = 2.5
# and routing.celerity_m_s = 1.2, so the calibration should find those values.
#   gradex simulate events.yaml -o before
#   gradex calibrate events.yaml -o fitted
format: 1
name: Two made-up floods
catchment: catchment.yaml
rain:
  gauges:
    - {id: ridge, x: 702000, y: 6507000, file: rain.csv, column: ridge (mm), stamps: end}
    - {id: plain, x: 706000, y: 6502000, file: rain.csv, column: plain (mm), stamps: end}
observed:
  mill: {file: flows.csv, column: mill (m3/s), stamps: end}
  bridge: {file: flows.csv, column: bridge (m3/s), stamps: end}
initial: {rfu_fill: 0.5, saturation: 0.05}
events:
  - {id: first, start: "2020-10-01T00:00Z", end: "2020-10-06T00:00Z"}
  - {id: second, start: "2020-10-01T00:00Z", end: "2020-10-11T00:00Z", score_from: "2020-10-06T00:00Z", role: validation}
calibration:
  parameters:
    rural.j_factor: [0.5, 5]
    rural.tc_factor: [0.5, 5]
    routing.celerity_m_s: [0.5, 4]
