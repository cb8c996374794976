package dev.wetwell.deploy.protocol;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One protocol's server on a bench, with a client of it. A new one joins {@link #all}. */
interface Protocol extends AutoCloseable {

  static List<Protocol> all(ServedStationBench bench) throws Exception {
    return List.of(
        new ByOpcUa(bench),
        new ByModbus(bench),
        new ByHttp(bench),
        new ByMqtt(bench),
        new BySparkplug(bench));
  }

  /** As the journal has it. */
  String name();

  /** By id. A count is a Long, and a number a Double. */
  Map<String, PointValue> read(List<Point> points) throws Exception;

  /** What is left of a value where the protocol has less room for it. */
  default Object fitted(Point point, Object value) {
    return value;
  }

  /** One that takes commands. */
  interface Commanding extends Protocol {
    /** True if it was done, and false if it was forbidden. Any other answer fails the test. */
    boolean give(@Nullable Role as, String command, Map<String, ?> arguments) throws Exception;
  }
}
