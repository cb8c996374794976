package dev.wetwell.hmi.gate;

import dev.wetwell.controller.command.CommandResult;

/** A {@link CommandResult} in four outcomes. */
public record Answer(Outcome outcome, String text) {
  /** Only the first changed anything. */
  public enum Outcome {
    DONE,
    FORBIDDEN,
    INVALID,
    REFUSED
  }

  static Answer of(CommandResult result) {
    return new Answer(
        switch (result.outcome()) {
          case DONE, DONE_UNSAVED -> Outcome.DONE;
          case FORBIDDEN -> Outcome.FORBIDDEN;
          case INVALID -> Outcome.INVALID;
          case REFUSED, UNKNOWN -> Outcome.REFUSED;
        },
        result.text());
  }
}
