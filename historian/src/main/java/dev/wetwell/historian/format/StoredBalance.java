package dev.wetwell.historian.format;

import dev.wetwell.controller.level.LearntInflow;
import dev.wetwell.controller.level.WaterBalance;
import org.jspecify.annotations.Nullable;

/** The water balance, and the inflow that was learnt. */
record StoredBalance(
    double volumeM3, Fix fix, @Nullable Span span, Inflow inflow, String topFloat) {
  static StoredBalance of(WaterBalance balance) {
    return new StoredBalance(
        balance.volumeM3(),
        Fix.of(balance.fix()),
        balance.span() == null ? null : Span.of(balance.span()),
        Inflow.of(balance.inflow()),
        StoredWords.WATER_BALANCE_TOP_FLOAT.word(balance.topFloat()));
  }

  WaterBalance restored() {
    return new WaterBalance(
        volumeM3,
        fix.restored(),
        span == null ? null : span.restored(),
        inflow.restored(),
        StoredWords.WATER_BALANCE_TOP_FLOAT.constant(topFloat));
  }

  record Fix(int sensor, double atM, long atMs, int direction) {
    static Fix of(WaterBalance.Fix fix) {
      return new Fix(fix.sensor(), fix.atM(), fix.atMs(), fix.direction());
    }

    WaterBalance.Fix restored() {
      return new WaterBalance.Fix(sensor, atM, atMs, direction);
    }
  }

  record Span(double volumeM3, long sinceMs, int moves, int pumps, boolean switched) {
    static Span of(WaterBalance.Span span) {
      return new Span(span.volumeM3(), span.sinceMs(), span.moves(), span.pumps(), span.switched());
    }

    WaterBalance.Span restored() {
      return new WaterBalance.Span(volumeM3, sinceMs, moves, pumps, switched);
    }
  }

  record Inflow(double latestM3s, double earlierM3s, double usualM3s, long watchedMs) {
    static Inflow of(LearntInflow inflow) {
      return new Inflow(
          inflow.latestM3s(), inflow.earlierM3s(), inflow.usualM3s(), inflow.watchedMs());
    }

    LearntInflow restored() {
      return new LearntInflow(latestM3s, earlierM3s, usualM3s, watchedMs);
    }
  }
}
