# Synthetic. Two trains run from Aston to Carr, and each chooses how to get from Brook to Carr.
# The tunnel is fastest, but it has one track, which a third train takes the other way.
format: 1
period: 60
objective: flow
stops: { Aston: 0, Brook: 14, Carr: 26 }

events:
  - { name: Express leaves Aston, line: Express, stop: Aston, time: 0 }
  - { name: Express reaches Brook, line: Express, stop: Brook }
  - { name: Express takes the tunnel, line: Express, stop: Brook, cost: 35 }
  - { name: Express takes the coast, line: Express, stop: Brook, cost: 60 }
  - { name: Express reaches Carr, line: Express, stop: Carr }
  - { name: Local leaves Aston, line: Local, stop: Aston }
  - { name: Local reaches Brook, line: Local, stop: Brook }
  - { name: Local takes the tunnel, line: Local, stop: Brook, cost: 18 }
  - { name: Local takes the coast, line: Local, stop: Brook, cost: 28 }
  - { name: Local reaches Carr, line: Local, stop: Carr }
  - { name: Return leaves Carr, line: Return, stop: Carr, time: 21 }
  - { name: Return reaches Brook, line: Return, stop: Brook }

flows:
  - name: Express
    arcs:
      - { from: Brook, to: Carr, event: Express takes the tunnel }
      - { from: Brook, to: Carr, event: Express takes the coast }
  - name: Local
    arcs:
      - { from: Brook, to: Carr, event: Local takes the tunnel }
      - { from: Brook, to: Carr, event: Local takes the coast }

constraints:
  # Runs and stops. A constraint binds only if both its events take place.
  - { from: Express leaves Aston, to: Express reaches Brook, lower: 9, upper: 10, weight: 5 }
  - { from: Express reaches Brook, to: Express takes the tunnel, lower: 1, upper: 4, weight: 5 }
  - { from: Express reaches Brook, to: Express takes the coast, lower: 1, upper: 4, weight: 5 }
  - { from: Express takes the tunnel, to: Express reaches Carr, lower: 7, upper: 7 }
  - { from: Express takes the coast, to: Express reaches Carr, lower: 12, upper: 12 }
  - { from: Local leaves Aston, to: Local reaches Brook, lower: 13, upper: 15, weight: 2 }
  - { from: Local reaches Brook, to: Local takes the tunnel, lower: 1, upper: 15, weight: 2 }
  - { from: Local reaches Brook, to: Local takes the coast, lower: 1, upper: 15, weight: 2 }
  - { from: Local takes the tunnel, to: Local reaches Carr, lower: 9, upper: 9 }
  - { from: Local takes the coast, to: Local reaches Carr, lower: 14, upper: 14 }
  - { from: Return leaves Carr, to: Return reaches Brook, lower: 8, upper: 8 }
  - { name: Local follows Express, from: Express leaves Aston, to: Local leaves Aston, lower: 3, upper: 6 }
  # Headways.
  - { from: Express takes the tunnel, to: Local takes the tunnel, lower: 3, upper: 55 }
  - { from: Express takes the coast, to: Local takes the coast, lower: 3, upper: 55 }
  - { from: Express takes the tunnel, to: Return leaves Carr, lower: 8, upper: 51 }
  - { from: Local takes the tunnel, to: Return leaves Carr, lower: 10, upper: 51 }
