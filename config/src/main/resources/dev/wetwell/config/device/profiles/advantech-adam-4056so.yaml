# Advantech ADAM-4056SO: 12 sourcing outputs. From documents.
# Map: ADAM-4000 Series User Manual, appendix G. Its safety registers are read-only over Modbus.
notice: >-
  advantech-adam-4056so is from documents and has not been tried on a bench; prove each wire
  with io-check. Set it to Modbus, and set its safety value and timeout, with the maker's
  utility; otherwise expect its outputs to hold if the controller dies.

device:
  type: modbus-rtu

relay:
  0: {coil: 16}
  1: {coil: 17}
  2: {coil: 18}
  3: {coil: 19}
  4: {coil: 20}
  5: {coil: 21}
  6: {coil: 22}
  7: {coil: 23}
  8: {coil: 24}
  9: {coil: 25}
  10: {coil: 26}
  11: {coil: 27}
