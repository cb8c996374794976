package dev.wetwell.hmi.gate;

import static dev.wetwell.hmi.gate.Parameter.MAX_COUNT;

import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.service.Interval;
import dev.wetwell.controller.service.PumpHistory;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Makes the commands of the logbook and the pumps' service from their arguments. */
final class ServiceArguments {
  private static final int MAX_TITLE_LENGTH = 100;
  private static final int MAX_DAYS = 50 * 366;
  private static final int FIRST_YEAR = 2000;
  private static final int LAST_YEAR = 2199;

  private ServiceArguments() {}

  static Command lead(Arguments given) throws BadInput {
    return new Command.SetLead(pumpIfAny(given));
  }

  static Command note(Arguments given) throws BadInput {
    return new Command.AddNote(given.longText("text"), pumpIfAny(given));
  }

  static Command task(Arguments given) throws BadInput {
    Interval interval =
        new Interval(
            given.count("run_hours", MAX_COUNT),
            given.count("starts", MAX_COUNT),
            given.count("days", MAX_DAYS));
    return new Command.AddTask(
        line(given, "title", MAX_TITLE_LENGTH),
        pumpIfAny(given),
        interval,
        given.has("date") ? OptionalLong.of(day(given.text("date"))) : OptionalLong.empty(),
        given.has("repeat") ? given.flag("repeat") : !interval.isNone());
  }

  static Command completion(Arguments given) throws BadInput {
    return new Command.CompleteTask(given.count("task", MAX_COUNT), given.longText("note"));
  }

  static Command removal(Arguments given) throws BadInput {
    return new Command.RemoveTask(given.count("task", MAX_COUNT));
  }

  static Command name(Arguments given) throws BadInput {
    return new Command.NamePump(
        given.pump(), given.has("name") ? line(given, "name", PumpHistory.MAX_NAME_LENGTH) : null);
  }

  private static @Nullable String pumpIfAny(Arguments given) throws BadInput {
    return given.has("pump") ? given.pump() : null;
  }

  private static String line(Arguments given, String name, int most) throws BadInput {
    String text = given.text(name).replaceAll("[\\h\\v]+", " ").strip();
    if (text.isEmpty() || text.length() > most) {
      throw new BadInput(
          "%s: found %d characters; expected 1 to %d".formatted(name, text.length(), most));
    }
    return text;
  }

  private static long day(String typed) throws BadInput {
    String wrong =
        "date: found %s; expected a day of the years %d to %d, written as 2027-03-31"
            .formatted(Words.quoted(typed), FIRST_YEAR, LAST_YEAR);
    try {
      LocalDate date = LocalDate.parse(typed.strip());
      if (date.getYear() < FIRST_YEAR || date.getYear() > LAST_YEAR) {
        throw new BadInput(wrong);
      }
      return date.toEpochDay();
    } catch (DateTimeParseException e) {
      throw new BadInput(wrong);
    }
  }
}
