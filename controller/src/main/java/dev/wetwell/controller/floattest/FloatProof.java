package dev.wetwell.controller.floattest;

import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.FloatSwitch;
import dev.wetwell.controller.signal.Times;

/**
 * What one test has seen of one float. A level is NaN until it has been seen.
 *
 * @param statedM its elevation by the station file, at the time
 * @param contactM where its contact changed, while the debounce runs
 */
public record FloatProof(
    String id, double statedM, double risingM, double fallingM, double contactM, Finding finding) {

  /** What is wrong with a float. */
  public enum Finding {
    NONE,
    STAYED_DOWN,
    STAYED_UP,
    SWITCHED_HIGH,
    SWITCHED_LOW
  }

  /**
   * The level in one scan.
   *
   * @param sampleM the reading itself, which does not lag
   * @param filteredM the same without its ripple
   */
  record Water(double sampleM, double filteredM, long nowMs) {
    double lowerM() {
      return Math.min(sampleM, filteredM);
    }

    double higherM() {
      return Math.max(sampleM, filteredM);
    }
  }

  static FloatProof unseen(FloatSettings its) {
    return new FloatProof(its.id(), its.atM(), Double.NaN, Double.NaN, Double.NaN, Finding.NONE);
  }

  /** A drop counts only once the water is let fall, since a wave may rock a float as it rises. */
  FloatProof next(FloatSwitch seen, Water water, boolean fallCounts, double toleranceM) {
    double changedAtM = Double.isNaN(contactM) ? water.sampleM() : contactM;
    if (seen.changingSinceMs() != Times.NEVER) {
      return new FloatProof(id, statedM, risingM, fallingM, changedAtM, finding);
    }
    boolean wet = seen.wet().isOn();
    boolean moved = seen.movedAtMs() == water.nowMs();
    boolean rose = moved && wet && !hasRisen();
    boolean fell = moved && !wet && !hasFallen() && fallCounts;
    Finding found = Finding.NONE;
    if ((rose || fell) && Math.abs(changedAtM - statedM) > toleranceM) {
      found = changedAtM > statedM ? Finding.SWITCHED_HIGH : Finding.SWITCHED_LOW;
    } else if (!moved && wet && water.higherM() < statedM - toleranceM) {
      found = Finding.STAYED_UP;
    } else if (!moved && !wet && water.lowerM() > statedM + toleranceM) {
      found = Finding.STAYED_DOWN;
    }
    boolean cameLate =
        (rose && finding == Finding.STAYED_DOWN) || (fell && finding == Finding.STAYED_UP);
    return new FloatProof(
        id,
        statedM,
        rose ? changedAtM : risingM,
        fell ? changedAtM : fallingM,
        Double.NaN,
        !hasFailed() || (cameLate && found != Finding.NONE) ? found : finding);
  }

  public boolean hasFailed() {
    return finding != Finding.NONE;
  }

  /** Of its two switch points, the one further from its stated elevation, less that. */
  public double errorM() {
    double risingByM = risingM - statedM;
    double fallingByM = fallingM - statedM;
    return !hasRisen() || Math.abs(fallingByM) > Math.abs(risingByM) ? fallingByM : risingByM;
  }

  boolean hasRisen() {
    return !Double.isNaN(risingM);
  }

  boolean hasFallen() {
    return !Double.isNaN(fallingM);
  }

  boolean hasVerdict() {
    return hasFailed() || hasRisen() || hasFallen();
  }

  /** Whether it puts the water higher than the transducer does, which may be the truth. */
  boolean saysHigher() {
    return finding == Finding.STAYED_UP || finding == Finding.SWITCHED_LOW;
  }
}
