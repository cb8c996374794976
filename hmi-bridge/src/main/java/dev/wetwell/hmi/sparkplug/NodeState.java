package dev.wetwell.hmi.sparkplug;

import dev.wetwell.foundation.file.DurableFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What an edge node carries from one connection to the next, and over a restart. */
final class NodeState {
  private static final Logger LOG = LoggerFactory.getLogger(NodeState.class);
  private static final Duration AT_ONCE = Duration.ofSeconds(3);
  private static final int LONGEST_FILE = 200;
  private static final Pattern FORM =
      Pattern.compile("version 1\\s+next_bdseq (\\d{1,3})\\s+delivered (\\S+)");

  private final @Nullable Path file;
  private int nextBdSeq;
  private Instant delivered;
  private boolean fresh = true;
  private String stored = "";
  private boolean failureLogged;

  /** With no file it lasts as long as the program. A node with no past owes nothing before now. */
  NodeState(@Nullable Path file, Instant now) {
    this.file = file;
    delivered = now;
    if (file != null && Files.exists(file)) {
      read(file);
    }
  }

  /** For the will of the next CONNECT. */
  int bdSeq() {
    return nextBdSeq;
  }

  /** A CONNECT may have reached the broker, so its number is never to be used for the next. */
  void spendBdSeq() {
    nextBdSeq = (nextBdSeq + 1) % 256;
  }

  /** The host is taken to have all that happened before this. */
  Instant delivered() {
    return delivered;
  }

  void delivered(Instant time) {
    delivered = time;
  }

  /** False if there is no past to tell: the node has never run before, and is born at once. */
  boolean noteBirth(Instant time) {
    boolean owes = !fresh || time.isAfter(delivered.plus(AT_ONCE));
    fresh = false;
    return owes;
  }

  /** A failing disk must not cost the telemetry too, so it is only logged. */
  void save() {
    String text = "version 1\nnext_bdseq " + nextBdSeq + "\ndelivered " + delivered + "\n";
    if (file == null || text.equals(stored)) {
      return;
    }
    try {
      DurableFile.makeFolder(file.toAbsolutePath().resolveSibling(""));
      DurableFile.replace(file, text.getBytes(StandardCharsets.UTF_8));
      stored = text;
      failureLogged = false;
    } catch (IOException e) {
      if (!failureLogged) {
        LOG.warn("Cannot write {}: {}. A restart may repeat a bdSeq", file, e.getMessage());
      }
      failureLogged = true;
    }
  }

  private void read(Path from) {
    fresh = false;
    try (InputStream in = Files.newInputStream(from)) {
      Matcher found = FORM.matcher(new String(in.readNBytes(LONGEST_FILE), StandardCharsets.UTF_8));
      if (!found.find()) {
        throw new IOException("it is damaged");
      }
      delivered = Instant.parse(found.group(2));
      nextBdSeq = Integer.parseInt(found.group(1)) % 256;
    } catch (IOException | DateTimeException e) {
      delivered = Instant.EPOCH;
      LOG.warn(
          "Cannot read {}: {}. bdSeq starts at 0, and the backfill goes as far back as it may",
          from,
          e.getMessage());
    }
  }
}
