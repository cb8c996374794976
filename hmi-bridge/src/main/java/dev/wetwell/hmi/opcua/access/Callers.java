package dev.wetwell.hmi.opcua.access;

import dev.wetwell.hmi.gate.Caller;
import java.util.Optional;
import org.eclipse.milo.opcua.sdk.server.Session;

/** Who is behind a session, for the gate. */
public final class Callers {
  private Callers() {}

  public static Caller of(Optional<Session> session) {
    return Caller.anonymous(
        "OPC UA"
            + session
                .map(Session::getClientAddress)
                .map(address -> " " + address.getHostAddress())
                .orElse(""));
  }
}
