version: 1
name: Small
scenario: ../../../scenarios/tsukuba.yaml
seeds: [1, 4]
grid:
  duration: 20min
  fleet.taxis: [5]
  allocator: [sbi, { name: exact, objective: fleet-time }]
metrics: [served, avg_speed_mps]
