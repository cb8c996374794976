# Where the keys of a section depend on what it is, this has one of each. LoaderKeys finds the rest.
station: {id: all, service: wastewater}
wet_well:
  storage:
    - cylinder: {diameter: 2 m, bottom: 0 m}
    - pipe: {diameter: 1 m, length: 9 m, slope: 1 %, invert: 1 m}
    - box: {length: 1 m, width: 1 m, bottom: 0 m}
    - basin: {length: 1 m, width: 1 m, bottom: 3 m, side_slope: 3}
    - table: [{level: 1 m, volume: 0 m3}, {level: 2 m, volume: 1 m3}]
  design_high_water: 3 m
  overflow: 4 m
devices:
  rio: {type: modbus-tcp, host: 127.0.0.1}
  gateway: {type: modbus-rtu-over-tcp, host: 127.0.0.2}
  relays: {profile: waveshare-relay-d, port: /dev/ttyUSB0}
  pi: {type: gpio}
  ads: {type: ads1115}
  mcp: {type: mcp3008}
pumps:
  - id: P1
    capacity: 30 L/s
    run: {device: relays, channel: 1}
    running: {device: pi, gpio: 17}
    fault: {device: rio, coil: 0}
    overload: {device: rio, coil: 0}
    over_temperature: {device: rio, coil: 0}
    seal_leak: {device: rio, coil: 0}
    current: {input: {device: ads, channel: 0}, counts: [0, 1000], range: [0 A, 50 A], over: 40 A, under: 5 A}
    speed: {device: rio, holding_register: 0, counts: [0, 1000]}
    speed_feedback: {input: {device: mcp, channel: 0}, counts: [0, 1000], range: [0 %, 100 %]}
    valve: {open: {device: pi, gpio: 22}}
    curve: [{flow: 0 L/s, head: 9 m}, {flow: 50 L/s, head: 2 m}]
discharge: {elevation: 6 m}
control:
  stages: [{start: 2 m, stop: 1 m}]
site:
  inputs:
    - {id: contact}
    - {id: analog, signal: register, counts: [0, 1000], range: [0 m, 5 m]}
    - {id: difference, of: analog, minus: well}
