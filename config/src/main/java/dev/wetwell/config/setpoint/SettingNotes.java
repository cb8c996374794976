package dev.wetwell.config.setpoint;

import dev.wetwell.controller.ActiveSettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.setpoint.Setpoint;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts changes of setpoints into words, for the answer and for the journal. */
final class SettingNotes {
  private static final int MAX_NAMED = 8;

  private SettingNotes() {}

  /** A sentence for each setpoint that differs in the new settings, by id. */
  static Map<String, String> differences(
      SettingsResolver resolver, ActiveSettings before, ActiveSettings after) {
    StationSettings was = before.control().settings();
    StationSettings now = after.control().settings();
    Map<String, String> texts = new LinkedHashMap<>();
    for (Setpoint setpoint : resolver.overlay().setpoints()) {
      String id = setpoint.id();
      boolean wasChanged = before.changed().containsKey(id);
      boolean isChanged = after.changed().containsKey(id);
      String step = " from " + setpoint.formattedIn(was) + " to " + setpoint.formattedIn(now);
      String file = " (file: " + setpoint.formattedIn(resolver.file()) + ")";
      if (wasChanged && !isChanged) {
        texts.put(id, id + " reverted" + step);
      } else if (!SettingsResolver.same(setpoint.in(was), setpoint.in(now))) {
        texts.put(id, id + (isChanged ? " changed" : " follows") + step + file);
      } else if (isChanged
          && (!wasChanged
              || (SettingsResolver.isSafeValue(before.changed().get(id))
                  && !SettingsResolver.isSafeValue(after.changed().get(id))))) {
        texts.put(id, id + " is held at " + setpoint.formattedIn(now) + file);
      }
    }
    return texts;
  }

  /** What was asked for, of bounded length whatever was typed. */
  static String change(SettingsResolver resolver, Map<String, String> values, StationSettings was) {
    List<String> texts = new ArrayList<>();
    values.forEach(
        (id, value) -> {
          String from =
              resolver.overlay().find(id).map(each -> " from " + each.formattedIn(was)).orElse("");
          texts.add(Words.shown(id) + from + " to " + Words.shown(value));
        });
    String named = texts.stream().sorted().limit(MAX_NAMED).collect(Collectors.joining(", "));
    int more = texts.size() - MAX_NAMED;
    return "change " + named + (more > 0 ? " and " + more + " more" : "");
  }

  static String onOneLine(BadInput problems) {
    return problems.getMessage().replace("\n", ". ");
  }
}
