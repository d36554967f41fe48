# A made-up valley. Cut it with: gradex delineate terrain.yaml -o catchment
format: 1
name: A made-up valley
dem: heights.asc
land_cover: land-cover.asc   # Corine codes
target_area_km2: 5
outlets:
  - {id: bridge, name: The old bridge, x: 706550, y: 6501000}

# These go into the catchment as they are.
rural: {rfu_mm: 30, j_factor: 3.3, tc_factor: 2}
urban: {pervious_runoff: true}
