package dev.wetwell.hmi.opcua.model;

import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;

/** A request that cannot be served as it stands. The message is for the user. */
final class MalformedRequest extends Exception {
  private static final long serialVersionUID = 1;

  private final long code;

  MalformedRequest(long code, String why) {
    super(why);
    this.code = code;
  }

  StatusCode status() {
    return new StatusCode(code);
  }

  String why() {
    return String.valueOf(getMessage());
  }
}
