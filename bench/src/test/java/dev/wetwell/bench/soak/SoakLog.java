package dev.wetwell.bench.soak;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.deploy.testing.Child;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.regex.Pattern;

/** The pipe that the station logs to. It is copied to a file, except while it is blocked. */
final class SoakLog {
  /** More than a pipe holds, with any size of page. */
  private static final int STUFFING_BYTES = 2 << 20;

  final Path pipe;
  private final Path copy;
  private final RandomAccessFile bothEnds;
  private final Semaphore draining = new Semaphore(1, true);
  private CompletableFuture<Void> stuffing = CompletableFuture.completedFuture(null);

  SoakLog(Path folder) throws IOException, InterruptedException {
    pipe = folder.resolve("log.pipe");
    copy = Files.createFile(folder.resolve("station.log"));
    try (Child mkfifo = new Child("mkfifo", pipe.toString())) {
      assertEquals(0, mkfifo.awaitExit());
    }
    // Opened for writing too, it waits for no writer and never ends.
    bothEnds = new RandomAccessFile(pipe.toFile(), "rw");
    inBackground(this::drain);
  }

  /** Stops reading, and fills the pipe so that the station's very next line has to wait. */
  void block() {
    draining.acquireUninterruptibly();
    stuffing = CompletableFuture.runAsync(this::stuff, SoakLog::inBackground);
  }

  void unblock() {
    boolean wasFull = !stuffing.isDone();
    draining.release();
    stuffing.join();
    assertTrue(wasFull, "the pipe never filled");
  }

  List<String> lines(String regex) throws IOException {
    return new String(Files.readAllBytes(copy), StandardCharsets.UTF_8)
        .lines()
        .filter(Pattern.compile(regex).asPredicate())
        .toList();
  }

  /** A fault that the station foresaw is logged in plain words. */
  SoakFinding finding() throws IOException {
    List<String> traces = lines("^\\s+at |^Exception in|OutOfMemoryError");
    return new SoakFinding(
        "No stack trace in the log",
        traces.isEmpty(),
        lines("").size()
            + " lines"
            + (traces.isEmpty() ? "" : "; first: " + traces.get(0).strip()));
  }

  private void stuff() {
    try {
      bothEnds.write(new byte[STUFFING_BYTES]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void drain() {
    byte[] bytes = new byte[8192];
    try (OutputStream out = Files.newOutputStream(copy)) {
      while (true) {
        int count = bothEnds.read(bytes);
        draining.acquireUninterruptibly();
        draining.release();
        String text = new String(bytes, 0, count, StandardCharsets.ISO_8859_1);
        out.write(text.replace("\0", "").getBytes(StandardCharsets.ISO_8859_1));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void inBackground(Runnable job) {
    Thread thread = new Thread(job, "log");
    thread.setDaemon(true);
    thread.start();
  }
}
