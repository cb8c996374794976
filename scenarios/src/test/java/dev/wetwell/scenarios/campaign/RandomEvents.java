package dev.wetwell.scenarios.campaign;

import dev.wetwell.controller.Control;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.alarm.Alarm;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** What chance does to a station: weather, faults and operators. */
final class RandomEvents {
  private final Dice dice;
  private final StationSettings station;
  private final List<String> alarmIds;

  RandomEvents(Dice dice, Control control) {
    this.dice = dice;
    station = control.settings();
    alarmIds = control.alarms().stream().filter(RandomEvents::isDrawn).map(Alarm::id).toList();
  }

  /** A longer list would change what every seed draws, and the manual's figures rest on those. */
  private static boolean isDrawn(Alarm alarm) {
    return switch (alarm.owner().kind()) {
      case STATION -> alarm.number() <= 41;
      case PUMP -> alarm.number() <= 13;
      default -> true;
    };
  }

  /** Dry spells, steady flows and storms, up to more than all the pumps can lift. */
  Hydrograph weather(long forMs) {
    double allM3s = station.pumps().stream().mapToDouble(PumpSettings::capacityM3s).sum();
    List<Long> timesMs = new ArrayList<>(List.of(0L));
    List<Double> flowsM3s = new ArrayList<>(List.of(0.0));
    while (timesMs.get(timesMs.size() - 1) < forMs) {
      timesMs.add(timesMs.get(timesMs.size() - 1) + dice.durationMs(180_000, 7_200_000));
      double share =
          dice.oneIn(6) ? 0 : dice.oneIn(3) ? dice.between(0.3, 1.4) : dice.between(0, 0.4);
      flowsM3s.add(dice.oneIn(4) ? flowsM3s.get(flowsM3s.size() - 1) : share * allM3s);
    }
    return new Hydrograph(
        timesMs.stream().mapToLong(time -> time).toArray(),
        flowsM3s.stream().mapToDouble(flow -> flow).toArray());
  }

  /** Mishaps that overlap as they please, and have all healed by the given time. */
  List<InjectedFault> injectedFaults(long healedMs) {
    List<InjectedFault> injectedFaults = new ArrayList<>();
    for (int left = dice.from(0, 40); left > 0; left--) {
      InjectedFault.Kind kind = dice.among(List.of(InjectedFault.Kind.values()));
      int parts = kind.part().ids(station).size();
      long fromMs = Math.round(dice.between(0, 1) * (healedMs - 1));
      double size =
          kind == InjectedFault.Kind.NOISE
              ? dice.between(0.001, 0.006)
              : kind == InjectedFault.Kind.WORN ? dice.between(0.1, 0.6) : dice.between(-2, 2);
      if (parts > 0) {
        injectedFaults.add(
            new InjectedFault(
                kind,
                dice.from(0, parts - 1),
                size,
                fromMs,
                Math.min(healedMs, fromMs + dice.durationMs(1000, 14_400_000))));
      }
    }
    return injectedFaults;
  }

  Command command() {
    String pump = dice.among(station.pumps()).id();
    String alarm = dice.among(alarmIds);
    return switch (dice.from(0, 14)) {
      case 0 -> new Command.SetMode(pump, Mode.OFF);
      case 1 ->
          new Command.SetMode(
              pump,
              dice.among(List.of(Mode.HAND, Mode.HELD_OUT)),
              OptionalLong.of(dice.durationMs(5000, 5_000_000)));
      case 2, 3, 4 -> new Command.SetMode(pump, Mode.AUTO);
      case 5 -> new Command.Reset(pump);
      case 6 -> new Command.Reset(null);
      case 7 -> new Command.Shelve(alarm, dice.durationMs(5000, 3_600_000));
      case 8 -> new Command.SetOutOfService(alarm, dice.oneIn(2));
      case 9 -> new Command.Acknowledge(dice.oneIn(2) ? null : alarm);
      case 10 -> new Command.Silence();
      case 11 -> new Command.PumpDown();
      case 12 -> new Command.Flush();
      case 13 ->
          new Command.SetProfile(dice.oneIn(2) ? null : dice.among(station.profiles()).name());
      default -> new Command.SelfTest();
    };
  }

  /** What a crew does once all is mended. */
  List<Command> tidyUp() {
    return Stream.<Stream<Command>>of(
            station.pumps().stream().map(pump -> new Command.SetMode(pump.id(), Mode.AUTO)),
            alarmIds.stream().map(alarm -> new Command.SetOutOfService(alarm, false)),
            Stream.of(new Command.Reset(null), new Command.SetProfile(null)))
        .flatMap(commands -> commands)
        .toList();
  }
}
