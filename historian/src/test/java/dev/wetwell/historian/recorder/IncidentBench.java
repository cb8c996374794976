package dev.wetwell.historian.recorder;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.signal.Reading;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.plant.Plant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** An example station, its plant and its scan loop on a virtual clock. */
final class IncidentBench implements StationClock {
  static final long MINUTE_MS = 60_000;

  final StationSource source;
  final Station station;
  final Plant plant;
  ScanLoop loop;
  final SystemFaults systemFaults = new SystemFaults();
  long wallStartMs = Instant.parse("2026-03-03T13:50:00Z").toEpochMilli();
  long stepMs = 1000;
  double inflowM3s;

  private final FieldExchange field;

  /** The station's own clock leaves out an outage. */
  private long downSoFarMs;

  IncidentBench(String example, double levelM) throws BadInput, IOException {
    this(example, text -> text, levelM);
  }

  IncidentBench(String example, UnaryOperator<String> edit, double levelM)
      throws BadInput, IOException {
    String text = edit.apply(Files.readString(Path.of("..", "config", "examples", example)));
    source = new StationSource(example, text, Map.of());
    station = StationFile.parse(source);
    plant = new Plant(station.settings(), station.well(), levelM);
    field = new FieldExchange(station.settings().inputSlots());
    ActiveSettings activeSettings = ActiveSettings.ofFile(new Control(station.settings()));
    loop =
        new ScanLoop(
            activeSettings, Retained.NOTHING, field, this, systemFaults, (state, inputs) -> inputs);
  }

  static IncidentBench duplex() throws BadInput, IOException {
    return new IncidentBench("duplex.yaml", 1);
  }

  /** A recording that writes to the folder on the caller's thread. */
  Recording recording(Path folder) {
    RecordFile file = new RecordFile(folder);
    return new Recording(
        source,
        part -> {
          try {
            file.write(part);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        () -> true);
  }

  Recording recordTo(Path folder) {
    Recording recording = recording(folder);
    loop.follow(recording::add);
    return recording;
  }

  void run(long forMs) {
    for (long endMs = nowMs() + forMs; nowMs() < endMs; ) {
      plant.advance(stepMs, inflowM3s * stepMs / 1000);
      Map<Integer, Reading> readings = new HashMap<>();
      plant.readings(nowMs()).forEach(reading -> readings.put(readings.size(), reading));
      field.report(readings);
      loop.scan();
      plant.drive(loop.snapshot().state().outputs());
    }
  }

  /** The water comes in meanwhile, and no pump runs. Nothing follows the new scan loop. */
  void restartAfter(long downMs) {
    Control control = loop.snapshot().control();
    Retained retained = control.retained(loop.snapshot().state());
    plant.plan(
        new InjectedFault(
            InjectedFault.Kind.POWER_CUT, 0, 0, plant.ageMs(), plant.ageMs() + downMs));
    for (long endMs = nowMs() + downMs; nowMs() < endMs; ) {
      plant.advance(stepMs, inflowM3s * stepMs / 1000);
    }
    downSoFarMs += downMs;
    loop = new ScanLoop(control, retained, field, this);
  }

  /** From now, for a time. */
  void suffer(InjectedFault.Kind kind, int subject, double size, long forMs) {
    plant.plan(new InjectedFault(kind, subject, size, plant.ageMs(), plant.ageMs() + forMs));
  }

  /** Trips a pump, and runs until its alarm is up. */
  void trip(int pump) {
    suffer(InjectedFault.Kind.FAULT, pump, 0, 10_000);
    run(5000);
  }

  void command(Command command) {
    var unused = loop.submit(new CommandRequest("operator", command));
  }

  void change(String setpoint, String value) throws BadInput {
    Control control = new Control(StationFile.parse(source, Map.of(setpoint, value)).settings());
    var unused =
        loop.retune(
            new ActiveSettings(
                control, Map.of(setpoint, new ActiveSettings.Changed(value, "", "engineer", 0))),
            List.of(new Note(setpoint, Event.Kind.SETTING, "engineer: set to " + value, null)));
  }

  @Override
  public long nowMs() {
    return plant.ageMs() - downSoFarMs;
  }

  @Override
  public Instant wallTime() {
    return Instant.ofEpochMilli(wallStartMs + plant.ageMs());
  }
}
