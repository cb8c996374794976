package dev.wetwell.deploy.systemd;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.util.concurrent.TimeUnit;

/**
 * systemd's own program, at the price of a process for each message. Without this fallback, a
 * native library that will not load would have systemd restart a sound controller again and again.
 */
final class NotifyProgram implements Supervisor {
  private static final long ENDS_WITHIN_S = 5;

  private final String socket;

  NotifyProgram(String socket) {
    this.socket = socket;
  }

  @Override
  public void tell(String message) throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder("systemd-notify", message)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(Redirect.DISCARD);
    command.environment().put("NOTIFY_SOCKET", socket);
    Process program = command.start();
    try {
      if (!program.waitFor(ENDS_WITHIN_S, TimeUnit.SECONDS) || program.exitValue() != 0) {
        throw new IOException("systemd-notify failed too");
      }
    } finally {
      program.destroyForcibly();
    }
  }
}
