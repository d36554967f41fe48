# The keys of peaks, low floods and regions, together.
format: 1
peaks: peak-list-duration/peaks.csv
period: {from: 1970, to: 2019, gaps: [{from: 1980, to: 2009}], threshold_m3s: 100}
history:
  - {from: 1790, to: 1960, largest: true}
historical_floods: threshold-above-its-floods/floods.csv
region:
  stations: {a: lp3-default-prior/maxima.csv, b: threshold-above-its-floods/maxima.csv}
return_period_kind: recurrence
fits:
  - {id: peaks, law: gpd, method: likelihood, threshold_m3s: 100, decluster: false, effective_sample: 100}
  - {id: low, law: gumbel, censor_below_m3s: 120, interval: percentile, bootstrap_draws: 100}
