# A highway underpass: four main pumps, a low-flow pump for dry weather, and a standby generator.
# Try it:  wetwell simulate highway.yaml --inflow hec24-design-storm.csv --fault station:mains_failure@70min..100min
# or run "wetwell rig highway.yaml --start-level 20.65m" and "wetwell run highway.yaml" side by side.
version: 1

station:
  id: highway
  name: Highway underpass
  service: stormwater
  units: si
  time_zone: America/Detroit        # of the schedules and the daily totals

wet_well:
  storage:
    - cylinder: {diameter: 6.4 m, bottom: 18.5 m}
    - pipe: {diameter: 1.2 m, length: 160 m, slope: 0.4 %, invert: 20.0 m}
  design_high_water: 22.0 m
  overflow: 22.6 m

devices:
  rio: {type: modbus-tcp, host: 127.0.0.1, port: 5020}

level:
  supply: {device: rio, discrete_input: 10}     # tells a blown fuse from an empty well
  sensors:
    - {id: LT1, input: {device: rio, input_register: 0}, signal: 4-20 mA, counts: [4000, 20000], range: [18.5 m, 23.5 m]}
    - {id: LT2, input: {device: rio, input_register: 1}, signal: 4-20 mA, counts: [4000, 20000], range: [0.5 m, 5.5 m], mounted_at: 24 m}  # radar
  floats:
    - {id: LSH, role: high, at: 21.9 m, input: {device: rio, discrete_input: 11}}

x-main: &main {capacity: 160 L/s, min_cycle_time: 10 min, permissives: [gas]}

pumps:
  - {<<: *main, id: P1, run: {device: rio, coil: 0}, running: {device: rio, discrete_input: 0}, fault: {device: rio, discrete_input: 5}}
  - {<<: *main, id: P2, run: {device: rio, coil: 1}, running: {device: rio, discrete_input: 1}, fault: {device: rio, discrete_input: 6}}
  - {<<: *main, id: P3, run: {device: rio, coil: 2}, running: {device: rio, discrete_input: 2}, fault: {device: rio, discrete_input: 7}}
  - {<<: *main, id: P4, run: {device: rio, coil: 3}, running: {device: rio, discrete_input: 3}, fault: {device: rio, discrete_input: 8}}
  - id: LF                          # starts first, never alternates, and gives way in a storm
    role: low_flow
    capacity: 30 L/s
    start: 20.3 m
    stop: 20.0 m
    high_cutoff: 20.8 m
    permissives: [gas]
    run: {device: rio, coil: 4}
    running: {device: rio, discrete_input: 4}
    fault: {device: rio, discrete_input: 9}

control:
  alternation: least_hours
  stages:
    - {start: 20.6 m, stop: 20.0 m}
    - {start: 20.8 m, stop: 20.2 m}
    - {start: 21.0 m, stop: 20.4 m}
    - {start: 21.8 m, stop: 20.6 m, standby: true}   # never needed unless something is wrong
  low_cutoff: 19.7 m
  max_discharge: 650 L/s            # what the outfall may take
  exercise: {after: 14 d, run: 10 s}
  profiles:
    storm:                          # the office's switch: make room before the rain comes
      input: {device: rio, discrete_input: 12}
      stages:
        - {start: 20.45 m, stop: 19.95 m}
        - {start: 20.6 m, stop: 20.1 m}
        - {start: 20.8 m, stop: 20.3 m}
        - {start: 21.8 m, stop: 20.6 m, standby: true}

power:
  mains: {device: rio, discrete_input: 13}           # the controller itself is on a battery
  phase_fault: {device: rio, discrete_input: 14}
  generator:
    start: {device: rio, coil: 5}
    running: {device: rio, discrete_input: 15}
    transfer: {device: rio, coil: 8}
    start_level: 20.3 m             # warm before the first main pump is wanted
    max_pumps: 3
    exercise: {days: tue, at: "09:00", run: 20 min}

site:
  inputs:
    - {id: gas, name: Petrol vapour, input: {device: rio, input_register: 2}, signal: 4-20 mA, counts: [4000, 20000], range: [0 %LEL, 100 %LEL], high: 25 %LEL}
    - {id: channel, name: Level before the rack, input: {device: rio, input_register: 3}, signal: 4-20 mA, counts: [4000, 20000], range: [18.5 m, 23.5 m]}
    - {id: rack, name: Head across the rack, of: channel, minus: well, high: 0.45 m}
    - {id: door, name: The door is open, input: {device: rio, discrete_input: 16}, in_maintenance: quiet}
  outputs:
    - {id: fan, output: {device: rio, coil: 9}, follows: gas, on_at: 10 %LEL, off_at: 5 %LEL, run_on: 5 min, when_unknown: on}
    - {id: rake, output: {device: rio, coil: 10}, follows: rack, on_at: 0.2 m, off_at: 0.1 m}

alarms:
  high_level: 21.6 m
  low_level: 19.85 m
  min_available: 3
  site:
    gas_high: {priority: critical, note: A fuel spill may have drained in. Call the fire service and stay out.}

inputs:
  silence: {device: rio, discrete_input: 17}
  reset: {device: rio, discrete_input: 18}

outputs:
  horn: {device: rio, coil: 6}
  heartbeat: {device: rio, coil: 7}
