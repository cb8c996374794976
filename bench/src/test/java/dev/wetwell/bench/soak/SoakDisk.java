package dev.wetwell.bench.soak;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** The small file system that holds the station's data folder. */
final class SoakDisk {
  private static final long LARGEST_BYTES = 256 << 20;

  private final Path root;
  private final FileStore store;

  SoakDisk(Path root) throws IOException {
    this.root = root;
    store = Files.getFileStore(root);
    if (store.getTotalSpace() > LARGEST_BYTES) {
      throw new IOException(root + " is to be filled, so it must be a file system of its own");
    }
  }

  Path dataDir() {
    return root.resolve("data");
  }

  /** Takes every free byte, and any that the station frees meanwhile. */
  void keepFull(Duration time) throws IOException, InterruptedException {
    long endNanos = System.nanoTime() + time.toNanos();
    while (System.nanoTime() - endNanos < 0) {
      fill();
      Thread.sleep(100);
    }
  }

  void makeRoom() throws IOException {
    Files.deleteIfExists(root.resolve("filler"));
  }

  private void fill() throws IOException {
    byte[] block = new byte[65_536];
    try (OutputStream filler = new FileOutputStream(root.resolve("filler").toFile(), true)) {
      try {
        while (store.getUsableSpace() > 0) {
          filler.write(block);
        }
      } catch (IOException full) {
        // The last block seldom fits. The station's alarm shows whether the disk is full.
      }
    }
  }
}
