package dev.wetwell.config.swmm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** What was left out or changed on the way from the model, each with the line that it is about. */
final class Notes {
  private static final int MOST_SHOWN = 100;

  private record Note(int line, String text) {}

  private final List<Note> notes = new ArrayList<>();

  void add(Row about, String text) {
    add(about.line(), about.name(), text);
  }

  void add(int line, String subject, String text) {
    notes.add(new Note(line, "line " + line + ", " + subject + ": " + text));
  }

  List<String> inLineOrder() {
    List<String> all =
        notes.stream()
            .sorted(Comparator.comparingInt(Note::line))
            .map(Note::text)
            .distinct()
            .toList();
    List<String> shown = new ArrayList<>(all.subList(0, Math.min(MOST_SHOWN, all.size())));
    if (all.size() > MOST_SHOWN) {
      shown.add("and " + (all.size() - MOST_SHOWN) + " more");
    }
    return shown;
  }
}
