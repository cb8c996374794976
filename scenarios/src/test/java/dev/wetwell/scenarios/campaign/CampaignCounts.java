package dev.wetwell.scenarios.campaign;

import dev.wetwell.controller.event.Event;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How much a campaign has put its stations through. */
final class CampaignCounts {
  private final Map<String, Long> counts = new TreeMap<>();
  private long scans;

  void scanned(List<Event> events) {
    scans++;
    events.forEach(event -> add(event.kind().key(), 1));
  }

  void add(String what, long count) {
    counts.merge(what, count, Long::sum);
  }

  void addAll(CampaignCounts other) {
    scans += other.scans;
    other.counts.forEach(this::add);
  }

  long of(String what) {
    return counts.getOrDefault(what, 0L);
  }

  @Override
  public String toString() {
    return "scans=" + scans + ", " + counts;
  }
}
