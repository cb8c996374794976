package dev.wetwell.hmi.modbus;

import dev.wetwell.controller.point.Point;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Where a point is in the map.
 *
 * @param address of its first register, from 0
 * @param bit a flag's address as a discrete input
 * @param codes what each value of a {@link RegisterFormat#CODE} stands for
 */
public record RegisterAddress(
    Point point,
    int address,
    RegisterFormat form,
    int registers,
    OptionalInt bit,
    Map<Integer, String> codes) {
  public int qualityRegister() {
    return form == RegisterFormat.TEXT ? address + registers : AddressLayout.QUALITIES + address;
  }
}
