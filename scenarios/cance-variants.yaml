format: 1
# Three made-up futures. No such basin or district is planned.
extends: cance.yaml
name: The Cance, with a retention basin and other variants
return_periods: [10, 30, 100]
variants:
  basin:
    reservoirs:
      - id: deume-basin
        node: DEM11
        table: cance-basin.csv
        outlets:
          - orifice: {invert_m: 440, area_m2: 8, height_m: 2}
          - weir: {crest_m: 454, width_m: 50}
  urbanised:
    changes:
      CAN11g: {kind: urban, imperviousness: 0.6, pervious_runoff: true}
      CHA2: {kind: urban, imperviousness: 0.6, pervious_runoff: true}
  wetter:
    rain: {factor: 1.1}
