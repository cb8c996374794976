package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Input;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The instruments in the well.
 *
 * @param sensors at most two, the preferred one first
 * @param floats lowest first
 * @param supply a contact that is on while the instruments have power
 * @param toleranceM how far two instruments may differ
 * @param disagreeDelayMs how long they may differ by more
 */
public record LevelSettings(
    long filterMs,
    List<SensorSettings> sensors,
    List<FloatSettings> floats,
    @Nullable Input supply,
    double toleranceM,
    long disagreeDelayMs,
    Frozen frozen) {

  /**
   * A reading is frozen once it has stayed within {@code bandM} for too long. An empty time turns
   * that half of the check off.
   */
  public record Frozen(double bandM, OptionalLong whilePumpingMs, OptionalLong whileIdleMs) {}

  /** With the instruments allowed to differ by so much more. */
  public LevelSettings allowing(double moreM) {
    return moreM == 0
        ? this
        : new LevelSettings(
            filterMs, sensors, floats, supply, toleranceM + moreM, disagreeDelayMs, frozen);
  }

  public boolean hasFloat(FloatSettings.Role role) {
    for (int place = 0; place < floats.size(); place++) {
      if (floats.get(place).role() == role) {
        return true;
      }
    }
    return false;
  }

  /** The elevation of the lowest float of a role; NaN if there is none. */
  public double lowestM(FloatSettings.Role role) {
    for (int place = 0; place < floats.size(); place++) {
      if (floats.get(place).role() == role) {
        return floats.get(place).atM();
      }
    }
    return Double.NaN;
  }

  /** The place of the highest float, if it is one that starts pumps; or -1. */
  public int topFloat() {
    return hasFloat(FloatSettings.Role.HIGH) || floatsCanControl() ? floats.size() - 1 : -1;
  }

  /** Whether water always comes in, as sewage does, so that stillness means a fault. */
  public boolean alwaysFlows() {
    return frozen.whileIdleMs().isPresent();
  }

  public boolean floatsCanControl() {
    return hasFloat(FloatSettings.Role.START) && hasFloat(FloatSettings.Role.STOP);
  }
}
