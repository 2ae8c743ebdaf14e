# Synthetic. How many freight trains an hour fit between two passenger trains from Port to Yard?
# A freight train may wait at Mill, in a loop that holds one, while a passenger train overtakes.
format: 1
period: 60
objective: paths
stops: { Port: 0, Mill: 15, Yard: 30 }

events:
  - { name: IC leaves Port, line: IC, stop: Port, time: 0 }
  - { name: IC passes Mill, line: IC, stop: Mill, time: 7 }
  - { name: IC reaches Yard, line: IC, stop: Yard, time: 14 }
  - { name: RE leaves Port, line: RE, stop: Port, time: 30 }
  - { name: RE passes Mill, line: RE, stop: Mill, time: 39 }
  - { name: RE reaches Yard, line: RE, stop: Yard, time: 48 }
  - { name: leaves Port, line: Freight, stop: Port }
  - { name: passes Mill, line: Freight, stop: Mill }
  - { name: enters the loop, line: Freight, stop: Mill }
  - { name: leaves the loop, line: Freight, stop: Mill }
  - { name: reaches Yard, line: Freight, stop: Yard }

flows:
  - name: Freight
    optional: true
    copies: 6
    arcs:
      - { from: Port, to: Mill entry, event: leaves Port }
      - { from: Mill entry, to: Mill exit, event: passes Mill }
      - { from: Mill entry, to: Mill loop, event: enters the loop }
      - { from: Mill loop, to: Mill exit, event: leaves the loop }
      - { from: Mill exit, to: Yard, event: reaches Yard }

constraints:
  - { from: IC leaves Port, to: IC passes Mill, lower: 7, upper: 7 }
  - { from: IC passes Mill, to: IC reaches Yard, lower: 7, upper: 7 }
  - { from: RE leaves Port, to: RE passes Mill, lower: 9, upper: 9 }
  - { from: RE passes Mill, to: RE reaches Yard, lower: 9, upper: 9 }
  # Each copy's own run.
  - { from: leaves Port, to: passes Mill, lower: 16, upper: 16 }
  - { from: leaves Port, to: enters the loop, lower: 16, upper: 16 }
  - { from: enters the loop, to: leaves the loop, lower: 2, upper: 12, weight: 1 }
  - { from: passes Mill, to: reaches Yard, lower: 16, upper: 16 }
  - { from: leaves the loop, to: reaches Yard, lower: 16, upper: 16 }
  # Four minutes behind a passenger train, and not caught up by the next on either half of the line.
  - { from: IC leaves Port, to: leaves Port, lower: 4, upper: 47 }
  - { from: RE leaves Port, to: leaves Port, lower: 4, upper: 49 }
  - { from: IC reaches Yard, to: reaches Yard, lower: 13, upper: 56 }
  - { from: RE reaches Yard, to: reaches Yard, lower: 11, upper: 56 }
  # Six minutes between freight trains, and one at a time in the loop.
  - { from: leaves Port, to: leaves Port, lower: 6, upper: 54, between_copies: true }
  - { from: reaches Yard, to: reaches Yard, lower: 6, upper: 54, between_copies: true }
  - { from: enters the loop, to: enters the loop, lower: 14, upper: 46, between_copies: true }
