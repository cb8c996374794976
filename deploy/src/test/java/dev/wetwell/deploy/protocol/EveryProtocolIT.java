package dev.wetwell.deploy.protocol;

import static dev.wetwell.hmi.account.Role.ENGINEER;
import static dev.wetwell.hmi.account.Role.OPERATOR;
import static dev.wetwell.hmi.account.Role.VIEWER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.point.PointValue;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.TappedPanel;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** All protocols show one station, and hold to one set of roles. */
class EveryProtocolIT {
  private static final Set<Role> OPERATORS = Set.of(OPERATOR, ENGINEER);
  private static final Set<Role> ENGINEERS = Set.of(ENGINEER);
  private static final String LOW = "alarms/low_level/state";

  private record Order(String command, Map<String, ?> arguments) {}

  /** After {@code before}, the order alone brings the point to the value. */
  private record Effect(Order before, String point, Object value) {}

  /**
   * One that has no effect on a point is known by the scan's record of it.
   *
   * @param needs the orders without which the station would refuse it
   */
  private record Rule(Order order, Set<Role> allowed, @Nullable Effect effect, List<Order> needs) {
    Rule(Order order, Set<Role> allowed, @Nullable Effect effect) {
      this(order, allowed, effect, List.of());
    }
  }

  private static final Order SHELVE = order("shelve", "alarm", "low_level");
  private static final Order UNSHELVE = order("unshelve", "alarm", "low_level");
  private static final Order SET =
      order("set_setpoint", "setpoint", "stages/1/start", "value", 2.25);
  private static final Order REVERT = order("revert_setpoints");
  private static final Order HOLD_OUT = order("hold_out", "pump", "P1");
  private static final Order OFF = order("set_mode", "pump", "P1", "mode", "off");

  private static final List<Rule> RULES =
      List.of(
          new Rule(OFF, OPERATORS, new Effect(HOLD_OUT, "pumps/P1/mode", "off")),
          new Rule(HOLD_OUT, OPERATORS, new Effect(OFF, "pumps/P1/mode", "held_out")),
          new Rule(order("reset"), OPERATORS, null),
          new Rule(order("acknowledge"), OPERATORS, null),
          new Rule(SHELVE, OPERATORS, new Effect(UNSHELVE, LOW, "shelved")),
          new Rule(UNSHELVE, OPERATORS, new Effect(SHELVE, LOW, "normal")),
          new Rule(
              order("set_out_of_service", "alarm", "high_level", "out", true),
              ENGINEERS,
              new Effect(
                  order("set_out_of_service", "alarm", "high_level", "out", false),
                  "alarms/high_level/state",
                  "out_of_service")),
          new Rule(order("silence"), OPERATORS, null),
          new Rule(order("pump_down"), OPERATORS, null),
          new Rule(order("flush"), OPERATORS, null),
          new Rule(order("self_test"), OPERATORS, null),
          new Rule(
              order("set_profile", "profile", "storm1"),
              OPERATORS,
              new Effect(order("set_profile"), "station/profile", "storm1")),
          new Rule(SET, ENGINEERS, new Effect(REVERT, "stages/1/start", 2.25)),
          new Rule(
              order(
                  "set_setpoints", "values", Map.of("stages/1/start", 1.75, "stages/1/stop", 1.0)),
              ENGINEERS,
              new Effect(REVERT, "stages/1/stop", 1.0)),
          new Rule(REVERT, ENGINEERS, new Effect(SET, "stages/1/start", 2.0)),
          new Rule(order("confirm_modes"), OPERATORS, null),
          new Rule(order("cancel_pump_down"), OPERATORS, null),
          new Rule(order("cancel_flush"), OPERATORS, null),
          new Rule(order("set_maintenance", "pump", "P3", "on", false), OPERATORS, null),
          new Rule(
              order("set_lead", "pump", "P2"),
              OPERATORS,
              new Effect(order("set_lead"), "station/lead_chosen", true)),
          new Rule(order("add_note", "text", "Two\nlines"), OPERATORS, null),
          new Rule(
              order("add_task", "title", "Grease", "pump", "P1", "starts", 500.0), OPERATORS, null),
          new Rule(order("complete_task"), OPERATORS, null),
          new Rule(order("remove_task"), OPERATORS, null),
          new Rule(order("replace_pump", "pump", "P3"), ENGINEERS, null),
          new Rule(
              order("name_pump", "pump", "P1", "name", "North"),
              ENGINEERS,
              new Effect(order("name_pump", "pump", "P1"), "pumps/P1/name", "North")),
          new Rule(
              order("test_floats"),
              OPERATORS,
              new Effect(order("cancel_float_test"), "station/float_test_state", "armed"),
              List.of(order("set_profile"), order("set_mode", "pump", "P1", "mode", "auto"))),
          new Rule(
              order("cancel_float_test"),
              OPERATORS,
              new Effect(order("test_floats"), "station/float_test_state", "idle")),
          new Rule(
              order("calibrate", "sensor", "LT1", "level", 1.6),
              ENGINEERS,
              new Effect(order("revert_calibration", "sensor", "LT1"), "well/level", 1.6)),
          new Rule(
              order("revert_calibration", "sensor", "LT1", "all", true),
              ENGINEERS,
              new Effect(order("calibrate", "sensor", "LT1", "level", 1.6), "well/level", 1.5)),
          new Rule(
              order("simulate_level", "level", 1.7),
              ENGINEERS,
              new Effect(order("end_simulation"), "well/level_simulated", true)),
          new Rule(
              order("end_simulation"),
              OPERATORS,
              new Effect(order("simulate_level", "level", 1.7), "well/level_simulated", false)));

