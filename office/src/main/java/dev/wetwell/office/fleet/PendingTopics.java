package dev.wetwell.office.fleet;

import dev.wetwell.controller.point.PointIds;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the office has yet to subscribe to. It asks for a few stations at a time, since a broker
 * drops most of what it retains for a large fleet when it is asked for all at once.
 */
public final class PendingTopics {
  public static final String RESULTS = "/commands/result";
  public static final List<String> OF_ALL =
      List.of("wetwell/+/status", "wetwell/+/heartbeat", "wetwell/+" + RESULTS);

  private static final int STATIONS_AT_ONCE = 4;
  private static final int POLLS_AT_ONCE = 20;
  private static final int ALARMS_AT_ONCE = 50;
  private static final List<String> OF_A_STATION =
      List.of(
          "status",
          "heartbeat",
          PointIds.alarmState("+"),
          PointIds.NAME,
          PointIds.MAINTENANCE_NOTES,
          PointIds.LEVEL,
          PointIds.TIME_TO_OVERFLOW,
          PointIds.pumpRunning("+"),
          PointIds.pumpAvailable("+"),
          PointIds.pumpName("+"));

  private final Set<String> stations = new LinkedHashSet<>();
  private final Set<String> alarms = new LinkedHashSet<>();

  private final Set<String> polls = new LinkedHashSet<>();

  PendingTopics() {}

  /** The filters to ask for next. Asking again has the broker repeat what it retains. */
  public synchronized List<String> next() {
    List<String> filters =
        new ArrayList<>(take(alarms, ALARMS_AT_ONCE, List.of("priority", "text", "active")));
    filters.addAll(take(stations, STATIONS_AT_ONCE, OF_A_STATION));
    return filters;
  }

  /** The topics at which an empty message is to ask a station for its heartbeat. */
  public synchronized List<String> nextPolls() {
    return take(polls, POLLS_AT_ONCE, List.of("commands"));
  }

  synchronized void wantPoll(String station) {
    polls.add("wetwell/" + station + "/");
  }

  synchronized void wantStation(String station) {
    stations.add("wetwell/" + station + "/");
  }

  synchronized void wantAlarm(String station, String alarm) {
    if (alarms.size() < Fleet.MAX_ALARMS + Fleet.MAX_STATIONS) {
      alarms.add("wetwell/" + station + "/alarms/" + alarm + "/");
    }
  }

  private static List<String> take(Set<String> prefixes, int most, List<String> paths) {
    List<String> first = prefixes.stream().limit(most).toList();
    first.forEach(prefixes::remove);
    return first.stream().flatMap(prefix -> paths.stream().map(prefix::concat)).toList();
  }
}
