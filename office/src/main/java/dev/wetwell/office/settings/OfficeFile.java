package dev.wetwell.office.settings;

import dev.wetwell.config.protocol.BrokerReader;
import dev.wetwell.config.protocol.NotifyReader;
import dev.wetwell.config.protocol.WebReader;
import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.config.value.Ids;
import dev.wetwell.config.value.ScheduleReader;
import dev.wetwell.config.yaml.Document;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.TextFile;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads an office's file, and reports all its problems at once. */
public final class OfficeFile {
  private static final int VERSION = 1;
  private static final int LIMIT_MIB = 1;
  private static final long GRACE_MS = 120_000;
  private static final String PAGE = "an address such as https://10.0.0.7:8080, with no user name";

  private OfficeFile() {}

  /**
   * Whether this is meant as an office's file, and not a station's, which has a list of brokers.
   */
  public static boolean isOne(Path path) throws BadInput {
    Value root = new Document(path.toString(), TextFile.read(path, LIMIT_MIB)).root();
    return !root.peek("station").isGiven() && root.peek("mqtt").isMapping();
  }

  public static OfficeSettings load(Path path) throws BadInput {
    Document document = new Document(path.toString(), TextFile.read(path, LIMIT_MIB));
    Value version = document.root().peek("version");
    if (version.wholeOr(1, 9999, VERSION) > VERSION) {
      version.report(
          "the file is newer than this Wetwell; upgrade it, or write version " + VERSION);
      document.throwIfProblems();
    }
    if (document.root().peek("station").isMapping()) {
      throw new BadInput(
          path + ": this is a station's file; an office has its own, as docs/office.md shows");
    }
    Section file =
        document.root().section("version", "office", "mqtt", "web", "notifications", "stations");
    Section office = file.get("office").section("name", "time_zone", "silent_after");
    String name = office.get("name").text(80, "Maintenance office");
    ZoneId zone = ScheduleReader.zone(office.get("time_zone"));
    long graceMs = BrokerReader.timeMs(office.get("silent_after"), 1, 86_400, GRACE_MS);
    Optional<BrokerSettings> broker =
        BrokerReader.read(file.get("mqtt").requiredSection(BrokerReader.keysAnd()));
    WebSettings web = WebReader.read(file.get("web"));
    NotifySettings notifications = NotifyReader.read(file.get("notifications"), name, zone);
    List<ExpectedStation> stations = stations(file.get("stations"));
    document.throwIfProblems();
    return new OfficeSettings(
        name,
        broker.orElseThrow(),
        web,
        Objects.requireNonNullElse(
            notifications, new NotifySettings(name, List.of(), 0, null, zone)),
        graceMs,
        stations,
        document.notices());
  }

  private static List<ExpectedStation> stations(Value list) {
    Ids ids = new Ids();
    List<ExpectedStation> stations = new ArrayList<>();
    for (Value item : list.list("stations", 0, ExpectedStation.MOST)) {
      if (item.isScalar()) {
        stations.add(new ExpectedStation(ids.claim(item, "station"), null, null));
        continue;
      }
      Section entry = item.section("id", "name", "page");
      Value name = entry.get("name");
      Value page = entry.get("page");
      stations.add(
          new ExpectedStation(
              ids.claim(entry.get("id"), "station"),
              name.isGiven() ? name.text(80, "") : null,
              page.isGiven() ? page.read(PAGE, OfficeFile::page).orElse(null) : null));
    }
    return List.copyOf(stations);
  }

  private static URI page(String text) throws BadInput {
    try {
      if (text.matches("(?i)https?://[^/@?#]{1,260}([/?#].{0,200})?")) {
        return new URI(text);
      }
    } catch (URISyntaxException e) {
      // Told below.
    }
    // Not quoted back, since it may hold a password.
    throw new BadInput("expected " + PAGE);
  }
}
