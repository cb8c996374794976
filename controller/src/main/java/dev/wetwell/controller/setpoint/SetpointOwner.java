package dev.wetwell.controller.setpoint;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.demand.Stage;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.speed.SpeedSettings;
import java.util.Optional;

/** The part of a station that a setpoint belongs to. The index is a profile's or a pump's. */
record SetpointOwner(StationSettings station, int index, int stageIndex) {
  Stage stage() {
    return station.profiles().get(index).stages().get(stageIndex);
  }

  PumpSettings pump() {
    return station.pumps().get(index);
  }

  Optional<PumpSettings.OwnLevels> ownLevels() {
    return Optional.ofNullable(pump().ownLevels());
  }

  Optional<PumpSettings.Current> current() {
    return Optional.ofNullable(pump().current());
  }

  Optional<SpeedSettings> speed() {
    return Optional.ofNullable(station.speed());
  }

  Optional<SpeedSettings.ConstantLevel> loop() {
    return speed().map(SpeedSettings::constantLevel);
  }
}
