# A sewage station that gives every design key, so that no rule of its manual is skipped. It has no wiring.
# Try it:  wetwell check design.yaml      See docs/design-checks.md.
version: 1

station:
  id: millbrook
  name: Millbrook sewage station
  service: wastewater
  units: si

wet_well:
  storage:
    - box: {length: 5 m, width: 3 m, bottom: 10 m}
    - pipe: {diameter: 600 mm, length: 60 m, slope: 0.3 %, invert: 12.4 m}
  design_high_water: 13.2 m
  overflow: 14.2 m

x-pump: &pump
  capacity: 60 L/s
  curve: [[0 L/s, 24 m], [40 L/s, 20 m], [60 L/s, 15.5 m], [85 L/s, 8 m]]
  type: submersible                 # or vertical; HEC-24 takes its cycle time from this
  motor_power: 15 kW                # the other manuals take theirs from this
  efficiency: 72 %
  bell_diameter: 300 mm
  bell_elevation: 10.12 m
  impeller_elevation: 10.3 m
  npsh_required: 4.5 m
  suction_loss: 0.1 m

pumps:
  - {<<: *pump, id: P1}
  - {<<: *pump, id: P2}
  - {<<: *pump, id: P3}

discharge:
  elevation: 24.5 m
  line: {length: 8 m, diameter: 200 mm, hazen_williams: 120, k: 3.3}
  force_main: {length: 280 m, diameter: 300 mm, hazen_williams: 130, k: 2}

control:
  stages:
    - {start: 12.1 m, stop: 11.0 m}
    - {start: 12.4 m, stop: 11.2 m}
    - {start: 13.0 m, stop: 11.4 m, standby: true}
  low_cutoff: 10.6 m

alarms:
  high_level: 12.7 m
  low_level: 10.8 m

design:
  rules: tm-5-814-2                 # the default for wastewater
  peak_inflow: 90 L/s
  minimum_inflow: 12 L/s
  lowest_inlet: 13.9 m              # where the drains would first flood; for HEC-24 and MDOT
  manning_n: 0.013                  # of the pipe under wet_well.storage
  water_temperature: 24 °C
  altitude: 300 m
  npsh_margin: 0.6 m
  bay_width: 0.9 m
  bay_length: 3 m
  pumps_off_centre: false           # only for two pumps in a round sump
  wave_speed: 400 m/s               # plastic pipe
  pressure_rating: 16 bar
  valve_closing_time: 8 s
