package dev.wetwell.controller.alarm;

import static dev.wetwell.controller.alarm.Priority.CRITICAL;
import static dev.wetwell.controller.alarm.Priority.HIGH;
import static dev.wetwell.controller.alarm.Priority.MEDIUM;

import dev.wetwell.controller.dispatch.LikelyOutage;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.OwnLevelCall;
import dev.wetwell.controller.pump.Pump;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Bit;
import java.util.List;

/** The alarms of each pump, and of having too few of them. */
final class PumpAlarms {
  private static final AlarmCondition ANY_FAULT = (now, active) -> anyFault(now.lineup().pumps());

  private PumpAlarms() {}

  static void declare(AlarmList alarms, AlarmDefinitions.Equipment station, DeviceAlarms devices) {
    List<PumpSettings> pumps = station.pumps();
    List<AlarmList.Declaration> offline =
        devices.offline(pumps.stream().map(pump -> pump.run().device()));
    String advice =
        "Read each pump's reason: put back to Auto, or repair and reset, every one that you can.";
    alarms
        .add("no_pump_available", 6, CRITICAL, fewerThan(1))
        .tier(Alarm.Tier.STATION)
        .says("No pump is available.", advice)
        .delayedAs(offline)
        .repeating();
    int least = station.alarms().minAvailable();
    if (least > 1) {
      alarms
          .add("too_few_pumps", 7, HIGH, fewerThan(least))
          .tier(Alarm.Tier.STATION)
          .says("Fewer than " + least + " pumps are available.", advice)
          .delayedAs(offline)
          .repeating()
          .causedBy(fewerThan(1))
          .quietDuring(
              (lineup, nowMs) ->
                  Work.ON_STATION.mayCause(lineup, nowMs)
                      || lineup.available() + lineup.count(PumpAlarms::isMainUnderMaintenance)
                          >= least);
    }
    if (LikelyOutage.isDetectable(pumps)) {
      AlarmCondition outage = (now, active) -> Bit.of(now.lineup().limits().likelyOutage());
      alarms
          .add("likely_power_loss", 11, CRITICAL, outage)
          .tier(Alarm.Tier.SUPPLY)
          .says(
              "Every pump has failed to start, which is likely a loss of power.",
              "Check the mains, the main breaker and the control fuse. Pumping resumes by itself when they are back, unless a pump's reason asks for a reset.")
          .repeating();
    }
    for (int index = 0; index < pumps.size(); index++) {
      pump(alarms, pumps.get(index), index);
    }
  }

  private static void pump(AlarmList alarms, PumpSettings pump, int index) {
    Owner owner = Owner.pump(pump.id());
    for (int place = 0; place < pump.guards().size(); place++) {
      int trip = place;
      Fault fault = pump.guards().get(trip).fault();
      Priority priority = pump.guards().get(trip).response().trips() ? HIGH : MEDIUM;
      AlarmCondition standing =
          (now, active) ->
              Bit.of(now.lineup().pump(index).protection().trips().get(trip).isStanding());
      alarms
          .add(owner, fault.key(), fault.alarmNumber(), priority, standing)
          .tier(priority == HIGH ? Alarm.Tier.EQUIPMENT : Alarm.Tier.NONE)
          .saysOf(pump, ": " + fault.words() + ".", fault.advice())
          // A motor that does not stop is a danger to whoever works on it.
          .quietDuring(fault == Fault.FAIL_TO_STOP ? Work.NONE : Work.onPump(index))
          .oneOf(ANY_FAULT);
    }
    if (pump.running() != null) {
      boolean ramps =
          pump.stopTimeoutMs() > pump.feedbackTimeoutMs() && pump.role() != PumpSettings.Role.SUMP;
      AlarmCondition uncalled =
          (now, active) ->
              now.handedOver()
                  ? Bit.OFF
                  : runsUncalled(now.lineup().pump(index), ramps && now.demand().cutOff());
      alarms
          .add(owner, "uncalled", 12, MEDIUM, uncalled)
          .quietDuring(Work.onPump(index))
          .saysOf(
              pump,
              " runs without a call.",
              "See whether its switch is at Hand or the hard-wired floats have started it, and that it does not run dry.")
          .delayed(pump.feedbackTimeoutMs());
    }
  }

  private static boolean isMainUnderMaintenance(Pump pump) {
    return pump.maintenance() != null && pump.ownLevelCall() == OwnLevelCall.NONE;
  }

  private static Bit anyFault(List<Pump> pumps) {
    for (int index = 0; index < pumps.size(); index++) {
      List<Trip> trips = pumps.get(index).protection().trips();
      for (int trip = 0; trip < trips.size(); trip++) {
        if (trips.get(trip).isStanding()) {
          return Bit.ON;
        }
      }
    }
    return Bit.OFF;
  }

  /** Under the cut-off, the time that a drive has for its ramp would be a dry run. */
  private static Bit runsUncalled(Pump pump, boolean rampsDry) {
    if (pump.motor().takeover().isUndecided()) {
      return Bit.UNKNOWN;
    }
    boolean explained =
        pump.motor().called()
            || (pump.motor().stopping() && !rampsDry)
            || pump.selector().panel() == Mode.HAND;
    return explained ? Bit.OFF : pump.motor().running();
  }

  /** Pumps on a dead device neither raise nor clear this: that device has its own alarm. */
  private static AlarmCondition fewerThan(int least) {
    return (now, active) -> {
      int available = now.lineup().available();
      if (available >= least) {
        return Bit.OFF;
      }
      int unreachable = now.lineup().count(each -> !each.motor().isReachable());
      return active || available + unreachable < least ? Bit.ON : Bit.UNKNOWN;
    };
  }
}
