package dev.wetwell.historian.recorder;

import dev.wetwell.historian.incident.RecordHeader;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way to the disk.
 *
 * @param begins the header of the new record that they begin, or null if they go on the last
 */
@SuppressWarnings("ArrayRecordComponent") // Only passed on: never compared or changed.
record RecordChunk(@Nullable RecordHeader begins, byte[] bytes, boolean sync) {}
