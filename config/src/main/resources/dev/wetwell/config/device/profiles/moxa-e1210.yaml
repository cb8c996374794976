# Moxa ioLogik E1210: 16 inputs. From documents.
notice: >-
  moxa-e1210 is from documents and has not been tried on a bench; prove each wire with io-check.

device:
  type: modbus-tcp

contact:
  0: {discrete_input: 0}
  1: {discrete_input: 1}
  2: {discrete_input: 2}
  3: {discrete_input: 3}
  4: {discrete_input: 4}
  5: {discrete_input: 5}
  6: {discrete_input: 6}
  7: {discrete_input: 7}
  8: {discrete_input: 8}
  9: {discrete_input: 9}
  10: {discrete_input: 10}
  11: {discrete_input: 11}
  12: {discrete_input: 12}
  13: {discrete_input: 13}
  14: {discrete_input: 14}
  15: {discrete_input: 15}
