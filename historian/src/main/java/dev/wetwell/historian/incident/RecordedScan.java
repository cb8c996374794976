package dev.wetwell.historian.incident;

import com.google.gson.JsonElement;
import dev.wetwell.controller.State;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.signal.InputImage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One recorded scan: what it was given, and what it decided.
 *
 * @param outputs by slot
 */
@SuppressWarnings("ArrayRecordComponent") // Only passed on: never compared or changed.
public record RecordedScan(
    long number, InputImage image, long wallMs, double[] outputs, @Nullable Remarks remarks) {

  /**
   * All that most scans lack. Those that may be null are there when they change.
   *
   * @param inputs the inputs other than readings and clocks
   * @param setpoints the values changed in service, by id
   * @param notes logged with this scan, but not decided by the logic
   * @param reasons by pump id, of those whose reason has changed in substance
   */
  public record Remarks(
      @Nullable JsonElement inputs,
      @Nullable Map<String, String> setpoints,
      double levelM,
      List<RecordedEvent> notes,
      List<RecordedEvent> events,
      List<RecordedResult> results,
      Map<String, String> reasons) {}

  /** Who gave a command, and whether it was carried out. */
  public record RecordedAudit(String who, String from, boolean carriedOut) {
    static @Nullable RecordedAudit of(Event.@Nullable Audit audit) {
      return audit == null
          ? null
          : new RecordedAudit(audit.who(), audit.from(), audit.carriedOut());
    }
  }

  /** What became of a command. */
  public record RecordedResult(boolean carriedOut, String text) {
    public static List<RecordedResult> of(List<CommandResult> results) {
      return results.stream()
          .map(each -> new RecordedResult(each.carriedOut(), each.text()))
          .toList();
    }
  }

  /** An event in plain text, which any release can show. */
  public record RecordedEvent(
      String subject, String kind, String text, @Nullable RecordedAudit audit) {
    public static List<RecordedEvent> of(List<Event> events) {
      return events.stream()
          .map(
              event ->
                  new RecordedEvent(
                      event.subject(),
                      event.kind().key(),
                      event.text(),
                      RecordedAudit.of(event.audit())))
          .toList();
    }
  }

  public static double[] outputsOf(StationSettings settings, State state) {
    return settings.outputs().stream().mapToDouble(state.outputs()::value).toArray();
  }
}
