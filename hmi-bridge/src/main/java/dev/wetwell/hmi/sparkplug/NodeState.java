package dev.wetwell.hmi.sparkplug;

import dev.wetwell.foundation.file.DurableFile;
import dev.wetwell.foundation.file.NewerFormat;
import dev.wetwell.foundation.file.VersionedFormat;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What an edge node carries from one connection to the next, and over a restart. */
final class NodeState {
  private static final Logger LOG = LoggerFactory.getLogger(NodeState.class);
  private static final Duration AT_ONCE = Duration.ofSeconds(3);
  private static final Format FORMAT = new Format();

  private record Stored(int nextBdSeq, Instant delivered) {}

  private static final class Format extends VersionedFormat<Stored> {
    private static final Pattern FORM =
        Pattern.compile("version (\\d{1,6})\\s+next_bdseq (\\d{1,3})\\s+delivered (\\S+)");

    Format() {
      super(1, 1);
    }

    @Override
    public byte[] seal(Stored state) {
      return "version %s\nnext_bdseq %s\ndelivered %s\n"
          .formatted(version, state.nextBdSeq(), state.delivered())
          .getBytes(StandardCharsets.UTF_8);
    }

    @Override
    protected Stored decode(String name, byte[] bytes) throws NewerFormat {
      MatchResult found =
          FORM.matcher(new String(bytes, StandardCharsets.UTF_8))
              .results()
              .findFirst()
              .orElseThrow();
      checkVersion(name, Integer.parseInt(found.group(1)));
      return new Stored(Integer.parseInt(found.group(2)) % 256, Instant.parse(found.group(3)));
    }
  }

  private final @Nullable Path file;
  private int nextBdSeq;
  private Instant delivered;
  private boolean fresh = true;
  private @Nullable Stored stored;
  private boolean failureLogged;

  /**
   * With no file it lasts as long as the program. A new node has nothing to backfill before now.
   */
  NodeState(@Nullable Path file, Instant now) {
    this.file = file;
    delivered = now;
    try {
      Stored found = file == null ? null : FORMAT.read(file).orElse(null);
      if (found != null) {
        fresh = false;
        nextBdSeq = found.nextBdSeq();
        delivered = found.delivered();
      }
    } catch (IOException e) {
      fresh = false;
      delivered = Instant.EPOCH;
      LOG.warn(
          "{}. bdSeq starts at 0, and the backfill goes as far back as it may", e.getMessage());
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

  /** False if there is nothing to backfill: the node has never run before, and is born at once. */
  boolean noteBirth(Instant time) {
    boolean needsBackfill = !fresh || time.isAfter(delivered.plus(AT_ONCE));
    fresh = false;
    return needsBackfill;
  }

  /** A failing disk must not cost the telemetry too, so it is only logged. */
  void save() {
    Stored state = new Stored(nextBdSeq, delivered);
    if (file == null || state.equals(stored)) {
      return;
    }
    try {
      DurableFile.makeFolder(file.toAbsolutePath().resolveSibling(""));
      FORMAT.write(file, state);
      stored = state;
      failureLogged = false;
    } catch (IOException e) {
      if (!failureLogged) {
        LOG.warn("Cannot write {}: {}. A restart may repeat a bdSeq", file, e.getMessage());
      }
      failureLogged = true;
    }
  }
}
