package dev.wetwell.deploy.protocol;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.ghgande.j2mod.modbus.ModbusException;
import com.ghgande.j2mod.modbus.ModbusSlaveException;
import com.ghgande.j2mod.modbus.facade.ModbusTCPMaster;
import com.ghgande.j2mod.modbus.procimg.Register;
import com.ghgande.j2mod.modbus.procimg.SimpleRegister;
import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.config.telemetry.Network;
import dev.wetwell.config.wiring.WordCoding.WordOrder;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.modbus.ModbusService;
import dev.wetwell.hmi.pointlist.PointTable;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** It finds each point by the point list, as an integrator would. A role is that of an address. */
final class ByModbus implements Protocol.Commanding {
  private static final int COMMAND = 300;
  private static final int FORBIDDEN = 1;
  private static final List<Quality> QUALITIES =
      List.of(Quality.BAD, Quality.GOOD, Quality.UNCERTAIN);
  private static final List<String> MODES = List.of("auto", "hand", "off", "held_out");
  private static final Map<String, Integer> CODES =
      Map.ofEntries(
          Map.entry("set_mode", 1),
          Map.entry("hold_out", 2),
          Map.entry("reset", 3),
          Map.entry("acknowledge", 4),
          Map.entry("shelve", 5),
          Map.entry("unshelve", 6),
          Map.entry("set_out_of_service", 7),
          Map.entry("silence", 8),
          Map.entry("pump_down", 9),
          Map.entry("flush", 10),
          Map.entry("self_test", 11),
          Map.entry("set_profile", 12),
          Map.entry("revert_setpoints", 13),
          Map.entry("confirm_modes", 14),
          Map.entry("cancel_pump_down", 15),
          Map.entry("cancel_flush", 16),
          Map.entry("set_maintenance", 17),
          Map.entry("end_simulation", 18),
          Map.entry("test_floats", 22),
          Map.entry("cancel_float_test", 23),
          Map.entry("set_lead", 24));

  private final ServedStationBench bench;
  private final Map<Object, Map<String, Object>> listed = new HashMap<>();

  ByModbus(ServedStationBench bench) {
    this.bench = bench;
    PointTable.of(bench.panel.station).rows().forEach(row -> listed.put(row.get("id"), row));
  }

  @Override
  public String name() {
    return "Modbus";
  }

  @Override
  public Map<String, PointValue> read(List<Point> points) throws Exception {
    Map<String, PointValue> values = new HashMap<>();
    try (Link link = new Link(Role.VIEWER)) {
      for (Point point : points) {
        Quality quality = QUALITIES.get(link.read(cell(point.id(), "quality"), 1).getShort());
        values.put(point.id(), new PointValue(value(link, point.id()), quality));
      }
    }
    return values;
  }

  @Override
  public Object fitted(Point point, Object value) {
    if (value instanceof Double number) {
      return (double) number.floatValue();
    }
    int room = 2 * cell(point.id(), "registers");
    return form(point.id()).equals("text") && value.toString().length() > room
        ? value.toString().substring(0, room)
        : value;
  }

  static boolean takes(String command) {
    return CODES.containsKey(command) || command.startsWith("set_setpoint");
  }

  @Override
  public boolean give(@Nullable Role as, String command, Map<String, ?> arguments)
      throws Exception {
    try (Link link = new Link(as)) {
      if (arguments.get("values") instanceof Map<?, ?> neighbours) {
        link.set(neighbours);
      } else if (command.equals("set_setpoint")) {
        link.set(Map.of(arguments.get("setpoint"), arguments.get("value")));
      } else {
        int option =
            arguments.containsKey("out")
                ? 1
                : MODES.indexOf(String.valueOf(arguments.get("mode"))) + 1;
        link.write(COMMAND, IntStream.of(CODES.get(command), subject(arguments), option, 0));
      }
      return true;
    } catch (ModbusSlaveException e) {
      assertEquals(FORBIDDEN, e.getType(), command);
      return false;
    }
  }

  @Override
  public void close() {}

  private int subject(Map<String, ?> arguments) {
    if (arguments.containsKey("alarm")) {
      return cell("alarms/" + arguments.get("alarm") + "/active", "address") - 6000;
    }
    Object named = arguments.containsKey("pump") ? arguments.get("pump") : arguments.get("profile");
    return named == null ? 0 : Integer.parseInt(named.toString().replaceAll("\\D", ""));
  }

  private @Nullable Object value(Link link, String id) throws ModbusException {
    ByteBuffer bytes = link.read(cell(id, "address"), cell(id, "registers"));
    if (bytes.getShort(0) == -1) {
      return null;
    }
    return switch (form(id)) {
      case "flag" -> {
        boolean on = bytes.getShort() == 1;
        assertEquals(on, link.master.readInputDiscretes(1, cell(id, "bit"), 1).getBit(0), id);
        yield on;
      }
      case "uint32" -> (Object) Integer.toUnsignedLong(bytes.getInt());
      case "float32" -> (Object) (double) bytes.getFloat();
      case "code" ->
          (" " + listed.get(id).get("modbus_codes"))
              .replaceAll(".* " + bytes.getShort() + "=(\\S+).*", "$1");
      default -> StandardCharsets.UTF_8.decode(bytes).toString().replace("\0", "");
    };
  }

  private String form(String id) {
    return (String) listed.get(id).get("modbus_form");
  }

  private int cell(Object id, String column) {
    return (Integer) listed.get(id).get("modbus_" + column);
  }

  /** A server of its own, which knows of no repeats, and to which this address has that role. */
  private final class Link implements AutoCloseable {
    private final ModbusService service;
    private final ModbusTCPMaster master;

    Link(@Nullable Role role) throws Exception {
      Network here = new Network(InetAddress.getLoopbackAddress(), 32);
      service =
          ModbusService.start(
              new ModbusServerSettings(
                  "127.0.0.1",
                  0,
                  WordOrder.ABCD,
                  role == null ? List.of() : List.of(here),
                  role == null || role == Role.VIEWER
                      ? List.of()
                      : List.of(new ModbusServerSettings.Writer(here, role == Role.ENGINEER)),
                  Map.of()),
              bench.served);
      master = new ModbusTCPMaster("127.0.0.1", service.port(), 60_000, false);
      master.connect();
      master.setRetries(1);
    }

    ByteBuffer read(int first, int count) throws ModbusException {
      ByteBuffer bytes = ByteBuffer.allocate(2 * count);
      Stream.of(master.readMultipleRegisters(1, first, count))
          .forEach(word -> bytes.putShort(word.toShort()));
      return bytes.flip();
    }

    /** Of setpoints that lie side by side. */
    void set(Map<?, ?> values) throws ModbusException {
      TreeMap<Integer, Integer> bits = new TreeMap<>();
      values.forEach(
          (id, value) ->
              bits.put(cell(id, "address"), Float.floatToIntBits(((Double) value).floatValue())));
      write(
          bits.firstKey(),
          bits.values().stream().flatMapToInt(each -> IntStream.of(each >>> 16, each & 0xFFFF)));
    }

    void write(int first, IntStream words) throws ModbusException {
      master.writeMultipleRegisters(
          1, first, words.mapToObj(SimpleRegister::new).toArray(Register[]::new));
    }

    @Override
    public void close() {
      master.disconnect();
      service.close();
    }
  }
}
