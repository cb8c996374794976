package dev.wetwell.historian.history;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;

/** The space on the disk that holds the data folder. */
interface DiskSpace {
  record Space(long totalBytes, long freeBytes) {
    /** Below this the history writes nothing, and leaves the rest to the state file. */
    long reserveBytes() {
      return Math.min(4 << 20, totalBytes / 16);
    }

    /** By how much the file may grow before it must reuse its own space. */
    long spareBytes() {
      return Math.max(0, freeBytes - 8 * reserveBytes());
    }

    /** With a quarter more, since a history that is short of room deletes its oldest records. */
    void requireRoomForACopyOf(long historyBytes) throws IOException {
      long lacking = historyBytes + historyBytes / 4 + 8 * reserveBytes() - freeBytes;
      if (lacking > 0) {
        throw new IOException(
            "the data disk needs %s MB more room for a copy of the history; use wetwell backup, to another disk"
                .formatted((lacking + 999_999) / 1_000_000));
      }
    }

    /** How large a salvaged copy may grow, and still leave room to go on. */
    long salvageBytes() {
      return Math.max(spareBytes() / 10 * 9, (freeBytes - reserveBytes()) / 2);
    }
  }

  Space space() throws IOException;

  static DiskSpace of(Path folder) {
    File root = folder.toFile();
    return () -> new Space(root.getTotalSpace(), root.getUsableSpace());
  }
}
