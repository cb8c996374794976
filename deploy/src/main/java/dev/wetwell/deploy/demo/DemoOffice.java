package dev.wetwell.deploy.demo;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.office.OfficeService;
import dev.wetwell.office.settings.ExpectedStation;
import dev.wetwell.office.settings.OfficeSettings;
import java.io.IOException;
import java.net.URI;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;

/** The demo's office: it follows the demo station, and misses one that never connects. */
final class DemoOffice {
  private static final String NAME = "Demo office";
  private static final long GRACE_MS = 30_000;

  private DemoOffice() {}

  /** In the station's data folder, and so with its login. */
  static OfficeService start(WebSettings web, URI broker, ServedStation station, URI stationsPage)
      throws IOException {
    OfficeSettings settings =
        new OfficeSettings(
            NAME,
            new BrokerSettings(broker),
            web,
            new NotifySettings(NAME, List.of(), 0, null, ZoneId.systemDefault()),
            GRACE_MS,
            List.of(
                new ExpectedStation(station.view().stationId(), null, stationsPage),
                new ExpectedStation("mill-lane", "Mill Lane (shows a dead station)", null)),
            List.of());
    try {
      return OfficeService.start(settings, Objects.requireNonNull(station.dataDir()));
    } catch (BadInput e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
