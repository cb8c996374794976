package dev.wetwell.controller.command;

/**
 * A command, and who gave it.
 *
 * @param from the way that it came, such as a protocol and an address
 */
public record CommandRequest(String who, String from, Command command) {

  /** One given at the station itself. */
  public CommandRequest(String who, Command command) {
    this(who, "local", command);
  }
}
