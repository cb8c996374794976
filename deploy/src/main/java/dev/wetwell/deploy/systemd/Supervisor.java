package dev.wetwell.deploy.systemd;

import java.io.IOException;

/** A way to reach systemd. */
interface Supervisor {
  /** The message is lines such as {@code READY=1}. */
  void tell(String message) throws IOException, InterruptedException;

  default Supervisor orElse(Supervisor spare) {
    return message -> {
      try {
        tell(message);
      } catch (IOException cause) {
        try {
          spare.tell(message);
        } catch (IOException alsoFailed) {
          throw new IOException(cause.getMessage() + "; " + alsoFailed.getMessage(), cause);
        }
      }
    };
  }
}
