# Moxa ioLogik E1240: 8 analog inputs. From documents.
# Map: ioLogik E1200 Series User's Manual, default address mappings.
# A status other than 0 is burn-out, over range or under range.
notice: >-
  moxa-e1240 is from documents and has not been tried on a bench; prove each wire with io-check.
  The counts depend on the mode of each channel: read them with io-check.

device:
  type: modbus-tcp

analog_in:
  0: {input_register: 0, status: {input_register: 60, ok: 0}}
  1: {input_register: 1, status: {input_register: 61, ok: 0}}
  2: {input_register: 2, status: {input_register: 62, ok: 0}}
  3: {input_register: 3, status: {input_register: 63, ok: 0}}
  4: {input_register: 4, status: {input_register: 64, ok: 0}}
  5: {input_register: 5, status: {input_register: 65, ok: 0}}
  6: {input_register: 6, status: {input_register: 66, ok: 0}}
  7: {input_register: 7, status: {input_register: 67, ok: 0}}
