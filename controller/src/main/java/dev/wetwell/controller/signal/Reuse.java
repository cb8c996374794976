package dev.wetwell.controller.signal;

/**
 * Most scans change little, so a rule that finds nothing new hands back the record that it was
 * given.
 */
public final class Reuse {
  private Reuse() {}

  /**
   * Whether it is that very record. This may only save work: an equal copy must decide the same.
   */
  public static <T> boolean isSame(T now, T was) {
    return now == was;
  }
}
