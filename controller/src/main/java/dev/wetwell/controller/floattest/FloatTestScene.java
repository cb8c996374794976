package dev.wetwell.controller.floattest;

import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.dispatch.Lineup;
import dev.wetwell.controller.forecast.OverflowForecast;
import dev.wetwell.controller.level.LevelState;
import java.util.stream.IntStream;

/**
 * A float test's inputs.
 *
 * @param station with the water's own demand
 * @param emptying whether a pump-down or a flush is under way
 */
public record FloatTestScene(
    OverflowForecast.Scene station, LevelState level, WallClock clock, boolean emptying) {

  /** Of the station or of any pump, since somebody may then be in the well. */
  boolean isUnderMaintenance() {
    Lineup lineup = station.lineup();
    return IntStream.range(0, lineup.pumps().size()).anyMatch(lineup::isUnderMaintenance);
  }

  long nowMs() {
    return station.image().nowMs();
  }

  long wallMs() {
    return clock.wallMs(nowMs());
  }

  FloatProof.Water water() {
    return new FloatProof.Water(level.sampleM(), station.levelM(), nowMs());
  }
}
