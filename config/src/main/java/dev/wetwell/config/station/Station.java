package dev.wetwell.config.station;

import dev.wetwell.config.design.DesignData;
import dev.wetwell.config.history.HistorySettings;
import dev.wetwell.config.telemetry.Telemetry;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.hydraulics.curve.Pipework;
import dev.wetwell.hydraulics.storage.Well;
import java.util.List;

/**
 * A valid station file.
 *
 * @param notices what the user should be told though it is no error, each with its file and line
 */
public record Station(
    Service service,
    StationSettings settings,
    Well well,
    Pipework pipework,
    DesignData design,
    Wiring wiring,
    Telemetry telemetry,
    HistorySettings history,
    List<String> notices) {

  public Station withNotices(List<String> all) {
    return new Station(service, settings, well, pipework, design, wiring, telemetry, history, all);
  }

  /** What the station pumps. */
  public enum Service {
    STORMWATER,
    WASTEWATER
  }
}
