# Flood statistics at the bridge, from made-up gauged floods, old floods and rain.
format: 1
name: Floods at the old bridge
maxima: maxima.csv
history:
  - {from: 1900, threshold_m3s: 110, flood_years: [1907, 1958]}
gradex: {area_km2: 75, duration_hours: 12, peak_coefficient: 1.6, p10_mm: 85, p100_mm: 129}
fits:
  - {id: gumbel, law: gumbel}
  - {id: all-evidence, law: gev, method: bayes, priors: {rain_gradex: true}}
