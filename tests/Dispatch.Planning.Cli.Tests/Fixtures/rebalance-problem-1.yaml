format: 1
name: Three stations on a line
depot: { name: Yard, window: [0, 100] }
stop_time: 2
trucks:
  - { name: lorry, capacity: 9, cost: 1.5 }
  - { name: van, capacity: 4, count: 2 }
stations:
  - { name: "=A<b>", surplus: -2, window: [15, 20] }
  - { name: B, surplus: 6 }
  - { name: C, surplus: -5, window: [30, 60] }
times:
  - [0, 10, 20, 31]
  - [10, 0, 10, 20]
  - [20, 10, 0, 10]
  - [31, none, 12, 0]
