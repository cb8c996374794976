package dev.wetwell.historian.history;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class DiskSpaceTest {
  private static final long DISK = 8_000_000_000L;
  private static final long HISTORY = 400_000_000;

  @Test
  void aCopyIsRefusedUnlessTheHistoryKeepsRoomToSpare() throws IOException {
    IOException refusal =
        assertThrows(
            IOException.class,
            () -> new DiskSpace.Space(DISK, 500_000_000).requireRoomForACopyOf(HISTORY));
    assertTrue(refusal.getMessage().contains("needs 34 MB more"), refusal.getMessage());

    new DiskSpace.Space(DISK, 534_000_000).requireRoomForACopyOf(HISTORY);
    assertTrue(new DiskSpace.Space(DISK, 534_000_000 - HISTORY).spareBytes() >= HISTORY / 4);
  }
}
