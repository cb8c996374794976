package dev.wetwell.hmi.opcua.alarm;

import dev.wetwell.controller.signal.Times;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ThreadLocalRandom;
import java.util.zip.CRC32;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;

/**
 * One announcement of an alarm. Each event id names it, so no id has to be stored, and one from
 * before a restart is still known.
 *
 * @param announcedAtMs on the station's clock; long ago after a restart if the alarm had cleared,
 *     for the state then forgets it
 * @param wallMs the same moment as the journal has it
 */
record Occurrence(String alarm, long announcedAtMs, long wallMs) {
  private static final int CHECKED_BYTES = 3 * Long.BYTES;
  private static final int ID_BYTES = CHECKED_BYTES + Integer.BYTES;

  static Occurrence none(String alarm) {
    return new Occurrence(alarm, Times.LONG_AGO, Times.LONG_AGO);
  }

  ByteString newEventId() {
    ByteBuffer id = ByteBuffer.allocate(ID_BYTES);
    id.putLong(announcedAtMs).putLong(wallMs).putLong(ThreadLocalRandom.current().nextLong());
    return ByteString.of(id.putInt(checksum(id.array())).array());
  }

  boolean issued(ByteString eventId) {
    ByteBuffer id = ByteBuffer.wrap(eventId.bytesOrEmpty());
    if (id.capacity() != ID_BYTES || id.getInt(CHECKED_BYTES) != checksum(id.array())) {
      return false;
    }
    return announcedAtMs == Times.LONG_AGO
        ? id.getLong(Long.BYTES) == wallMs
        : id.getLong(0) == announcedAtMs;
  }

  /** Alarms that were raised in one scan differ only by this. */
  private int checksum(byte[] id) {
    CRC32 sum = new CRC32();
    sum.update(alarm.getBytes(StandardCharsets.UTF_8));
    sum.update(id, 0, CHECKED_BYTES);
    return (int) sum.getValue();
  }
}
