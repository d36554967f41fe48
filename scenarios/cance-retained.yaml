format: 1
# The Cance study as a French report: gradex run scenarios/cance-retained.yaml -o results/cance-fr --lang fr
# The choices and their reasons are made up for this example.
extends: cance.yaml
name: Hydrologie de référence de la Cance
report:
  client: Exemple fictif
  author: Gradex
  date: décembre 2026
  text:
    introduction: |
      Cette étude fixe les débits de crue de la Cance, de la Deûme et de la Valencize, en vue d'une carte d'aléa.
      Elle compare un modèle pluie-débit aux ajustements statistiques de six stations.

      C'est un exemple : plusieurs données sont des hypothèses, et aucune carte ne doit s'y fonder.
    conclusion: Les apports du modèle hydraulique sont recalés sur les débits retenus.
stations:
  sarras: {floods: [{name: novembre 2014, flow_m3s: 317}]}
retained:
  saint-julien:
    method: model
    reason: Le modèle s'accorde avec la chronique pour la crue décennale, et reste dans l'intervalle du Gradex au-delà.
  annonay:
    method: gradex
    methods: {2: gumbel, 5: gumbel, 10: gumbel}
    reason: La chronique est trop courte pour être extrapolée au-delà de dix ans ; le Gradex prend alors le relais.
  sarras:
    method: model
    methods: {2: gumbel, 5: gumbel}
    q_m3s: {10: 240, 100: 668}
    reason: |
      Les débits décennal et centennal de l'étude de 2021 sont conservés, car le modèle les retrouve à quelques pour
      cent près. Les crues fréquentes sont celles de la station.
  chavanay:
    method: model
    reason: Le modèle dépasse les crues de la chronique ; il est retenu par prudence, car il rejoint l'étude de 2021.
exports:
  nodes: [saint-julien, annonay, sarras, chavanay]
  scale_to_retained: true
  least_flow_m3s: 0.2
