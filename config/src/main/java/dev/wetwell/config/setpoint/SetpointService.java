package dev.wetwell.config.setpoint;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.foundation.text.BadInput;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Changes a running station's setpoints, one request at a time. Nothing else may retune its scan.
 */
public final class SetpointService implements Setpoints {
  private static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final String STATION = "station";
  private static final String NO_SCAN = "the control scan does not answer";
  private static final CommandResult NOTHING_TO_DO =
      new CommandResult(true, "the setpoints are so already");

  private interface Plan {
    ActiveSettings from(ActiveSettings before) throws BadInput;
  }

  private record Ask(String who, String from, String subject, String text) {
    Note refusal(String why) {
      return new Note(
          subject,
          Event.Kind.SETTING,
          "refused to " + text + ": " + why,
          new Event.Audit(who, from, false));
    }
  }

  private final SettingsResolver resolver;
  private final ScanLoop loop;
  private final UnaryOperator<CommandResult> confirm;
  private final Duration timeout;
  private final Lock turn = new ReentrantLock(true);

  /** Until the scan has taken this, its snapshot may not be the tuning to build on. */
  private Future<Boolean> lastHanded = CompletableFuture.completedFuture(true);

  /**
   * {@code confirm} is given each success once it is in force, and may wait until it is on disk.
   */
  public SetpointService(
      StationFile.Sourced file, ScanLoop loop, UnaryOperator<CommandResult> confirm) {
    this(file, loop, confirm, TIMEOUT);
  }

  SetpointService(
      StationFile.Sourced file,
      ScanLoop loop,
      UnaryOperator<CommandResult> confirm,
      Duration timeout) {
    resolver = new SettingsResolver(file);
    this.loop = loop;
    this.confirm = confirm;
    this.timeout = timeout;
  }

  @Override
  public List<Entry> list() {
    ActiveSettings now = loop.snapshot().activeSettings();
    return resolver.overlay().setpoints().stream()
        .map(
            each ->
                new Entry(
                    each,
                    each.formattedIn(now.control().settings()),
                    each.formattedIn(resolver.file()),
                    now.changed().get(each.id())))
        .toList();
  }

  @Override
  public CommandResult change(String who, String from, Map<String, String> values) {
    String text = SettingNotes.change(resolver, values, loop.snapshot().settings());
    return carryOut(
        new Ask(who, from, subject(values.keySet()), text),
        before -> resolver.changed(before, values, who, loop.snapshot().time().toEpochMilli()));
  }

  @Override
  public CommandResult changeNumbers(String who, String from, Map<String, Double> numbers) {
    Map<String, String> values = new HashMap<>();
    numbers.forEach(
        (id, number) ->
            values.put(
                id,
                resolver
                    .overlay()
                    .find(id)
                    .map(setpoint -> setpoint.spell(number, resolver.file().units()))
                    .orElse(number.toString())));
    return change(who, from, values);
  }

  @Override
  public CommandResult revert(String who, String from, Collection<String> ids) {
    return carryOut(
        new Ask(who, from, subject(ids), SettingNotes.revert(ids)),
        before -> resolver.reverted(before, ids));
  }

  @Override
  public CommandResult revertAll(String who, String from) {
    return carryOut(
        new Ask(who, from, STATION, "revert every setpoint"), before -> resolver.of(Map.of()));
  }

  @Override
  public Preview preview(Map<String, String> values) {
    ActiveSettings before = loop.snapshot().activeSettings();
    try {
      ActiveSettings after = resolver.changed(before, values, "", 0);
      List<String> warnings = resolver.newWarnings(before, after);
      return new Preview(
          done(SettingNotes.differences(resolver, before, after), warnings),
          after.control().settings(),
          warnings);
    } catch (BadInput e) {
      return new Preview(new CommandResult(false, e.getMessage()), null, List.of());
    }
  }

  private CommandResult carryOut(Ask ask, Plan plan) {
    try {
      if (!turn.tryLock(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        return refuse(ask, "other changes are still waiting; try again");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return refuse(ask, "the request was interrupted");
    }
    CommandResult result;
    try {
      result = lastHanded.isDone() ? retune(ask, plan) : refuse(ask, NO_SCAN);
    } catch (BadInput e) {
      loop.note(ask.refusal(SettingNotes.onOneLine(e)));
      result = new CommandResult(false, e.getMessage());
    } finally {
      turn.unlock();
    }
    return result.carriedOut() ? confirm.apply(result) : result;
  }

  private CommandResult retune(Ask ask, Plan plan) throws BadInput {
    ActiveSettings before = loop.snapshot().activeSettings();
    ActiveSettings after = plan.from(before);
    Map<String, String> differences = SettingNotes.differences(resolver, before, after);
    if (differences.isEmpty()) {
      return NOTHING_TO_DO;
    }
    List<String> warnings = resolver.newWarnings(before, after);
    Event.Audit audit = new Event.Audit(ask.who(), ask.from(), true);
    lastHanded =
        loop.retune(
            after,
            differences.entrySet().stream()
                .map(each -> new Note(each.getKey(), Event.Kind.SETTING, each.getValue(), audit))
                .toList());
    try {
      return lastHanded.get(timeout.toMillis(), TimeUnit.MILLISECONDS)
          ? done(differences, warnings)
          : refuse(ask, NO_SCAN);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return takeBack(ask, before, "the request was interrupted");
    } catch (ExecutionException | TimeoutException e) {
      return takeBack(ask, before, NO_SCAN);
    }
  }

  /** The change is still queued. A scan that wakes must not keep what its author was refused. */
  private CommandResult takeBack(Ask ask, ActiveSettings before, String why) {
    Future<Boolean> undoing =
        loop.retune(before, List.of(ask.refusal(why + ", so it is taken back")));
    if (undoing instanceof CompletableFuture<Boolean> answer && !answer.getNow(true)) {
      return new CommandResult(false, why + "; the change will take effect if the scan resumes");
    }
    lastHanded = undoing;
    return new CommandResult(false, why);
  }

  private CommandResult refuse(Ask ask, String why) {
    loop.note(ask.refusal(why));
    return new CommandResult(false, why);
  }

  private String subject(Collection<String> ids) {
    return ids.size() == 1
        ? ids.stream()
            .filter(id -> resolver.overlay().find(id).isPresent())
            .findAny()
            .orElse(STATION)
        : STATION;
  }

  private static CommandResult done(Map<String, String> differences, List<String> warnings) {
    return differences.isEmpty()
        ? NOTHING_TO_DO
        : new CommandResult(
            true,
            Stream.concat(differences.values().stream(), warnings.stream())
                .collect(Collectors.joining("; ")));
  }
}
