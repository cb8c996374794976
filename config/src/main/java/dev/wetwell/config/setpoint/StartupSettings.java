package dev.wetwell.config.setpoint;

import dev.wetwell.config.StationFile;
import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.ActiveSettings.Changed;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.controller.unit.Measure;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The settings that a station starts with, given that its file may have been edited meanwhile.
 *
 * @param notes for the journal: what became of each saved change that the edit touched
 */
public record StartupSettings(ActiveSettings activeSettings, List<Note> notes) {

  /** Never fails: at worst the station runs by its file, and the notes say why. */
  public static StartupSettings of(StationFile.Sourced file, Map<String, Changed> saved) {
    if (saved.isEmpty()) {
      return new StartupSettings(fromFile(file), List.of());
    }
    try {
      return new Review(new SettingsResolver(file), new TreeMap<>(saved)).outcome(fromFile(file));
    } catch (BadInput | RuntimeException e) {
      String text = "the setpoints changed in service are dropped, as they cannot be read: " + e;
      return new StartupSettings(fromFile(file), List.of(note("station", text)));
    }
  }

  private static ActiveSettings fromFile(StationFile.Sourced file) {
    return ActiveSettings.ofFile(new Control(file.station().settings()));
  }

  private static Note note(String subject, String text) {
    return new Note(subject, Event.Kind.SETTING, text, null);
  }

  private static final class Review {
    private final SettingsResolver resolver;
    private final Map<String, Changed> saved;
    private final Map<String, Changed> standing = new TreeMap<>();
    private final Map<String, String> verdicts = new TreeMap<>();

    Review(SettingsResolver resolver, Map<String, Changed> saved) {
      this.resolver = resolver;
      this.saved = saved;
    }

    StartupSettings outcome(ActiveSettings fromFile) throws BadInput {
      for (Map.Entry<String, Changed> each : saved.entrySet()) {
        judge(each.getKey(), each.getValue());
      }
      List<Note> notes = new ArrayList<>();
      ActiveSettings activeSettings;
      try {
        activeSettings = madeSafe(Map.of(), standing, notes);
      } catch (BadInput e) {
        activeSettings = thoseThatPass(fromFile, notes);
      }
      for (String id : standing.keySet()) {
        if (!activeSettings.changed().containsKey(id)) {
          verdicts.put(id, "ends: the station file now gives the same");
        }
      }
      saved.forEach(
          (id, change) -> {
            if (verdicts.containsKey(id)) {
              String text =
                  "the change of %s to %s by %s %s"
                      .formatted(id, Words.shown(change.value()), change.who(), verdicts.get(id));
              notes.add(note(id, text));
            }
          });
      return new StartupSettings(activeSettings, List.copyOf(notes));
    }

    private void judge(String id, Changed change) throws BadInput {
      Setpoint setpoint = resolver.overlay().find(id).orElse(null);
      if (setpoint == null) {
        verdicts.put(id, "is dropped: the station file no longer has this setpoint");
        return;
      }
      FileValue was = FileValue.ofKept(change.fileValue());
      FileValue now = resolver.fileValue(setpoint);
      if (!SettingsResolver.same(was.inSi(setpoint.measure()), setpoint.in(resolver.written()))) {
        String edit = "from " + was.kept() + " to " + now.kept();
        if (was.stated() || now.stated()) {
          verdicts.put(
              id, "is dropped: the station file was edited " + edit + ", and the file wins");
          return;
        }
        // Nobody edited this value, and a choice made in service outranks a default.
        verdicts.put(id, "stands, though the station file's value has moved " + edit);
      }
      standing.put(id, new Changed(change.value(), now.kept(), change.who(), change.atEpochMs()));
    }

    private ActiveSettings madeSafe(
        Map<String, Changed> passed, Map<String, Changed> more, List<Note> notes) throws BadInput {
      Map<String, Changed> tried = new TreeMap<>(passed);
      tried.putAll(more);
      SafeSetpoints safe = new SafeSetpoints(resolver, tried);
      ActiveSettings activeSettings = resolver.of(safe.changes());
      notes.addAll(safe.notes());
      return activeSettings;
    }

    /**
     * Changes of one measure stand or fall together: half of a set of levels may be valid, but is a
     * band that nobody chose.
     */
    private ActiveSettings thoseThatPass(ActiveSettings fromFile, List<Note> notes) {
      Map<Measure, Map<String, Changed>> groups = new EnumMap<>(Measure.class);
      standing.forEach(
          (id, change) ->
              groups
                  .computeIfAbsent(
                      resolver.overlay().find(id).orElseThrow().measure(),
                      unused -> new TreeMap<>())
                  .put(id, change));
      ActiveSettings passed = fromFile;
      for (Map<String, Changed> group : groups.values()) {
        try {
          passed = madeSafe(passed.changed(), group, notes);
        } catch (BadInput e) {
          String why = "is dropped, as the changes no longer pass with the station file: ";
          group.keySet().forEach(id -> verdicts.put(id, why + SettingNotes.onOneLine(e)));
          standing.keySet().removeAll(group.keySet());
        }
      }
      return passed;
    }
  }
}
