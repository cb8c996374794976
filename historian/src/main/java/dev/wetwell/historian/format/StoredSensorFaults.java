package dev.wetwell.historian.format;

import dev.wetwell.controller.level.EmptyWellReading;
import dev.wetwell.controller.level.FrozenSignalCheck;
import dev.wetwell.controller.level.InstrumentSupply;
import dev.wetwell.controller.level.RetainedSensorFaults;
import dev.wetwell.controller.level.WaterBalance;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The instruments that were found faulty. Release 0.1.0 stored no supply and no balance. */
record StoredSensorFaults(
    Map<String, Rejection> transducers,
    Map<String, String> stuckFloats,
    List<String> disorder,
    @Nullable String supply,
    @Nullable StoredBalance balance) {
  static StoredSensorFaults of(RetainedSensorFaults faults) {
    return new StoredSensorFaults(
        StoredMaps.each(faults.transducers(), Rejection::of),
        StoredMaps.each(faults.stuckFloats(), StoredWords.BIT::word),
        faults.orderFault(),
        StoredWords.INSTRUMENT_SUPPLY.word(faults.supply()),
        StoredBalance.of(faults.balance()));
  }

  RetainedSensorFaults restored() {
    return new RetainedSensorFaults(
        StoredMaps.each(transducers, Rejection::restored),
        StoredMaps.each(stuckFloats, StoredWords.BIT::constant),
        disorder,
        supply == null ? InstrumentSupply.GOOD : StoredWords.INSTRUMENT_SUPPLY.constant(supply),
        balance == null ? WaterBalance.UNKNOWN : balance.restored());
  }

  record Frozen(
      double atM,
      long sinceMs,
      double otherM,
      int pumps,
      long pumpsSinceMs,
      String verdict,
      long doubtedAtMs) {
    static Frozen of(FrozenSignalCheck check) {
      return new Frozen(
          check.atM(),
          check.sinceMs(),
          check.otherM(),
          check.pumps(),
          check.pumpsSinceMs(),
          StoredWords.FROZEN_SIGNAL_CHECK_VERDICT.word(check.verdict()),
          check.doubtedAtMs());
    }

    FrozenSignalCheck restored() {
      return new FrozenSignalCheck(
          atM,
          sinceMs,
          otherM,
          pumps,
          pumpsSinceMs,
          StoredWords.FROZEN_SIGNAL_CHECK_VERDICT.constant(verdict),
          doubtedAtMs);
    }
  }

  record EmptyWell(double atM, boolean leavesRoom) {
    static EmptyWell of(EmptyWellReading reading) {
      return new EmptyWell(reading.atM(), reading.leavesRoom());
    }

    EmptyWellReading restored() {
      return new EmptyWellReading(atM, leavesRoom);
    }
  }

  record Rejection(Frozen stillness, StoredDebounce readsLow, @Nullable EmptyWell dryReading) {
    static Rejection of(RetainedSensorFaults.Rejection rejection) {
      return new Rejection(
          Frozen.of(rejection.frozenCheck()),
          StoredDebounce.of(rejection.readsLow()),
          rejection.emptyWellReading() == null ? null : EmptyWell.of(rejection.emptyWellReading()));
    }

    RetainedSensorFaults.Rejection restored() {
      return new RetainedSensorFaults.Rejection(
          stillness.restored(),
          readsLow.restored(),
          dryReading == null ? null : dryReading.restored());
    }
  }
}
