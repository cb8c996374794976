version: 1
station: {id: ls12, name: LS-12 Oak Street, service: wastewater, units: us, time_zone: America/Chicago}
wet_well:
  storage:
    - cylinder: {diameter: 10 ft, bottom: 612 ft}
  design_high_water: 622 ft
  overflow: 634 ft
devices:
  rio: {type: modbus-tcp, host: 127.0.0.1, port: 5020}
level:
  supply: {device: rio, discrete_input: 29}
  sensors:
    - {id: LT1, input: {device: rio, input_register: 0}, signal: 4-20 mA, counts: [4000, 20000], mounted_at: 636 ft, range: [24 ft, 1 ft]}
  floats:
    - {id: LSL, role: low, at: 614 ft, input: {device: rio, discrete_input: 31}}
    - {id: LSH, role: high, at: 621 ft, input: {device: rio, discrete_input: 30}}
x-p: &p {capacity: 650 gpm, min_cycle_time: 6 min, type: submersible, motor_power: 20 hp}
pumps:
  - <<: *p
    id: P1
    run: {device: rio, coil: 0}
    running: {device: rio, discrete_input: 0}
    fault: {device: rio, discrete_input: 1}
    seal_leak: {device: rio, discrete_input: 2}
    over_temperature: {device: rio, discrete_input: 3, invert: true}
    hand: {device: rio, discrete_input: 4}
    auto: {device: rio, discrete_input: 5}
    current: {input: {device: rio, input_register: 1}, counts: [4000, 20000], range: [0 A, 50 A], over: 30 A, under: 12 A}
  - <<: *p
    id: P2
    run: {device: rio, coil: 1}
    running: {device: rio, discrete_input: 8}
    fault: {device: rio, discrete_input: 9}
    seal_leak: {device: rio, discrete_input: 10}
    over_temperature: {device: rio, discrete_input: 11, invert: true}
    hand: {device: rio, discrete_input: 12}
    auto: {device: rio, discrete_input: 13}
    current: {input: {device: rio, input_register: 2}, counts: [4000, 20000], range: [0 A, 50 A], over: 30 A, under: 12 A}
  - <<: *p
    id: P3
    run: {device: rio, coil: 2}
    running: {device: rio, discrete_input: 16}
    fault: {device: rio, discrete_input: 17}
    seal_leak: {device: rio, discrete_input: 18}
    over_temperature: {device: rio, discrete_input: 19, invert: true}
    hand: {device: rio, discrete_input: 20}
    auto: {device: rio, discrete_input: 21}
    current: {input: {device: rio, input_register: 3}, counts: [4000, 20000], range: [0 A, 50 A], over: 30 A, under: 12 A}
control:
  stages:
    - {start: 618 ft, stop: 615 ft}
    - {start: 619 ft, stop: 615.5 ft}
    - {start: 620 ft, stop: 616 ft}
  low_cutoff: 614.2 ft
alarms: {high_level: 620.5 ft, low_level: 614.5 ft}
power:
  mains: {device: rio, discrete_input: 24}
  phase_fault: {device: rio, discrete_input: 25}
  generator:
    start: {device: rio, coil: 7}
    running: {device: rio, discrete_input: 26}
    fault: {device: rio, discrete_input: 27}
    max_pumps: 2
site:
  inputs:
    - {id: mag, name: Force main flow, input: {device: rio, input_register: 7}, signal: 4-20 mA, counts: [4000, 20000], range: [0 gpm, 2500 gpm]}
    - {id: rain, name: Rain tip, input: {device: rio, discrete_input: 32}, alarm: none, delay: 0 s}
    - {id: ups, name: UPS on battery, input: {device: rio, discrete_input: 33}}
outputs:
  horn: {device: rio, coil: 3}
  heartbeat: {device: rio, coil: 4}
inputs:
  reset: {device: rio, discrete_input: 34}
design: {peak_inflow: 1200 gpm, minimum_inflow: 90 gpm}
discharge:
  elevation: 660 ft
  force_main: {length: 2400 ft, diameter: 10 in, hazen_williams: 120}
