# Synthetic: invented stations and counts in central Tsukuba.
format: 1
name: Before the morning rush (synthetic)
speed: 18 km/h
stop_time: 4min
depot: { name: Workshop, lat: 36.0905, lon: 140.1075, window: [5:30, 8:00] }
trucks:
  - { name: lorry, capacity: 20, cost: 1.5 }
  - { name: van, capacity: 10, cost: 1, count: 2 }
stations:
  # A surplus is collected; below zero, bikes are delivered.
  - { name: Station East,  lat: 36.0826, lon: 140.1135, surplus: 14, window: [5:30, 6:15] }
  - { name: Station West,  lat: 36.0838, lon: 140.1080, surplus: 6, window: [5:30, 6:30] }
  - { name: Library,       lat: 36.0868, lon: 140.1125, surplus: -3 }
  - { name: Takezono,      lat: 36.0785, lon: 140.1205, surplus: -8, window: [5:30, 6:30] }
  - { name: Ninomiya,      lat: 36.0690, lon: 140.1190, surplus: -5, window: [5:30, 6:45] }
  - { name: Hospital,      lat: 36.0945, lon: 140.1040, surplus: 5 }
  - { name: Kasuga,        lat: 36.0990, lon: 140.0985, surplus: -7, window: [5:30, 6:20] }
  - { name: Campus South,  lat: 36.1040, lon: 140.1030, surplus: 8, window: [6:00, 7:30] }
  - { name: Campus North,  lat: 36.1135, lon: 140.1005, surplus: 4, window: [6:00, 7:30] }
  - { name: Dormitories,   lat: 36.1185, lon: 140.0975, surplus: -9, window: [6:00, 6:45] }
  - { name: Sakura,        lat: 36.1110, lon: 140.1130, surplus: -6, window: [5:30, 7:00] }
  - { name: Market,        lat: 36.1020, lon: 140.1125, surplus: 3, window: [6:30, 7:30] }
