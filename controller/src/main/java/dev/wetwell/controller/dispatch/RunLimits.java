package dev.wetwell.controller.dispatch;

import dev.wetwell.controller.power.Outage;
import dev.wetwell.controller.signal.Times;

/**
 * What the power supply and the profile in force allow.
 *
 * @param maxElectric less than {@code maxRunning} on a generator, and 0 before a transfer
 * @param poweredAtMs when the motors last got power; never, while they have none
 * @param ioWaitUntilMs how long devices that have not answered since the boot are waited for
 * @param supplyKnown false after a boot, until it is known what feeds the motors
 * @param likelyOutage whether every pump has failed to start, though no contact shows an outage
 * @param failedWithPower a bit for each pump that had failed to start when a motor last ran
 */
public record RunLimits(
    int maxRunning,
    int maxElectric,
    long bootedAtMs,
    long poweredAtMs,
    Outage outage,
    long ioWaitUntilMs,
    boolean supplyKnown,
    boolean likelyOutage,
    int failedWithPower) {
  public boolean isDead() {
    return poweredAtMs == Times.NEVER;
  }
}
