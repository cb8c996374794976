package dev.wetwell.hmi.pointlist;

import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.ModbusNumbering;
import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.config.wiring.WordCoding.WordOrder;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.modbus.ModbusMap;
import dev.wetwell.hmi.modbus.RegisterAddress;
import dev.wetwell.hmi.modbus.RegisterFormat;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A row for each of a station's points. A cell is a String, an Integer, or null for none. */
public record PointTable(List<Map<String, @Nullable Object>> rows, List<String> notices) {
  private static final int LAST_SHORT_REFERENCE = 9999;

  /** From the station file alone. */
  public static PointTable of(Station station) {
    StationSettings settings = station.settings();
    ModbusServerSettings modbus = station.telemetry().modbus();
    Map<String, Integer> numbers = modbus == null ? Map.of() : modbus.numbers();
    String wordOrder = Words.lower((modbus == null ? WordOrder.ABCD : modbus.wordOrder()).name());
    // Never scanned: the gate needs a station only to say who may write what.
    ScanLoop view =
        new ScanLoop(
            new Control(settings),
            Retained.NOTHING,
            new FieldExchange(settings.inputSlots()),
            StationClock.system(0));
    CommandGate gate = new CommandGate(view, null, note -> {});
    ModbusMap map = new ModbusMap(settings, view.points(), numbers);
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    for (Point point : view.points()) {
      Map<String, @Nullable Object> row = new LinkedHashMap<>();
      row.put("id", point.id());
      row.put("type", type(point));
      row.put("unit", point.unit());
      row.put("description", point.description());
      row.put("written_by", gate.writtenBy(point.id()).map(Role::key).orElse(null));
      row.put("opcua_node", "nsu=urn:wetwell;s=" + point.id());
      row.put("mqtt_topic", "wetwell/" + settings.id() + "/" + point.id());
      row.put("http_path", "/api/v1/points");
      modbusCells(map.place(point.id()), wordOrder, row);
      rows.add(row);
    }
    return new PointTable(rows, ModbusNumbering.clashes(settings, numbers));
  }

  private static void modbusCells(
      Optional<RegisterAddress> place, String wordOrder, Map<String, @Nullable Object> row) {
    BiConsumer<String, Function<RegisterAddress, @Nullable Object>> cell =
        (name, value) -> row.put(name, place.isPresent() ? value.apply(place.get()) : null);
    cell.accept("modbus_table", at -> "holding_register");
    cell.accept("modbus_address", RegisterAddress::address);
    cell.accept(
        "modbus_reference",
        at -> at.address() + (at.address() < LAST_SHORT_REFERENCE ? 40_001 : 400_001));
    cell.accept("modbus_form", at -> Words.lower(at.form().name()));
    cell.accept("modbus_registers", RegisterAddress::registers);
    cell.accept(
        "modbus_word_order",
        at ->
            at.form() == RegisterFormat.UINT32 || at.form() == RegisterFormat.FLOAT32
                ? wordOrder
                : null);
    cell.accept("modbus_quality", RegisterAddress::qualityRegister);
    cell.accept("modbus_bit", at -> at.bit().isPresent() ? at.bit().getAsInt() : null);
    cell.accept(
        "modbus_codes",
        at ->
            at.codes().isEmpty()
                ? null
                : at.codes().entrySet().stream()
                    .map(code -> code.getKey() + "=" + code.getValue())
                    .collect(Collectors.joining(" ")));
  }

  private static String type(Point point) {
    return switch (point.type()) {
      case BOOLEAN -> "flag";
      case INTEGER -> "count";
      case NUMBER -> "number";
      case TEXT -> "text";
    };
  }
}
