package dev.wetwell.controller.alarm;

import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.service.Servicing;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;

/** Collects the declarations of a station's alarms, in order. */
final class AlarmList {
  private static final AlarmSettings.Site UNCHANGED =
      new AlarmSettings.Site("", null, OptionalLong.empty(), OptionalLong.empty());

  private final AlarmSettings settings;
  private final List<Declaration> declared = new ArrayList<>();

  AlarmList(AlarmSettings settings) {
    this.settings = settings;
  }

  /** An alarm of the station as a whole. Its number is from 1 to 63. */
  Declaration add(String id, int number, Priority priority, AlarmCondition condition) {
    return add(Owner.STATION, id, number, priority, condition);
  }

  /** An alarm of a piece of equipment, whose id it begins with. Its number is from 0. */
  Declaration add(
      Owner owner, String name, int number, Priority priority, AlarmCondition condition) {
    String id = owner.id().isEmpty() ? name : owner.id() + "_" + name;
    Declaration alarm = new Declaration(id, owner, number, priority, condition);
    declared.add(alarm);
    return alarm;
  }

  /** With the site's own changes. Each critical alarm has the given forecast. */
  List<Alarm> all(Function<AlarmInputs, String> ofCritical) {
    return declared.stream().map(alarm -> alarm.build(ofCritical)).toList();
  }

  /** One alarm. Unless it says otherwise it has no delays, no causes and no repeats. */
  final class Declaration {
    private final String id;
    private final Owner owner;
    private final int number;
    private final Priority priority;
    private final AlarmCondition condition;
    private final List<AlarmCondition> causes = new ArrayList<>();
    private AlarmCondition family;
    private AlarmCondition asCause;
    private Alarm.Tier tier = Alarm.Tier.NONE;
    private String message = "";
    private String advice = "";
    private long onDelayMs;
    private long offDelayMs;
    private boolean repeats;
    private boolean reminder;
    private Function<Servicing, String> headline = names -> message;
    private Work work = Work.NONE;
    private Function<AlarmInputs, String> detail = now -> "";

    private Declaration(
        String id, Owner owner, int number, Priority priority, AlarmCondition condition) {
      this.id = id;
      this.owner = owner;
      this.number = number;
      this.priority = priority;
      this.condition = condition;
      family = condition;
      asCause = condition;
    }

    Declaration says(String whatIsWrong, String whatToDo) {
      message = whatIsWrong;
      advice = whatToDo;
      return this;
    }

    /** What is wrong follows "Pump P1". */
    Declaration saysOf(PumpSettings pump, String whatIsWrong, String whatToDo) {
      headline = names -> "Pump " + names.label(pump) + whatIsWrong;
      return says("Pump " + pump.id() + whatIsWrong, whatToDo);
    }

    /** By the station's on-delay and off-delay. */
    Declaration delayed() {
      return delayed(settings.onDelayMs());
    }

    /** By this on-delay, and the station's off-delay. */
    Declaration delayed(long onMs) {
      onDelayMs = onMs;
      offDelayMs = settings.offDelayMs();
      return this;
    }

    /** As long as the slowest of these alarms, or by the station's delay if there is none. */
    Declaration delayedAs(List<Declaration> others) {
      return delayed(
          others.stream().mapToLong(other -> other.onDelayMs).max().orElse(settings.onDelayMs()));
    }

    Declaration tier(Alarm.Tier inTheChain) {
      tier = inTheChain;
      return this;
    }

    /** It is shown and sent like any other, and leaves the horn and the beacon alone. */
    Declaration reminder() {
      reminder = true;
      return this;
    }

    Declaration repeating() {
      repeats = true;
      return this;
    }

    Declaration causedBy(List<Declaration> others) {
      others.forEach(other -> causes.add(other.asCause));
      return this;
    }

    Declaration causedBy(AlarmCondition cause) {
      causes.add(cause);
      return this;
    }

    Declaration quietDuring(Work onItsCause) {
      work = onItsCause;
      return this;
    }

    /** For an alarm whose consequences begin before its own condition does. */
    Declaration causesOthersWhile(AlarmCondition wider) {
      asCause = wider;
      return this;
    }

    /** For speed alone: a condition that holds whenever that of any alarm given it does. */
    Declaration oneOf(AlarmCondition anyOfThem) {
      family = anyOfThem;
      return this;
    }

    Declaration detailed(Function<AlarmInputs, String> with) {
      detail = with;
      return this;
    }

    private Alarm build(Function<AlarmInputs, String> ofCritical) {
      AlarmSettings.Site site = settings.site().getOrDefault(id, UNCHANGED);
      return new Alarm(
          id,
          owner,
          number,
          Objects.requireNonNullElse(site.priority(), priority),
          tier,
          message,
          (advice + " " + site.note()).strip(),
          site.onDelayMs().orElse(onDelayMs),
          site.offDelayMs().orElse(offDelayMs),
          repeats,
          reminder,
          condition,
          family,
          List.copyOf(causes),
          work,
          headline,
          detail,
          priority == Priority.CRITICAL ? ofCritical : now -> "");
    }
  }
}
