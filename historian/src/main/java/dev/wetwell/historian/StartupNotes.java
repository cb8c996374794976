package dev.wetwell.historian;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.historian.format.SavedState;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** What the journal is told at a start. */
final class StartupNotes {
  private StartupNotes() {}

  static List<Note> of(StoredData stored, StationChoice choice) {
    String id = choice.sourced().station().settings().id();
    List<Note> notes = new ArrayList<>();
    notes.add(
        note(
            Event.Kind.CONTROLLER,
            stored.state().map(StartupNotes::since).orElse("started, with no retained state")));
    stored
        .state()
        .map(SavedState::station)
        .filter(was -> !was.equals(id))
        .ifPresent(
            was ->
                notes.add(
                    note(
                        Event.Kind.SETTING,
                        "the data folder was that of station " + was + ", and goes on as " + id)));
    choice
        .problems()
        .ifPresent(
            problems ->
                notes.add(
                    note(
                        Event.Kind.SETTING,
                        "the station file is refused, and the last good one is in force: "
                            + problems.replace("\n", ". "))));
    choice
        .station()
        .replaced()
        .forEach(
            refusal ->
                notes.add(
                    note(
                        Event.Kind.SETTING, "a value of the station file is refused: " + refusal)));
    StationSource now = choice.sourced().source();
    stored
        .lastGood()
        .filter(was -> !was.text().equals(now.text()) || !was.profiles().equals(now.profiles()))
        .ifPresent(
            was ->
                notes.add(
                    note(
                        Event.Kind.SETTING,
                        "the station file has been edited: " + FileEdits.between(was, now))));
    return notes;
  }

  private static String since(SavedState state) {
    Instant last = Instant.ofEpochMilli(state.savedAtEpochMs()).truncatedTo(ChronoUnit.SECONDS);
    return state.stopped()
        ? "started, after an orderly stop at " + last
        : "started, after a kill or a power cut; its last state is of " + last;
  }

  private static Note note(Event.Kind kind, String text) {
    return new Note("station", kind, text, null);
  }
}
