package dev.wetwell.controller.point;

import java.util.OptionalInt;

/**
 * Where a point is in the Modbus map if its owner is number 1 of its kind; an alarm's setpoint has
 * its own address. SCADA systems are built on these numbers, so a new point takes a free address,
 * and a released one never changes.
 *
 * @param register the first, from 0
 * @param textRegisters the length of a free text; 0 for any other value
 * @param bit a flag's address as a discrete input
 */
public record ModbusPlace(int register, int textRegisters, OptionalInt bit) {}
