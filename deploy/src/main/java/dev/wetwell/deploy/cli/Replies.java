package dev.wetwell.deploy.cli;

import dev.wetwell.foundation.thread.Worker;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** The lines that a person types, or that a pipe brings, in answer to questions. */
public final class Replies {
  private static final int LONGEST_LINE = 1000;

  /** A script may leave standard input open and never write to it. */
  private static final long PIPE_TIMEOUT_S = 3;

  private final Reader in;
  private final boolean typed;
  private boolean ended;

  public Replies(Reader in, boolean typed) {
    this.in = in;
    this.typed = typed;
  }

  public static Replies none() {
    return new Replies(Reader.nullReader(), false);
  }

  public static Replies standardInput() {
    String source = sourceOfStandardInput();
    // Where standard input was closed, the first file that the JVM opened has taken its place.
    if (source.endsWith("/lib/modules")) {
      return none();
    }
    // System.console() is null once standard output is redirected, though a person may be there.
    boolean typed = source.matches("/dev/(pts/|tty).*");
    return new Replies(new InputStreamReader(System.in, StandardCharsets.UTF_8), typed);
  }

  /** Whether a person is there to be asked again. */
  public boolean areTyped() {
    return typed && !ended;
  }

  /** The next line; empty from the end of the input on. */
  public Optional<String> next() throws IOException, InterruptedException {
    Optional<String> line = ended ? Optional.empty() : typed ? line() : lineInTime();
    ended = line.isEmpty();
    return line;
  }

  private Optional<String> lineInTime() throws IOException, InterruptedException {
    FutureTask<Optional<String>> reading = new FutureTask<>(this::line);
    new Worker("replies", self -> reading.run()).start();
    try {
      return reading.get(PIPE_TIMEOUT_S, TimeUnit.SECONDS);
    } catch (TimeoutException silent) {
      return Optional.empty();
    } catch (ExecutionException e) {
      throw new IOException(Objects.requireNonNullElse(e.getCause(), e).getMessage(), e);
    }
  }

  private Optional<String> line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return line.isEmpty() ? Optional.empty() : Optional.of(line.toString());
      }
      if (line.append((char) next).length() > LONGEST_LINE) {
        throw new IOException("an answer is longer than " + LONGEST_LINE + " characters");
      }
    }
    return Optional.of(line.toString());
  }

  private static String sourceOfStandardInput() {
    try {
      return Path.of("/dev/stdin").toRealPath().toString();
    } catch (IOException pipe) {
      return "";
    }
  }
}