  @TempDir static Path secondHome;

  private static ServedStationBench bench;
  private static List<Protocol> protocols;

  /** With every kind of equipment. No pump starts before its power-on delay, so it stands still. */
  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    StationBuilder draft =
        StationBuilder.duplex()
            .highFloat()
            .pumps(1)
            .drive(0)
            .drive(1)
            .valve(0)
            .generator("max_pumps: 1");
    draft
        .pump(0, "current", draft.currentInput())
        .pump(2, "role", "low_flow")
        .pump(2, "capacity", "5 L/s")
        .pump(2, "start", "1.7 m")
        .pump(2, "stop", "0.9 m")
        .pump(2, "high_cutoff", "2.2 m")
        .set("station.name", "Süd <lift>")
        .set("control.power_on_delay", "20 min")
        .set("control.max_run_time", "2 h")
        .set("control.speed", "{mode: constant_level, level: 1.6 m, minimum: 40 %}")
        .set("control.profiles", "{storm1: {max_running: 1}}")
        .set(
            "site.inputs",
            "[{id: door, input: %s}, {id: main, input: %s, signal: register, counts: [0, 100], range: [1 bar, 10 bar]}]"
                .formatted(draft.contact(), draft.wire("input_register")))
        .set(
            "site.outputs",
            "[{id: lamp, output: %s, follows: door}]".formatted(draft.wire("coil")));
    bench = new ServedStationBench(draft, home, EveryProtocolIT::energise);
    for (String pump : List.of("P1", "P3")) {
      prepare(order("set_mode", "pump", pump, "mode", "off"));
    }
    protocols = Protocol.all(bench);
  }

  private static void energise(TappedPanel panel) {
    panel.level(1.5);
    for (var input : panel.station.settings().inputs()) {
      if (input.name().matches(".*(mains|closed).*")) {
        panel.set(input.name(), 1);
      }
    }
  }

  @AfterAll
  static void stop() throws Exception {
    for (Protocol protocol : protocols) {
      protocol.close();
    }
    bench.close();
  }

  @Test
  void everyPointReadsTheSameByEveryProtocol() {
    // A reason that counts down is published only now and then.
    for (String pump : List.of("P1", "P2")) {
      prepare(order("set_mode", "pump", pump, "mode", "off"));
    }
    List<Point> points = bench.served.view().points();
    assertEquals(
        Set.of(
            "station",
            "well",
            "power",
            "site",
            "pumps",
            "sensors",
            "floats",
            "devices",
            "alarms",
            "stages",
            "control",
            "profiles"),
        points.stream().map(point -> point.id().replaceAll("/.*", "")).collect(Collectors.toSet()));
    for (Protocol protocol : protocols) {
      // Again only if an alarm's delay ran out meanwhile, or a message is still on its way.
      ServedStationBench.soon()
          .untilAsserted(
              () -> {
                Snapshot scan = bench.served.view().snapshot();
                Map<String, PointValue> read = protocol.read(points);
                for (Point point : points) {
                  PointValue held = point.read(scan);
                  assertEquals(
                      new PointValue(
                          held.quality() == Quality.BAD
                              ? null
                              : protocol.fitted(point, held.value()),
                          held.quality()),
                      read.get(point.id()),
                      point.id() + " by " + protocol.name());
                }
              });
    }
  }

  @Test
  void everyRoleMayGiveItsOwnCommandsAndNoOtherByEveryProtocol() throws Exception {
    assertEquals(
        Stream.of(Action.values()).map(Action::key).toList(),
        RULES.stream().map(rule -> rule.order().command()).toList());
    for (int place = 0; place < protocols.size(); place++) {
      // The journal takes only 200 refusals at once, which is too few for all the protocols.
      if (protocols.get(place) instanceof ByHttp) {
        stop();
        start(secondHome);
      }
      prepare(order("set_mode", "pump", "P2", "mode", "auto"));
      Protocol protocol = protocols.get(place);
      if (protocol instanceof Protocol.Commanding client) {
        for (Role role : Arrays.asList(null, VIEWER, OPERATOR, ENGINEER)) {
          // By MQTT every sender has the broker's role, so nobody is anonymous.
          for (Rule rule : role == null && client instanceof ByMqtt ? List.<Rule>of() : RULES) {
            if (!(client instanceof ByModbus) || ByModbus.takes(rule.order().command())) {
              attempt(client, rule, role);
            }
          }
          // A role that may not end the simulation leaves it on, and that bars the other tests.
          if (Boolean.TRUE.equals(bench.read("well/level_simulated"))) {
            prepare(order("end_simulation"));
          }
        }
      }
      if (protocol instanceof ByOpcUa ua) {
        attemptBatch(ua);
      }
    }
  }

  private static void attempt(Protocol.Commanding client, Rule rule, @Nullable Role role)
      throws Exception {
    String what = role + " gives " + rule.order() + " by " + client.name();
    boolean allowed = role != null && rule.allowed().contains(role);
    rule.needs().forEach(EveryProtocolIT::prepare);
    Effect effect = rule.effect();
    if (effect != null && effect.value().equals(bench.read(effect.point()))) {
      prepare(effect.before());
    }
    Map<String, ?> arguments = withTask(rule.order());
    long mark = mark();

    assertEquals(allowed, client.give(role, rule.order().command(), arguments), what);

    List<Event.Audit> audits =
        ServedStationBench.soon().until(() -> audits(mark), some -> !some.isEmpty());
    for (Event.Audit audit : audits) {
      assertEquals(allowed, audit.carriedOut(), what);
      assertEquals(client.name() + " 127.0.0.1", audit.from(), what);
      assertEquals(
          client instanceof ByModbus ? "Modbus client" : role == null ? "anonymous" : role.key(),
          audit.who(),
          what);
    }
    if (effect != null) {
      assertEquals(allowed, effect.value().equals(bench.read(effect.point())), what);
    }
  }

  /** A task is done and then removed by its number, which is new each time that it is added. */
  private static Map<String, ?> withTask(Order order) {
    return List.of("complete_task", "remove_task").contains(order.command())
        ? Map.of(
            "task",
            Math.max(1.0, (double) bench.served.view().snapshot().state().servicing().lastNumber()))
        : order.arguments();
  }

  /** The forbidden method stands both before and after the permitted one. */
  private static void attemptBatch(ByOpcUa ua) throws Exception {
    prepare(REVERT);
    prepare(UNSHELVE);
    long mark = mark();
    assertEquals(
        List.of(false, true, false),
        ua.call(
            OPERATOR,
            Stream.of(SET, SHELVE, SET)
                .map(each -> ByOpcUa.method(each.command(), each.arguments()))
                .toList()));
    assertEquals(
        List.of(false, false, true),
        ServedStationBench.soon().until(() -> audits(mark), all -> all.size() >= 3).stream()
            .map(Event.Audit::carriedOut)
            .sorted()
            .toList());
    assertEquals(List.of(2.0, "shelved"), List.of(bench.read("stages/1/start"), bench.read(LOW)));
  }

  private static long mark() {
    return bench.served.events().from(0).stream()
            .mapToLong(EventFeed.Entry::number)
            .max()
            .orElse(-1)
        + 1;
  }

  private static List<Event.Audit> audits(long mark) {
    return bench.served.events().from(mark).stream()
        .map(EventFeed.Entry::event)
        .filter(event -> event.audit() != null && event.kind() != Event.Kind.LOGIN)
        .map(Event::audit)
        .toList();
  }

  private static void prepare(Order order) {
    CommandResult answer =
        bench
            .served
            .gate()
            .carryOut(
                new Caller("engineer", "a test", ENGINEER), order.command(), order.arguments());
    assertTrue(answer.carriedOut(), answer::toString);
  }

  /** The arguments are names and values by turns. */
  private static Order order(String command, Object... arguments) {
    Map<String, Object> named = new HashMap<>();
    for (int at = 0; at < arguments.length; at += 2) {
      named.put((String) arguments[at], arguments[at + 1]);
    }
    return new Order(command, named);
  }
}
