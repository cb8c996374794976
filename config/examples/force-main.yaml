# Three pumps with head curves on one force main; docs/simulation.md explains the keys.
# It has no wiring: it can be simulated and checked, not run. Try it with hec24-design-storm.csv.
version: 1

station:
  id: force-main
  name: Underpass with a force main
  service: stormwater
  units: si

wet_well:
  storage:
    - cylinder: {diameter: 6.4 m, bottom: 18.5 m}
    - pipe: {diameter: 1.2 m, length: 160 m, slope: 0.4 %, invert: 20.0 m}
  design_high_water: 22.0 m
  overflow: 22.6 m

pumps:
  - id: P1
    capacity: 210 L/s  # alone, at the lead stage's levels
    min_cycle_time: 10 min
    curve: &curve
      - [0 L/s, 18 m]
      - [100 L/s, 16.4 m]
      - [200 L/s, 12.4 m]
      - [280 L/s, 7.2 m]
  - {id: P2, capacity: 210 L/s, min_cycle_time: 10 min, curve: *curve}
  - {id: P3, capacity: 210 L/s, min_cycle_time: 10 min, curve: *curve}

discharge:
  elevation: 30 m
  line:  # each pump's own, up to the force main
    length: 20 m
    diameter: 300 mm
    hazen_williams: 100
    fittings: {long_elbow_90: 2, check_valve: 1}
  force_main: {length: 180 m, diameter: 500 mm, hazen_williams: 120, k: 1.5}

control:
  alternation: rotate
  stages:
    - {start: 20.7 m, stop: 20.0 m}
    - {start: 21.0 m, stop: 20.3 m}
    - {start: 21.3 m, stop: 20.6 m}
  low_cutoff: 19.7 m

alarms:
  high_level: 22.15 m
  low_level: 19.85 m
