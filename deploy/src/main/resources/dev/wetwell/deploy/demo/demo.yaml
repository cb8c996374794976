# The demo's station: a well so small, and timers so short, that something happens every few seconds.
version: 1

station: {id: demo, name: Wetwell demo station, service: stormwater, units: si}

wet_well:
  storage:
    - cylinder: {diameter: 0.8 m, bottom: 0 m}
  design_high_water: 2.35 m
  overflow: 2.5 m

devices:
  rio: {type: modbus-tcp, host: 127.0.0.1, port: 5020, unit: 1}

level:
  filter: 300 ms
  sensors:
    - id: LT1
      input: {device: rio, input_register: 0}
      signal: 4-20 mA
      counts: [4000, 20000]
      range: [0 m, 3 m]
  floats:
    - {id: LSH, role: high, at: 2.1 m, input: {device: rio, discrete_input: 4}}

pumps:
  - id: P1
    capacity: 30 L/s
    min_cycle_time: 50 s
    min_rest_time: 5 s
    feedback_timeout: 5 s
    run: {device: rio, coil: 0}
    running: {device: rio, discrete_input: 0}
    fault: {device: rio, discrete_input: 2}
  - id: P2
    capacity: 30 L/s
    min_cycle_time: 50 s
    min_rest_time: 5 s
    feedback_timeout: 5 s
    run: {device: rio, coil: 1}
    running: {device: rio, discrete_input: 1}
    fault: {device: rio, discrete_input: 3}

control:
  alternation: rotate
  stages:
    - {start: 1.3 m, stop: 0.5 m}
    - {start: 1.7 m, stop: 0.8 m}
  low_cutoff: 0.2 m
  start_stagger: 3 s
  stop_stagger: 2 s
  power_on_delay: 2 s
  float_test: {tolerance: 80 mm}

power:
  mains: {device: rio, discrete_input: 5}

alarms:
  high_level: 2.0 m
  low_level: 0.3 m

outputs:
  horn: {device: rio, coil: 6}
  heartbeat: {device: rio, coil: 7}
