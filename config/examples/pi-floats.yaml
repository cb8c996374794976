# A duplex station on four floats and a Raspberry Pi's own header. See docs/raspberry-pi.md.
# Lines have their BCM numbers: gpio 17 is pin 11 of the header.
version: 1

station:
  id: pi-floats
  name: Duplex on floats
  service: wastewater

wet_well:
  storage:
    - cylinder: {diameter: 1.8 m, bottom: 0 m}
  design_high_water: 2.4 m
  overflow: 3.2 m

devices:
  pi: {type: gpio}

# Each contact pulls its line to ground through an opto-isolator. So it is inverted, and the Pi's
# pull-up holds the line high while the contact is open.
level:
  # A contact behind the floats' fuse tells a blown fuse from an empty well. Wire one if you can:
  # supply: {device: pi, gpio: 26, invert: true, pull: up}
  floats:
    - {id: STOP, role: stop, at: 0.6 m, input: {device: pi, gpio: 5, invert: true, pull: up}}
    - {id: LEAD, role: start, at: 1.5 m, input: {device: pi, gpio: 6, invert: true, pull: up}}
    - {id: LAG, role: start, at: 1.9 m, input: {device: pi, gpio: 13, invert: true, pull: up}}
    - {id: HIGH, role: high, at: 2.3 m, input: {device: pi, gpio: 19, invert: true, pull: up}}

# The relay board is active-low: a relay closes while its line is low.
pumps:
  - id: P1
    capacity: 15 L/s
    run: {device: pi, gpio: 17, invert: true}
    running: {device: pi, gpio: 20, invert: true, pull: up}     # the contactor's auxiliary contact
  - id: P2
    capacity: 15 L/s
    run: {device: pi, gpio: 27, invert: true}
    running: {device: pi, gpio: 21, invert: true, pull: up}

# The stages come from the floats.
control:
  power_on_delay: 10 s

outputs:
  horn: {device: pi, gpio: 22, invert: true}
  # Toggles while the controller lives. Take it to a watchdog relay that needs the changes: a
  # killed controller leaves this line, like the pumps' lines, as it was.
  heartbeat: {device: pi, gpio: 23}

inputs:
  reset: {device: pi, gpio: 24, invert: true, pull: up}         # a push button to ground
