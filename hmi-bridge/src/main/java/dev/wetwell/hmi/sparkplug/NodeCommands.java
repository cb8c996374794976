package dev.wetwell.hmi.sparkplug;

import com.google.protobuf.InvalidProtocolBufferException;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.foundation.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.jspecify.annotations.Nullable;

/** NCMD messages: a request for a rebirth, and writes, which go to the gate. */
final class NodeCommands {
  static final int LONGEST_BYTES = 16_384;
  static final int MAX_METRICS = 16;
  static final int MAX_REMEMBERED = 256;
  static final Duration FRESH = Duration.ofSeconds(60);

  /** The command gate, as one caller sees it. */
  interface Gate {
    boolean mayWrite(String point);

    void write(String point, Object value);

    void refuse(String what, Outcome outcome, String why);
  }

  private record Write(long timestamp, String point, Object value) {}

  private final Gate gate;
  private final boolean writesOn;
  private final Set<Write> recent = new HashSet<>();

  NodeCommands(Gate gate, boolean writesOn) {
    this.gate = gate;
    this.writesOn = writesOn;
  }

  boolean isWritable(String point) {
    return writesOn && gate.mayWrite(point);
  }

  /** True if it asks for a rebirth, which is harmless and so needs neither a role nor a clock. */
  boolean hear(byte[] bytes, boolean retained, Instant now) {
    if (retained) {
      return malformed("it was retained at the broker; publish it without the retain flag");
    }
    if (bytes.length > LONGEST_BYTES) {
      return malformed("it is longer than " + LONGEST_BYTES + " bytes");
    }
    Payload payload;
    try {
      payload = Payload.parseFrom(bytes);
    } catch (InvalidProtocolBufferException e) {
      return malformed("it is not a Sparkplug B payload");
    }
    if (payload.getMetricsCount() == 0 || payload.getMetricsCount() > MAX_METRICS) {
      return malformed(
          "it has " + payload.getMetricsCount() + " metrics, and must have 1 to " + MAX_METRICS);
    }
    boolean rebirth = false;
    for (Metric metric : payload.getMetricsList()) {
      if (!metric.getName().equals(SparkplugMetrics.REBIRTH)) {
        write(payload, metric, now);
      } else if (metric.hasBooleanValue()) {
        rebirth |= metric.getBooleanValue();
      } else {
        malformed(SparkplugMetrics.REBIRTH + " takes a Boolean");
      }
    }
    return rebirth;
  }

  private void write(Payload payload, Metric metric, Instant now) {
    String what = "a write to " + Words.quoted(metric.getName());
    Object value = value(metric);
    if (!writesOn) {
      gate.refuse(what, Outcome.FORBIDDEN, "commands are off for this broker");
    } else if (metric.getName().isEmpty()) {
      malformed("a metric has no name, and this node gives no aliases");
    } else if (value == null || metric.getIsHistorical()) {
      gate.refuse(what, Outcome.INVALID, "it needs a current value, a number or a text");
    } else if (!payload.hasTimestamp()) {
      gate.refuse(what, Outcome.INVALID, "the payload has no timestamp");
    } else if (!isFresh(payload.getTimestamp(), now)) {
      gate.refuse(
          what,
          Outcome.REFUSED,
          "its timestamp, %s, is more than %d s from the station's clock"
              .formatted(Instant.ofEpochMilli(payload.getTimestamp()), FRESH.toSeconds()));
    } else {
      writeOnce(what, new Write(payload.getTimestamp(), metric.getName(), value), now);
    }
  }

  private void writeOnce(String what, Write write, Instant now) {
    recent.removeIf(earlier -> !isFresh(earlier.timestamp(), now));
    if (recent.contains(write)) {
      gate.refuse(what, Outcome.REFUSED, "it repeats one with the same timestamp");
    } else if (recent.size() >= MAX_REMEMBERED) {
      gate.refuse(what, Outcome.REFUSED, MAX_REMEMBERED + " writes have come within a minute");
    } else {
      recent.add(write);
      gate.write(write.point(), write.value());
    }
  }

  private static boolean isFresh(long timestamp, Instant now) {
    return Duration.between(Instant.ofEpochMilli(timestamp), now).abs().compareTo(FRESH) <= 0;
  }

  private static @Nullable Object value(Metric metric) {
    if (metric.getIsNull()) {
      return null;
    }
    int type = metric.getDatatype();
    return switch (metric.getValueCase()) {
      case STRING_VALUE -> metric.getStringValue();
      case DOUBLE_VALUE -> metric.getDoubleValue();
      // By its digits, or 2.1 would become 2.0999999.
      case FLOAT_VALUE -> Double.valueOf(Float.toString(metric.getFloatValue()));
      case LONG_VALUE ->
          type == DataType.UInt64_VALUE
              ? Double.parseDouble(Long.toUnsignedString(metric.getLongValue()))
              : (double) metric.getLongValue();
      case INT_VALUE -> whole(type, metric.getIntValue());
      default -> null;
    };
  }

  /** All the narrow types share one unsigned field. */
  private static double whole(int type, int bits) {
    return switch (type) {
      case DataType.Int8_VALUE -> (byte) bits;
      case DataType.Int16_VALUE -> (short) bits;
      case DataType.UInt32_VALUE -> (double) Integer.toUnsignedLong(bits);
      default -> bits;
    };
  }

  private boolean malformed(String why) {
    gate.refuse("an NCMD", Outcome.INVALID, why);
    return false;
  }
}
