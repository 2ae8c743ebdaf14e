# Synthetic. Every key of format 1.
format: 1
period: 10
objective: constraints
stops: [A, B]
events:
  - { name: leaves A, line: L, stop: A, time: 2 }
  - { name: reaches B, line: L, stop: B }
  - { name: extra, optional: true, cost: 1.5 }
  - freight
flows:
  - { name: F, optional: true, priority: 2, copies: 2, arcs: [{ from: A, to: B, event: freight }] }
constraints:
  - { name: run, from: leaves A, to: reaches B, lower: 3, upper: 5, weight: 0.5, relaxable: 2 }
  - { name: early, from: leaves A, to: reaches B, lower: 3, upper: 3, optional: true, priority: 3 }
  - { name: late, from: leaves A, to: reaches B, lower: 4, upper: 5, optional: true, priority: 2, group: G }
  - { name: later, from: leaves A, to: reaches B, lower: 5, upper: 5, optional: true, priority: 2, group: G }
  - { name: apart, from: freight, to: freight, lower: 4, upper: 6, between_copies: true }
