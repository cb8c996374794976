package dev.wetwell.controller.level;

/**
 * What the pumps do to the level.
 *
 * @param pumps how many lift water
 * @param serving how many are called for the stages
 * @param known false while a pump that may run cannot be seen, or another controller runs them
 * @param regulated whether a drive may be holding the level still on purpose
 * @param ranAtMs when a motor may last have run
 * @param forMs the time since the last scan; none while start-up waits for the devices
 */
public record PumpOutflow(
    int pumps,
    int serving,
    double flowM3s,
    boolean known,
    boolean regulated,
    long ranAtMs,
    long forMs) {
  double liftedM3() {
    return flowM3s * forMs / 1000;
  }
}
