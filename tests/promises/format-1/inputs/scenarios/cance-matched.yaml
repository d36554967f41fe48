format: 1
# Solves the initial saturation so that the model meets Gradex at Sarras, and adds an uncertainty band.
extends: cance.yaml
name: The Cance, matched at Sarras
return_periods: [10, 100]
initial:
  saturation:
    match: {station: sarras, method: gradex}
uncertainty:
  members: 200
  vary:
    rain.factor: {normal: [1, 0.08]}
    rural.j_factor: {uniform: [0.8, 1.2]}
    routing.celerity_m_s: {uniform: [1.5, 3.5]}
    initial.saturation_factor: {uniform: [0.7, 1.3]}
