format: 1
name: A made-up gauge
year_starts: 9
maxima: maxima.csv
realisations: realisations.csv
fits:
  - {id: gev, law: gev, method: bayes}
