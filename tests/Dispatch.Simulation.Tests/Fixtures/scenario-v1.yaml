version: 1
name: Grid
map: grid.osm
map_hash: 0123456789abcdef
profile: taxi
speed: none
snap_limit: 500
duration: 2h
cut_off: 3h
tick: 1s
seed: 7
fleet:
  taxis: 5
  seats: 6
service:
  stop_time: 20s
  walking_speed: none
  max_wait: 5min
  max_delay: none
  detour_factor: 1.5
demand:
  per_hour: 30
  areas:
    - {name: West, lat: 36.01, lon: 140.004, radius: 300, weight: 2}
    - {file: east.geojson, weight: 1}
  hourly_profile: [1, 0.5]
  party_sizes: {1: 0.8, 3: 0.2}
  prebooked: {share: 0.25, min_lead: 10min, max_lead: 1h}
allocator:
  name: rtss
  objective: rider-time
rebalancing: reactive
