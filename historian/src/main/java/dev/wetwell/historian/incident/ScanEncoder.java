package dev.wetwell.historian.incident;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.historian.incident.RecordedScan.RecordedEvent;
import dev.wetwell.historian.incident.RecordedScan.RecordedResult;
import dev.wetwell.historian.incident.RecordedScan.Remarks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns each scan into a {@link RecordedScan}, with remarks only on what has changed. */
public final class ScanEncoder {
  private static final long CHECK_REASONS_MS = 1000;
  private static final InputImage NO_IMAGE = new InputImage(0, List.of());

  /** Countdowns and speeds, which move without the reason changing. */
  private static final Pattern MOVING = Pattern.compile("\\d+ (h|min|s|%)( \\d+ (min|s))?(?!\\w)");

  private final Map<String, String> reasonKeys = new HashMap<>();
  private @Nullable ScanInputs lastOthers;
  private @Nullable ActiveSettings lastActiveSettings;
  private long checkAtMs = Long.MIN_VALUE;

  /** A reason without its countdowns and speeds. */
  public static String reasonKey(String reason) {
    return MOVING.matcher(reason).replaceAll("#");
  }

  /**
   * An alarm that has risen unannounced gets a note, so that the timeline shows its record's cause.
   */
  public RecordedScan of(Scan scan, List<String> risen) {
    ScanInputs inputs = scan.inputs();
    State state = scan.step().state();
    ActiveSettings activeSettings = scan.after().activeSettings();
    ScanInputs others =
        new ScanInputs(NO_IMAGE, 0, inputs.requests(), inputs.obeyed(), inputs.systemFaults());
    boolean newInputs = !others.equals(lastOthers);
    boolean newActiveSettings = !activeSettings.equals(lastActiveSettings);
    boolean eventful =
        newInputs
            || newActiveSettings
            || !risen.isEmpty()
            || !scan.events().isEmpty()
            || !scan.step().events().isEmpty()
            || !scan.step().results().isEmpty();
    Map<String, String> reasons =
        eventful || state.nowMs() >= checkAtMs
            ? newReasons(activeSettings.control(), state)
            : Map.of();
    lastOthers = others;
    lastActiveSettings = activeSettings;
    Remarks remarks =
        eventful || !reasons.isEmpty()
            ? new Remarks(
                newInputs ? IncidentJson.GSON.toJsonTree(others) : null,
                newActiveSettings ? setpoints(activeSettings) : null,
                state.level().level().elevationM(),
                notes(scan, risen),
                RecordedEvent.of(scan.step().events()),
                RecordedResult.of(scan.step().results()),
                reasons)
            : null;
    return new RecordedScan(
        scan.number(),
        inputs.image(),
        inputs.wallMs(),
        RecordedScan.outputsOf(activeSettings.control().settings(), state),
        remarks);
  }

  private Map<String, String> newReasons(Control control, State state) {
    checkAtMs = state.nowMs() + CHECK_REASONS_MS;
    Map<String, String> reasons = new LinkedHashMap<>();
    for (int pump = 0; pump < control.settings().pumps().size(); pump++) {
      String id = control.settings().pumps().get(pump).id();
      String reason = control.reason(state, pump);
      String reasonKey = reasonKey(reason);
      if (!reasonKey.equals(reasonKeys.put(id, reasonKey))) {
        reasons.put(id, reason);
      }
    }
    return reasons;
  }

  private static Map<String, String> setpoints(ActiveSettings activeSettings) {
    Map<String, String> values = new TreeMap<>();
    activeSettings.changed().forEach((id, changed) -> values.put(id, changed.value()));
    return values;
  }

  private static List<RecordedEvent> notes(Scan scan, List<String> risen) {
    List<Event> decided = scan.step().events();
    List<Event> published = scan.events().stream().map(EventFeed.Entry::event).toList();
    List<RecordedEvent> notes =
        new ArrayList<>(
            RecordedEvent.of(published.subList(0, Math.max(0, published.size() - decided.size()))));
    for (String alarm : risen) {
      if (decided.stream()
          .noneMatch(event -> event.kind() == Event.Kind.ALARM && event.subject().equals(alarm))) {
        notes.add(
            new RecordedEvent(
                alarm,
                "active",
                "not announced: it is shelved, out of service or stands from before a restart",
                null));
      }
    }
    return notes;
  }
}
