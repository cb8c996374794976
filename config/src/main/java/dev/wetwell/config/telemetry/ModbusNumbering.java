package dev.wetwell.config.telemetry;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.owner.Owner;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.controller.signal.Device;
import dev.wetwell.controller.site.SiteInput;
import dev.wetwell.controller.site.SiteOutput;
import dev.wetwell.foundation.text.Words;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * The things that the Modbus map places by a number. A thing's number comes from its own id, never
 * from its place in the file. Neither these ranges nor the rule may ever change.
 */
public enum ModbusNumbering {
  PUMP(Owner.Kind.PUMP, 9, 24),
  SENSOR(Owner.Kind.SENSOR, 5, 16),
  FLOAT(Owner.Kind.FLOAT, 9, 32),
  DEVICE(Owner.Kind.DEVICE, 9, 40),
  SITE_SIGNAL(Owner.Kind.SITE_SIGNAL, 9, 64),
  PROFILE(Owner.Kind.PROFILE, 5, 16);

  private static final Pattern ENDS_IN_NUMBER = Pattern.compile("(?:.*\\D)?0*(\\d{1,2})");

  private final Owner.Kind ownerKind;
  private final int firstDrawn;
  private final int last;

  ModbusNumbering(Owner.Kind ownerKind, int firstDrawn, int last) {
    this.ownerKind = ownerKind;
    this.firstDrawn = firstDrawn;
    this.last = last;
  }

  public Owner owner(String id) {
    return ownerKind.of(id);
  }

  public int last() {
    return last;
  }

  public List<String> ids(StationSettings station) {
    Stream<String> ids =
        switch (this) {
          case PUMP -> station.pumps().stream().map(PumpSettings::id);
          case SENSOR -> station.level().sensors().stream().map(SensorSettings::id);
          case FLOAT -> station.level().floats().stream().map(FloatSettings::id);
          case DEVICE -> station.devices().stream().map(Device::id);
          case SITE_SIGNAL ->
              Stream.concat(
                  station.site().inputs().stream().map(SiteInput::id),
                  station.site().outputs().stream().map(SiteOutput::id));
          case PROFILE -> station.profiles().stream().skip(1).map(SetpointProfile::name);
        };
    return ids.toList();
  }

  /** The ids by their numbers, less any that would share one. */
  public Map<Integer, String> numbers(StationSettings station, Map<String, Integer> stated) {
    Map<Integer, String> numbers = new TreeMap<>();
    claims(station, stated)
        .forEach(
            (number, ids) -> {
              if (ids.size() == 1) {
                numbers.put(number, ids.get(0));
              }
            });
    return numbers;
  }

  /** For each number that several would share, what to do about it. */
  public static List<String> clashes(StationSettings station, Map<String, Integer> stated) {
    List<String> clashes = new ArrayList<>();
    for (ModbusNumbering kind : values()) {
      Map<Integer, List<String>> claims = kind.claims(station, stated);
      PrimitiveIterator.OfInt free =
          IntStream.rangeClosed(1, kind.last)
              .filter(number -> !claims.containsKey(number))
              .iterator();
      claims.forEach(
          (number, ids) -> {
            if (ids.size() > 1) {
              clashes.add(
                  "%s would share %s number %s in the Modbus map; leave it to the one that SCADA already reads, and give the other a free one under modbus_server, as in numbers: {%s: %s}"
                      .formatted(
                          String.join(" and ", ids),
                          Words.lower(kind.name()).replace('_', ' '),
                          number,
                          ids.get(ids.size() - 1),
                          free.nextInt()));
            }
          });
    }
    return clashes;
  }

  /** For each set of ids whose checksums give one number, where they are instead. */
  public static List<String> redrawn(StationSettings station, Map<String, Integer> stated) {
    List<String> notices = new ArrayList<>();
    for (ModbusNumbering kind : values()) {
      kind.firstClaims(station, stated)
          .forEach(
              (number, ids) -> {
                for (String id : ids) {
                  if (kind.isRedrawn(id, ids, stated)
                      && ids.stream().noneMatch(stated::containsKey)) {
                    notices.add(
                        "%s has number %s in the Modbus map, since %s draw the same, %s; if SCADA already reads it as %s, keep that with numbers: {%s: %s} under modbus_server. Give each of them a number there, or a change to one can move another"
                            .formatted(
                                id,
                                kind.drawn(id, true),
                                String.join(" and ", ids),
                                number,
                                number,
                                id,
                                number));
                  }
                }
              });
    }
    return notices;
  }

  private Map<Integer, List<String>> claims(StationSettings station, Map<String, Integer> stated) {
    Map<Integer, List<String>> claims = new TreeMap<>();
    firstClaims(station, stated)
        .forEach(
            (number, ids) -> {
              for (String id : ids) {
                int taken = isRedrawn(id, ids, stated) ? drawn(id, true) : number;
                claims.computeIfAbsent(taken, free -> new ArrayList<>()).add(id);
              }
            });
    return claims;
  }

  private Map<Integer, List<String>> firstClaims(
      StationSettings station, Map<String, Integer> stated) {
    return ids(station).stream()
        .collect(
            Collectors.groupingBy(
                id -> stated.getOrDefault(id, ending(id).orElse(drawn(id, false))),
                TreeMap::new,
                Collectors.toList()));
  }

  /**
   * Ids that draw the same number all draw again. If one kept it, that might be the newer, and
   * SCADA would read and command it as the older.
   */
  private boolean isRedrawn(String id, List<String> claimants, Map<String, Integer> stated) {
    return !stated.containsKey(id)
        && claimants.size() > 1
        && claimants.stream()
            .allMatch(each -> ending(each).isEmpty() && drawn(each, false) == drawn(id, false));
  }

  private OptionalInt ending(String id) {
    Matcher ending = ENDS_IN_NUMBER.matcher(id);
    int own = ending.matches() ? Integer.parseInt(ending.group(1)) : 0;
    return own >= 1 && own <= last ? OptionalInt.of(own) : OptionalInt.empty();
  }

  /** Drawn numbers leave the low ones free for ids such as P1. A second never equals the first. */
  private int drawn(String id, boolean second) {
    CRC32 crc = new CRC32();
    crc.update(Words.lower(id).getBytes(StandardCharsets.UTF_8));
    long sum = crc.getValue();
    int count = last - firstDrawn + 1;
    long step = second ? 1 + sum / count % (count - 1) : 0;
    return firstDrawn + (int) ((sum + step) % count);
  }
}
