package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.pump.Holds;
import dev.wetwell.historian.StoredData.Condition;
import dev.wetwell.historian.format.SavedState;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a station starts from, chosen from its data folder and its spare folder.
 *
 * @param unconfirmed why this start cannot vouch for the modes, if it cannot
 * @param supersedes whether the state came after any that is earlier by the station's clock. With
 *     no second copy to show that, it may have been begun afresh while a disk was not mounted
 */
record StartingPoint(
    Optional<SavedState> state,
    Optional<StationSource> lastGood,
    UnconfirmedModes unconfirmed,
    boolean supersedes) {

  /** A data folder in use is written every 10 min at least. */
  private static final long MAX_LAG_MS = 900_000;

  static final StartingPoint FIRST =
      new StartingPoint(Optional.empty(), Optional.empty(), UnconfirmedModes.NONE, false);

  static StartingPoint of(StoredData data, @Nullable StoredData spare) {
    SavedState own = data.state().orElse(null);
    SavedState other = spare == null ? null : spare.state().orElse(null);
    boolean recovered = data.condition() == Condition.RECOVERED;
    UnconfirmedModes otherwise = recovered ? UnconfirmedModes.RECOVERED : UnconfirmedModes.NONE;
    if (spare == null || other == null) {
      boolean first =
          data.condition() == Condition.UNUSED && (spare == null || spare.lastGood().isEmpty());
      return from(data, spare, own == null && !first ? UnconfirmedModes.LOST : otherwise);
    }
    if (own == null) {
      boolean mounted = data.condition() == Condition.LOST;
      return from(spare, data, mounted ? UnconfirmedModes.RECOVERED : UnconfirmedModes.FROM_SPARE);
    }
    boolean putThere =
        data.condition() == Condition.RESTORED || !own.station().equals(other.station());
    boolean sameRun = own.run() == other.run() && !putThere;
    long lagMs = clockMs(other) - clockMs(own);
    if (putThere || lagMs <= 0) {
      boolean agree = sameRun || holdTheSame(own, other);
      return from(data, spare, agree ? otherwise : UnconfirmedModes.REPLACED);
    }
    boolean inUse = recovered || (sameRun && lagMs < MAX_LAG_MS);
    return from(spare, data, inUse ? otherwise : UnconfirmedModes.FROM_SPARE);
  }

  /** For a data folder whose disk is missing. What lies beneath counts only if it was in use. */
  static StartingPoint withoutDisk(StoredData beneath, StoredData spare) {
    Optional<Long> run = spare.state().map(SavedState::run);
    boolean inUse =
        beneath.condition() != Condition.RESTORED
            && run.equals(beneath.state().map(SavedState::run));
    return run.isEmpty() || inUse
        ? of(beneath, spare)
        : from(spare, beneath, UnconfirmedModes.FROM_SPARE);
  }

  boolean isFirst() {
    return state.isEmpty() && unconfirmed == UnconfirmedModes.NONE;
  }

  Retained retained() {
    Retained saved = state.map(SavedState::retained).orElse(Retained.NOTHING);
    return unconfirmed == UnconfirmedModes.NONE ? saved : saved.unconfirmed(unconfirmed);
  }

  /**
   * False of a state that may hold a mode, a latch or a setpoint of which the start knew nothing.
   */
  boolean knows(SavedState found) {
    SavedState start = state.orElse(null);
    if (start == null || !start.station().equals(found.station())) {
      return false;
    }
    boolean sameRun = found.run() == start.run();
    return clockMs(found) <= clockMs(start)
        ? sameRun || supersedes
        : sameRun && holdTheSame(found, start) && found.setpoints().equals(start.setpoints());
  }

  private static StartingPoint from(
      StoredData chosen, @Nullable StoredData passedOver, UnconfirmedModes why) {
    Optional<StoredData> other = Optional.ofNullable(passedOver);
    boolean secondCopy = why == UnconfirmedModes.FROM_SPARE || why == UnconfirmedModes.RECOVERED;
    return new StartingPoint(
        chosen.state(),
        chosen.lastGood().or(() -> other.flatMap(StoredData::lastGood)),
        why,
        secondCopy || other.flatMap(StoredData::state).isPresent());
  }

  /** It goes on over a restart, whatever the wall clock did, and so orders two folders' copies. */
  private static long clockMs(SavedState state) {
    return state.retained().clockMs();
  }

  private static boolean holdTheSame(SavedState one, SavedState other) {
    return holds(one).equals(holds(other))
        && Objects.equals(one.retained().maintenance(), other.retained().maintenance());
  }

  /** Without the time that is left of each. */
  private static Map<String, Holds> holds(SavedState state) {
    Map<String, Holds> holds = new HashMap<>(state.retained().holds());
    holds.replaceAll(
        (id, its) -> new Holds(its.offBy(), its.heldOutBy(), 0, its.latched(), its.maintenance()));
    return holds;
  }
}
