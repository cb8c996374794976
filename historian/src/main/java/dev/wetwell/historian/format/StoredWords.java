package dev.wetwell.historian.format;

import dev.wetwell.controller.alarm.AlarmState;
import dev.wetwell.controller.demand.TimedRun;
import dev.wetwell.controller.level.FrozenSignalCheck;
import dev.wetwell.controller.level.InstrumentSupply;
import dev.wetwell.controller.level.WaterBalance;
import dev.wetwell.controller.power.Generator;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.DischargeValve;
import dev.wetwell.controller.pump.Fault;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.pump.RetainedPump;
import dev.wetwell.controller.pump.Trip;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.unit.UnitSystem;

/** The word under which each of the logic's constants is stored. A word never changes. */
public final class StoredWords {
  static final EnumWords<TimedRun.Phase> TIMED_RUN_PHASE =
      new EnumWords<>(TimedRun.Phase.class)
          .with(TimedRun.Phase.SIGHTED, "SIGHTED")
          .with(TimedRun.Phase.RUN_OUT, "RUN_OUT")
          .with(TimedRun.Phase.REST, "REST")
          .with(TimedRun.Phase.RUN, "RUN")
          .complete();

  static final EnumWords<Power.Source> POWER_SOURCE =
      new EnumWords<>(Power.Source.class)
          .with(Power.Source.MAINS, "MAINS")
          .with(Power.Source.NONE, "NONE")
          .with(Power.Source.TO_GENERATOR, "TO_GENERATOR")
          .with(Power.Source.GENERATOR, "GENERATOR")
          .with(Power.Source.SHEDDING, "SHEDDING")
          .with(Power.Source.TO_MAINS, "TO_MAINS")
          .complete();

  static final EnumWords<Generator.Phase> GENERATOR_PHASE =
      new EnumWords<>(Generator.Phase.class)
          .with(Generator.Phase.OFF, "OFF")
          .with(Generator.Phase.CRANKING, "CRANKING")
          .with(Generator.Phase.WARMING, "WARMING")
          .with(Generator.Phase.READY, "READY")
          .with(Generator.Phase.COOLING, "COOLING")
          .with(Generator.Phase.RESTING, "RESTING")
          .with(Generator.Phase.GIVEN_UP, "GIVEN_UP")
          .complete();

  static final EnumWords<Power.Certainty> POWER_CERTAINTY =
      new EnumWords<>(Power.Certainty.class)
          .with(Power.Certainty.UNKNOWN, "UNKNOWN")
          .with(Power.Certainty.REMEMBERED, "REMEMBERED")
          .with(Power.Certainty.KNOWN, "KNOWN")
          .complete();

  static final EnumWords<FrozenSignalCheck.Verdict> FROZEN_SIGNAL_CHECK_VERDICT =
      new EnumWords<>(FrozenSignalCheck.Verdict.class)
          .with(FrozenSignalCheck.Verdict.ALIVE, "ALIVE")
          .with(FrozenSignalCheck.Verdict.SUSPECT, "SUSPECT")
          .with(FrozenSignalCheck.Verdict.CONTRADICTED, "CONTRADICTED")
          .with(FrozenSignalCheck.Verdict.STUCK, "STUCK")
          .complete();

  static final EnumWords<Bit> BIT =
      new EnumWords<>(Bit.class)
          .with(Bit.ON, "ON")
          .with(Bit.OFF, "OFF")
          .with(Bit.UNKNOWN, "UNKNOWN")
          .complete();

  static final EnumWords<InstrumentSupply> INSTRUMENT_SUPPLY =
      new EnumWords<>(InstrumentSupply.class)
          .with(InstrumentSupply.GOOD, "GOOD")
          .with(InstrumentSupply.UNPROVEN, "UNPROVEN")
          .with(InstrumentSupply.PROVEN, "PROVEN")
          .with(InstrumentSupply.LOST, "LOST")
          .complete();

