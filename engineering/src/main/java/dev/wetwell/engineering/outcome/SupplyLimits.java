package dev.wetwell.engineering.outcome;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.power.GeneratorSettings;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;

/** The limits of the supply and the outfall, which hold at any level. */
final class SupplyLimits {
  private static final double ROUNDING_M3S = 1e-9;

  private final int maxRunning;
  private final int maxRunningOnGenerator;
  private final int maxElectricOnGenerator;
  private final double maxDischargeM3s;
  private boolean onGenerator;
  private int motors;
  private int electricMotors;
  private double capacityM3s;

  SupplyLimits(StationSettings station) {
    // A schedule may be in force at any time, and the file may declare its limit to be the
    // supply's.
    maxRunning =
        station.profiles().stream()
            .filter(profile -> profile.schedule() != null && profile.yieldsAtHighWater().isOff())
            .mapToInt(SetpointProfile::maxRunning)
            .reduce(station.dispatch().maxRunning(), Math::min);
    maxRunningOnGenerator =
        station.profiles().stream()
            .filter(SetpointProfile::onGenerator)
            .findFirst()
            .map(SetpointProfile::maxRunning)
            .orElse(maxRunning);
    GeneratorSettings generator = station.power().generator();
    maxElectricOnGenerator = generator == null ? Integer.MAX_VALUE : generator.maxPumps();
    maxDischargeM3s = station.dispatch().maxDischargeM3s().orElse(Double.POSITIVE_INFINITY);
  }

  /** Begins a count with no motor in it. */
  void clear(boolean generatorCarries) {
    onGenerator = generatorCarries;
    motors = 0;
    electricMotors = 0;
    capacityM3s = 0;
  }

  void add(PumpSettings pump) {
    motors++;
    electricMotors += pump.isElectric() ? 1 : 0;
    capacityM3s += pump.capacityM3s();
  }

  boolean haveRoomFor(PumpSettings pump) {
    return motors < (onGenerator ? maxRunningOnGenerator : maxRunning)
        && !(onGenerator && pump.isElectric() && electricMotors >= maxElectricOnGenerator)
        && capacityM3s + pump.capacityM3s() <= maxDischargeM3s + ROUNDING_M3S;
  }
}
