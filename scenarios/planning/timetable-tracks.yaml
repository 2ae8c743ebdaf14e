# Synthetic. Four trains call at a station with three tracks, at times that the network's timetable has fixed.
# Each train takes one track, and its cost says how far that is from its passengers' usual platform.
format: 1
period: 60
objective: flow

events:
  - { name: IC on 1, line: IC, time: 0, cost: 0 }
  - { name: IC on 2, line: IC, time: 0, cost: 9 }
  - { name: RE on 1, line: RE, time: 3, cost: 0 }
  - { name: RE on 2, line: RE, time: 3, cost: 2 }
  - { name: RE on 3, line: RE, time: 3, cost: 5 }
  - { name: S1 on 2, line: S1, time: 5, cost: 0 }
  - { name: S1 on 3, line: S1, time: 5, cost: 1 }
  - { name: S2 on 1, line: S2, time: 9, cost: 1 }
  - { name: S2 on 3, line: S2, time: 9, cost: 0 }

# Arcs that share no node: exactly one of them is taken.
flows:
  - name: IC
    arcs:
      - { from: in 1, to: out 1, event: IC on 1 }
      - { from: in 2, to: out 2, event: IC on 2 }
  - name: RE
    arcs:
      - { from: in 1, to: out 1, event: RE on 1 }
      - { from: in 2, to: out 2, event: RE on 2 }
      - { from: in 3, to: out 3, event: RE on 3 }
  - name: S1
    arcs:
      - { from: in 2, to: out 2, event: S1 on 2 }
      - { from: in 3, to: out 3, event: S1 on 3 }
  - name: S2
    arcs:
      - { from: in 1, to: out 1, event: S2 on 1 }
      - { from: in 3, to: out 3, event: S2 on 3 }

# A train holds its track for five minutes.
constraints:
  - { from: IC on 1, to: RE on 1, lower: 5, upper: 55 }
  - { from: IC on 1, to: S2 on 1, lower: 5, upper: 55 }
  - { from: RE on 1, to: S2 on 1, lower: 5, upper: 55 }
  - { from: IC on 2, to: RE on 2, lower: 5, upper: 55 }
  - { from: IC on 2, to: S1 on 2, lower: 5, upper: 55 }
  - { from: RE on 2, to: S1 on 2, lower: 5, upper: 55 }
  - { from: RE on 3, to: S1 on 3, lower: 5, upper: 55 }
  - { from: RE on 3, to: S2 on 3, lower: 5, upper: 55 }
  - { from: S1 on 3, to: S2 on 3, lower: 5, upper: 55 }
