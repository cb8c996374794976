# ABB ACH580 drive, on its embedded fieldbus with the ABB Drives control profile. From documents.
# The status bits are those of ABB's manuals; the two control words are those of community code.
notice: >-
  abb-ach580 is from documents and has not been tried on a bench; prove each wire with io-check.
  Give the drive a speed reference, and set what it does when the link is lost (parameters 58.14
  to 58.16).

device:
  type: modbus-rtu

relay:
  run: {holding_register: 0, on: 0x047F, off: 0x0406}

contact:
  running: {holding_register: 3, bit: 2}
  fault: {holding_register: 3, bit: 3}

# 20000 is the speed of parameter 46.01, or the frequency of 46.02.
analog_out:
  speed: {holding_register: 1, counts: [0, 20000]}
