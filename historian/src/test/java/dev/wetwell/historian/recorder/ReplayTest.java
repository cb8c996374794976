package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.pump.Holds;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.historian.incident.IncidentJson;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.incident.ScanEncoder;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Random;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A replay is identical to the live run. */
class ReplayTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "duplex.yaml, 1",
    "highway.yaml, 20.5",
    "variable-speed.yaml, 1.5",
    "pi-floats.yaml, 1"
  })
  void throughFaultsNoiseCommandsAndClockSteps(String example, double levelM) throws Exception {
    for (int seed = 1; seed <= Integer.getInteger("replay.seeds", 1); seed++) {
      Random random = new Random(seed);
      IncidentBench bench = new IncidentBench(example, levelM);
      Path its = folder.resolve("seed-" + seed);
      Recording recording = bench.recordTo(its);
      StationSettings settings = bench.station.settings();
      double allM3s = settings.pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
      if (!settings.level().sensors().isEmpty()) {
        bench.suffer(InjectedFault.Kind.NOISE, 0, 0.005, 600 * MINUTE_MS);
      }
      List<Command> commands = everyCommand(settings.pumps().get(0).id());
      for (int turn = 0; turn < 40; turn++) {
        InjectedFault.Kind kind = any(List.of(InjectedFault.Kind.values()), random);
        int parts = kind.part().ids(settings).size();
        if (parts > 0 && turn > 12) {
          bench.suffer(kind, random.nextInt(parts), 0.3, random.nextLong(1000, 5 * MINUTE_MS));
        }
        if (random.nextInt(8) == 0) {
          bench.wallStartMs += random.nextLong(-9_000_000, 9_000_000);
          bench.systemFaults.raise(
              any(List.of(SystemFault.values()), random), "disk", "Turn " + turn + ".");
        }
        bench.command(any(commands, random));
        bench.inflowM3s = allM3s * (turn < 12 ? 0.2 : random.nextDouble(0.5, 2.5));
        bench.stepMs = random.nextLong(500, 2500);
        bench.run(MINUTE_MS);
      }
      recording.breakOff(RecordEnding.STOPPED);
      assertFalse(Replayed.all(its).isEmpty(), "seed " + seed);
    }
  }

  @Test
  void withEveryCommandThereIs() throws Exception {
    IncidentBench bench = IncidentBench.duplex();
    Recording recording = bench.recordTo(folder);
    bench.trip(1);
    List<Command> commands = everyCommand("P1");
    for (Command command : commands) {
      String json = IncidentJson.GSON.toJson(command, Command.class);
      assertEquals(command, IncidentJson.GSON.fromJson(json, Command.class));
      for (int twice = 0; twice < 2; twice++) {
        bench.command(command);
        bench.run(1000);
      }
    }
    recording.breakOff(RecordEnding.STOPPED);
    assertEquals(2 * commands.size(), Replayed.only(folder).subjects("command").size());
  }

  @Test
  void withSetpointsChangedBeforeAndDuringIt() throws Exception {
    IncidentBench bench = IncidentBench.duplex();
    Recording recording = bench.recordTo(folder);
    bench.change("stages/1/start", "1.7 m");
    bench.inflowM3s = 0.015;
    bench.run(15 * MINUTE_MS);
    bench.trip(0);
    bench.change("stages/1/start", "1.4 m");
    bench.run(9 * MINUTE_MS);
    recording.breakOff(RecordEnding.STOPPED);
    Replayed record = Replayed.only(folder);
    assertEquals(2, record.subjects("setting").size());
    for (String level : List.of("rises to 1.70 m", "rises to 1.40 m")) {
      assertTrue(record.lines().stream().anyMatch(line -> line.text().endsWith(level)), level);
    }
  }

  @Test
  void onAMachineInAnotherTimeZone() throws Exception {
    TimeZone ours = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));
      IncidentBench bench = IncidentBench.duplex();
      Recording recording = bench.recordTo(folder);
      bench.trip(0);
      bench.run(3 * MINUTE_MS);
      recording.breakOff(RecordEnding.STOPPED);
      TimeZone.setDefault(TimeZone.getTimeZone("America/Denver"));
      assertEquals(ZoneId.of("Asia/Kolkata"), Replayed.only(folder).header().zoneId());
    } finally {
      TimeZone.setDefault(ours);
    }
  }

  @Test
  void aCountdownIsNoNewReasonButAnotherLevelIs() {
    assertEquals(
        ScanEncoder.reasonKey("resting, 5 min 59 s of its cycle time left"),
        ScanEncoder.reasonKey("resting, 9 s of its cycle time left"));
    assertEquals(
        ScanEncoder.reasonKey("running at 71 % as lead"),
        ScanEncoder.reasonKey("running at 100 % as lead"));
    assertFalse(
        ScanEncoder.reasonKey("rises to 2.00 m").equals(ScanEncoder.reasonKey("rises to 2.60 m")));
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Made by reflection, so that a new command is tried, or stops this test. */
  private static List<Command> everyCommand(String pump) throws ReflectiveOperationException {
    List<Command> commands = new ArrayList<>();
    for (OptionalLong forMs : List.of(OptionalLong.empty(), OptionalLong.of(30_000))) {
      Map<Class<?>, Object> examples =
          Map.of(
              String.class,
              pump,
              long.class,
              60_000L,
              int.class,
              1,
              double.class,
              0.1,
              boolean.class,
              true,
              OptionalLong.class,
              forMs,
              Map.class,
              Map.of(pump, new Holds(null, "crew", 60_000, List.of(), null)),
              Interval.class,
              new Interval(100, 500, 30),
              Maintenance.class,
              new Maintenance("operator", "new seal", 0, 0));
      for (Class<?> kind : Command.class.getPermittedSubclasses()) {
        Class<?>[] types =
            Stream.of(kind.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        Object[] values =
            Stream.of(types)
                .map(
                    type ->
                        type.isEnum()
                            ? type.getEnumConstants()[0]
                            : Objects.requireNonNull(examples.get(type), type.getName()))
                .toArray();
        commands.add((Command) kind.getConstructor(types).newInstance(values));
      }
    }
    commands.add(new Command.Reset(null));
    return commands;
  }
}
