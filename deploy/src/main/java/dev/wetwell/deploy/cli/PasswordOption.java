package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.text.BadInput;
import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import picocli.CommandLine.Option;

/** A new password, which is never an argument, since every user can read those. */
public final class PasswordOption {
  private static final int LONGEST_LINE = 1024;
  private static final int SHORTEST_SOUND = 10;

  @Option(
      names = "--password-stdin",
      description = "Take the password from one line of standard input, and do not ask for it.")
  boolean fromInput;

  public String read(PrintWriter err) throws BadInput, IOException {
    String password = fromInput ? firstLine(System.in) : asked();
    if (!password.isBlank() && password.length() < SHORTEST_SOUND) {
      err.println(
          "A password of under "
              + SHORTEST_SOUND
              + " characters is easy to guess; a few words are better");
    }
    return password;
  }

  /** Without the line end and the byte-order mark that Windows adds. */
  static String firstLine(InputStream in) throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    for (int next = in.read();
        next >= 0 && next != '\n' && line.size() < LONGEST_LINE;
        next = in.read()) {
      line.write(next);
    }
    return line.toString(StandardCharsets.UTF_8).replaceAll("^\\x{FEFF}|\r\\z", "");
  }

  @SuppressWarnings("SystemConsoleNull") // It is null on Java 17, and later ones ask all the same.
  private static String asked() throws BadInput {
    Console terminal = System.console();
    if (terminal == null) {
      throw new BadInput(
          "There is no terminal to ask for the password; give it with --password-stdin");
    }
    char[] first = terminal.readPassword("New password: ");
    if (first == null || !Arrays.equals(first, terminal.readPassword("Once more: "))) {
      throw new BadInput("The two passwords differ; nothing was changed");
    }
    return new String(first);
  }
}
