version: 1
station: {id: "01", name: Côte Road, service: wastewater, units: us, volume_unit: ft3}
wet_well:
  storage:
    - box: {length: 4 m, width: 2.5 m, bottom: 10 m}
    - basin: {length: 20 m, width: 10 m, bottom: 14 m, side_slope: 3H:1V}
    - table:
        - [14 m, 0 m3]
        - [14.5 m, 1,200 L]
        - {level: 15 m, volume: 4 m3}
  design_high_water: 14 m
  overflow: 15 m
devices:
  near: {type: modbus-tcp, host: localhost}
  far: {type: modbus-tcp, host: 127.0.0.1, unit: 2, timeout: 1 s, poll: 250 ms}
level:
  filter: 2 s
  sensors:
    - id: radar
      input: {device: near, holding_register: 3}
      signal: 1-5 V
      counts: [0, 4095]
      range: [0.5 m, 6 m]
      mounted_at: 16 m
      fault_delay: 0 s
      max_rate: 50 mm/s
  floats:
    - {id: F4, role: high, at: 13.5 m, input: {device: near, discrete_input: 4, invert: yes}}
    - {id: F2, role: start, at: 12 m, input: {device: near, discrete_input: 2}, debounce: 3 s}
    - {id: F3, role: start, at: 12.5 m, input: {device: near, discrete_input: 3}}
    - {id: F1, role: stop, at: 11 m, input: {device: near, discrete_input: 1}}
  supply: {device: near, discrete_input: 5}
  tolerance: 20 cm
  disagree_delay: 20 s
  frozen: {band: 5 mm, pumping: off}
  when_lost: {action: hold, rest: 5 min}
x-pump: &pump
  capacity: 100 L/s
  min_cycle_time: 5 min
  feedback_timeout: 0 s
pumps:
  - <<: *pump
    id: no
    name: North
    run: {device: near, coil: 0, invert: true}
    running: {device: far, discrete_input: 0}
    fault: {device: far, discrete_input: 1}
    overload: {device: far, discrete_input: 2}
    over_temperature: {device: far, discrete_input: 3}
    seal_leak: {device: far, discrete_input: 4}
    hand: {device: far, discrete_input: 5}
    auto: {device: far, discrete_input: 6}
    discharging: {device: far, discrete_input: 7}
    current:
      input: {device: far, input_register: 0}
      counts: [4,000, 20,000]
      range: [0 A, 50 A]
      over: 40 A
      under: 8 A
      delay: 7 s
    discharge_time: 2 min
    on_fault:
      fail_to_start: retry
      fault: latch
      over_temperature: retry
      seal_leak: warn
      over_current: {retries: 2, after: 30 s}
  - {<<: *pump, id: "02", capacity: 50 L/s, run: {device: far, coil: 0}, discharge_time: off}
  - {<<: *pump, id: P3, run: {device: near, coil: 1}, running: {device: near, coil: 1}}
control:
  alternation: fixed
  max_running: 2
  high_level_overrides_cycle: no
  hand_limit: 20 min
  hold_out_limit: 1 d
alarms:
  deadband: 50 mm
  min_available: 3
  repeat: 1 h
  shelve_limit: 2 h
  maintenance_reminder: 4 h
  site:
    High_Level: {note: "Close the road, then ring the depot.", priority: critical, on_delay: 0 s}
outputs:
  beacon: {device: near, coil: 5}
inputs:
  silence: {device: near, discrete_input: 8}
  reset: {device: near, discrete_input: 8}
  test: {device: near, discrete_input: 9}
history: {keep: 7 years, detail: 30 d, max_size: 1.5 GB}
opcua: {listen: 4841, security: none, anonymous: read}
mqtt:
  - {broker: "mqtt://localhost"}
