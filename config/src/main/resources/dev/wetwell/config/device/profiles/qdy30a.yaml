# QDY30A submersible level probe with RS-485. From documents.
notice: >-
  qdy30a is from documents and has not been tried on a bench; prove each wire with io-check. Its
  counts depend on the unit and the decimals that it is set to (holding registers 2 and 3): hold
  them against a tape.

device:
  type: modbus-rtu

serial:
  baud: 9600
  parity: none
  stop_bits: 1

analog_in:
  level: {holding_register: 4, format: int16}
