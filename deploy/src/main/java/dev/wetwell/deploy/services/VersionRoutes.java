package dev.wetwell.deploy.services;

import dev.wetwell.config.StationMask;
import dev.wetwell.config.station.KeyChange;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.historian.state.StationVersion;
import dev.wetwell.historian.state.StationVersions;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.web.records.ConcurrencyLimit;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The station file's versions, for an engineer, with their secrets masked. */
final class VersionRoutes {
  private static final String PATH = "/api/v1/station-file/versions";
  private static final String AGAINST = "against";
  private static final int MAX_KEYS = 200;

  private final StationVersions versions;
  private final StationSource running;
  private final ConcurrencyLimit limit =
      new ConcurrencyLimit(1, 2, "The versions are being read for others; try again");

  /** One that cannot be read has only its number and its problem. */
  record Listed(
      int number,
      @Nullable Instant since,
      StationVersion.@Nullable Cause cause,
      @Nullable String problem) {}

  /** No version is in force while the running file has yet to be stored. */
  record VersionsAnswer(@Nullable Integer inForce, int mostKept, List<Listed> versions) {}

  /** The station file or a profile. A text is null in a version that has no such file. */
  record Text(String name, @Nullable String text, @Nullable String against) {}

  record VersionAnswer(List<Text> files, int changedKeys, List<KeyChange> changes) {}

  private VersionRoutes(DataFolder folder, StationSource running) {
    versions = new StationVersions(folder);
    this.running = running;
  }

  static List<Route> of(DataFolder folder, StationSource running) {
    VersionRoutes to = new VersionRoutes(folder, running);
    return List.of(
        new Route(
            HandlerType.GET,
            PATH,
            Role.ENGINEER,
            ctx -> Exchange.json(ctx, to.limit.take(to::list))),
        new Route(
            HandlerType.GET,
            PATH + "/{number}",
            Role.ENGINEER,
            ctx -> Exchange.json(ctx, to.limit.take(() -> to.version(ctx)))));
  }

  private VersionsAnswer list() throws Refusal {
    List<Listed> listed = new ArrayList<>();
    Integer inForce = null;
    for (int number : numbers()) {
      try {
        StationVersion version = versions.read(number).orElse(null);
        if (version != null) {
          if (listed.isEmpty() && version.hasTextOf(running)) {
            inForce = number;
          }
          listed.add(new Listed(number, version.since(), version.cause(), null));
        }
      } catch (IOException e) {
        listed.add(new Listed(number, null, null, StoreHealth.cause(e)));
      }
    }
    return new VersionsAnswer(inForce, StationVersions.MAX_KEPT, listed);
  }

  private List<Integer> numbers() throws Refusal {
    try {
      return versions.numbers();
    } catch (IOException e) {
      throw new Refusal(503, "The versions cannot be read: " + StoreHealth.cause(e));
    }
  }

  private VersionAnswer version(Context ctx) throws BadInput, Refusal {
    if (!Set.of(AGAINST).containsAll(ctx.queryParamMap().keySet())
        || ctx.queryParams(AGAINST).size() > 1) {
      throw new BadInput("The only parameter is against, with the number of one other version");
    }
    String other = ctx.queryParam(AGAINST);
    StationMask mask = new StationMask();
    StationSource before = other == null ? null : masked(other, mask);
    StationSource source = masked(ctx.pathParam("number"), mask);

    List<Text> files = new ArrayList<>();
    files.add(new Text(source.name(), source.text(), before == null ? null : before.text()));
    Set<String> profiles = new TreeSet<>(source.profiles().keySet());
    if (before != null) {
      profiles.addAll(before.profiles().keySet());
    }
    for (String name : profiles) {
      String was = before == null ? null : before.profiles().get(name);
      files.add(new Text(name, source.profiles().get(name), was));
    }
    List<KeyChange> changes = before == null ? List.of() : KeyChange.between(before, source);
    return new VersionAnswer(files, changes.size(), changes.stream().limit(MAX_KEYS).toList());
  }

  private StationSource masked(String number, StationMask mask) throws BadInput, Refusal {
    if (!number.matches("\\d{1,9}")) {
      throw new BadInput("Found " + Words.quoted(number) + "; expected the number of a version");
    }
    try {
      return mask.over(
          versions
              .read(Integer.parseInt(number))
              .orElseThrow(() -> new Refusal(404, "Version " + number + " is not kept"))
              .source());
    } catch (IOException e) {
      throw new Refusal(503, "Version " + number + " cannot be read: " + StoreHealth.cause(e));
    } catch (BadInput mayQuoteASecret) {
      throw new Refusal(503, "Version " + number + " is not YAML, so its secrets cannot be masked");
    }
  }
}