  static final EnumWords<WaterBalance.TopFloat> WATER_BALANCE_TOP_FLOAT =
      new EnumWords<>(WaterBalance.TopFloat.class)
          .with(WaterBalance.TopFloat.UNTRIED, "UNTRIED")
          .with(WaterBalance.TopFloat.PROVED, "PROVED")
          .with(WaterBalance.TopFloat.REGULAR, "REGULAR")
          .with(WaterBalance.TopFloat.OVERDUE, "OVERDUE")
          .complete();

  static final EnumWords<RetainedPump.Activity> RETAINED_PUMP_ACTIVITY =
      new EnumWords<>(RetainedPump.Activity.class)
          .with(RetainedPump.Activity.RESTING, "RESTING")
          .with(RetainedPump.Activity.CALLED, "CALLED")
          .with(RetainedPump.Activity.STOPPING, "STOPPING")
          .with(RetainedPump.Activity.UNCALLED, "UNCALLED")
          .complete();

  static final EnumWords<Mode> MODE =
      new EnumWords<>(Mode.class)
          .with(Mode.AUTO, "AUTO")
          .with(Mode.HAND, "HAND")
          .with(Mode.OFF, "OFF")
          .with(Mode.HELD_OUT, "HELD_OUT")
          .complete();

  static final EnumWords<Fault> FAULT =
      new EnumWords<>(Fault.class)
          .with(Fault.FAIL_TO_START, "FAIL_TO_START")
          .with(Fault.FAIL_TO_STOP, "FAIL_TO_STOP")
          .with(Fault.FAULT, "FAULT")
          .with(Fault.OVERLOAD, "OVERLOAD")
          .with(Fault.OVER_TEMPERATURE, "OVER_TEMPERATURE")
          .with(Fault.SEAL_LEAK, "SEAL_LEAK")
          .with(Fault.OVER_CURRENT, "OVER_CURRENT")
          .with(Fault.UNDER_CURRENT, "UNDER_CURRENT")
          .with(Fault.SPEED_CONTROL, "SPEED_CONTROL")
          .with(Fault.VALVE_FAIL_TO_OPEN, "VALVE_FAIL_TO_OPEN")
          .with(Fault.VALVE_FAIL_TO_CLOSE, "VALVE_FAIL_TO_CLOSE")
          .with(Fault.NO_DISCHARGE, "NO_DISCHARGE")
          .complete();

  static final EnumWords<Trip.Phase> TRIP_PHASE =
      new EnumWords<>(Trip.Phase.class)
          .with(Trip.Phase.CLEAR, "CLEAR")
          .with(Trip.Phase.WARNING, "WARNING")
          .with(Trip.Phase.WAITING, "WAITING")
          .with(Trip.Phase.LATCHED, "LATCHED")
          .complete();

  static final EnumWords<DischargeValve.Phase> DISCHARGE_VALVE_PHASE =
      new EnumWords<>(DischargeValve.Phase.class)
          .with(DischargeValve.Phase.NONE, "NONE")
          .with(DischargeValve.Phase.SHUT, "SHUT")
          .with(DischargeValve.Phase.OPENING, "OPENING")
          .with(DischargeValve.Phase.OPEN, "OPEN")
          .with(DischargeValve.Phase.CLOSING, "CLOSING")
          .complete();

  static final EnumWords<AlarmState.Annunciation> ALARM_STATE_ANNUNCIATION =
      new EnumWords<>(AlarmState.Annunciation.class)
          .with(AlarmState.Annunciation.SOUNDING, "SOUNDING")
          .with(AlarmState.Annunciation.SILENCED, "SILENCED")
          .with(AlarmState.Annunciation.ACKNOWLEDGED, "ACKNOWLEDGED")
          .complete();

  public static final EnumWords<UnitSystem> UNIT_SYSTEM =
      new EnumWords<>(UnitSystem.class)
          .with(UnitSystem.SI, "SI")
          .with(UnitSystem.US, "US")
          .complete();

  private StoredWords() {}
}
