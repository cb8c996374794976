package dev.wetwell.hmi.sparkplug;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.hmi.Damage;
import dev.wetwell.hmi.PointBench;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.junit.jupiter.api.Test;

class MalformedPayloadTest implements NodeCommands.Gate {
  private static final String WRITTEN = "written";
  private static final byte START_OF_UNKNOWN_GROUP = 15 << 3 | 3;

  private final List<String> outcomes = new ArrayList<>();

  @Test
  void everyPayloadIsWrittenOrRefused() {
    Damage damage = new Damage();
    byte[] sound =
        writes(1)
            .addMetrics(Metric.newBuilder().setName("b").setDatatype(9).setFloatValue(2.1f))
            .addMetrics(Metric.newBuilder().setName("c").setDatatype(8).setLongValue(-1))
            .addMetrics(Metric.newBuilder().setName("d").setStringValue("off"))
            .build()
            .toByteArray();
    int written = 0;
    for (int round = 0; round < Damage.ROUNDS; round++) {
      List<String> all = hear(damage.to(sound));
      assertFalse(all.isEmpty());
      all.forEach(each -> assertTrue(each.matches("\\P{Cc}{7,300}"), each));
      written += all.contains(WRITTEN) ? 1 : 0;
    }
    assertTrue(written > Damage.ROUNDS / 100 && written < Damage.ROUNDS / 2, written + " written");
  }

  @Test
  void aPayloadAtALimitIsReadAndOnePastItIsRefused() {
    assertEquals(Collections.nCopies(16, WRITTEN), hear(writes(16).build().toByteArray()));
    assertRefused("must have 1 to 16", writes(17).build().toByteArray());
    assertEquals(List.of(WRITTEN), hear(ofLength(16_384)));
    assertRefused("longer than 16384 bytes", ofLength(16_385));
    byte[] nested = new byte[16_384];
    Arrays.fill(nested, START_OF_UNKNOWN_GROUP);
    assertRefused("not a Sparkplug B payload", nested);
  }

  @Test
  void theFurthestTimestampsAreStale() {
    for (long timestamp : new long[] {Long.MIN_VALUE, -1, Long.MAX_VALUE}) {
      assertRefused(
          "from the station's clock", writes(1).setTimestamp(timestamp).build().toByteArray());
    }
  }

  private static byte[] ofLength(int length) {
    int rest = writes(1).setUuid("a".repeat(1000)).build().getSerializedSize() - 1000;
    byte[] bytes = writes(1).setUuid("a".repeat(length - rest)).build().toByteArray();
    assertEquals(length, bytes.length);
    return bytes;
  }

  private static Payload.Builder writes(int count) {
    Payload.Builder payload = Payload.newBuilder().setTimestamp(PointBench.TIME.toEpochMilli());
    for (int i = 0; i < count; i++) {
      payload.addMetrics(Metric.newBuilder().setName("stages/1/start").setDoubleValue(i));
    }
    return payload;
  }

  private void assertRefused(String words, byte[] payload) {
    assertTrue(hear(payload).size() == 1 && outcomes.get(0).contains(words), outcomes::toString);
  }

  private List<String> hear(byte[] payload) {
    outcomes.clear();
    new NodeCommands(this, true).hear(payload, false, PointBench.TIME);
    return outcomes;
  }

  @Override
  public boolean mayWrite(String point) {
    return true;
  }

  @Override
  public void write(String point, Object value) {
    outcomes.add(WRITTEN);
  }

  @Override
  public void refuse(String what, Outcome outcome, String why) {
    outcomes.add(what + ": " + why);
  }
}
