format: 1
name: A made-up valley
subcatchments: catchment.gpkg
reaches: catchment.gpkg
geometry: catchment.gpkg
rural:
  rfu_mm: 30
  j_factor: 3.3
  tc_factor: 2
stations:
  - id: bridge
    name: The old bridge
    node: bridge
# This one takes its values from the GeoPackage, for edits made in QGIS.
