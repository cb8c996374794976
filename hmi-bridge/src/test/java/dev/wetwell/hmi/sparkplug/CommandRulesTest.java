package dev.wetwell.hmi.sparkplug;

import static dev.wetwell.hmi.PointBench.LEVEL;
import static dev.wetwell.hmi.PointBench.RUNNING;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.point.Point;
import dev.wetwell.controller.signal.Quality;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload.Metric;
import org.junit.jupiter.api.Test;

/** NCMD: rebirths and writes. */
class CommandRulesTest {
  private static final String NCMD = "spBv1.0/Utility/NCMD/lift";

  private final EdgeBench rig = new EdgeBench();

  @Test
  void aRebirthRestartsSeqKeepsBdSeqAndNeedsNoPermission() throws Exception {
    rig.boot().connect().connect();
    rig.bench.set(RUNNING, true, Quality.GOOD);
    rig.pass(50);
    rig.command(rebirth(true));
    assertEquals(1, rig.last().bdSeq());
    assertTrue(rig.last().metric(RUNNING).getBooleanValue());
    rig.bench.set(RUNNING, false, Quality.GOOD);
    rig.command(rebirth(false));
    assertEquals(List.of("NBIRTH", "NDATA", "NBIRTH", "NDATA"), rig.types());
    assertEquals(
        List.of(0L, 1L, 0L, 1L), rig.sent.stream().map(each -> each.payload().getSeq()).toList());
  }

  @Test
  void rebirthsAreBoundedInRateAndTheLastIsAnsweredBeforeAnyData() throws Exception {
    rig.boot().connect().sent.clear();
    for (int request = 0; request < 50; request++) {
      rig.command(rebirth(true));
    }
    rig.bench.set(RUNNING, true, Quality.GOOD);
    rig.pass(1000);
    assertEquals(Collections.nCopies(3, "NBIRTH"), rig.types());
    rig.pass(30_000);
    assertEquals(Collections.nCopies(4, "NBIRTH"), rig.types());
    assertTrue(rig.last().metric(RUNNING).getBooleanValue());
  }

  @Test
  void writesAreRefusedUnlessCommandsAreOn() throws Exception {
    rig.bench.add(EdgeBench.SETPOINT, Point.Type.NUMBER, "m", 2.0);
    assertTrue(isReadOnly(rig.boot().connect().last().metric(EdgeBench.SETPOINT)));
    rig.command(write(setpoint().setDoubleValue(2.1)));
    assertRefused("commands are off");
    turnOn();
    assertFalse(isReadOnly(rig.last().metric(EdgeBench.SETPOINT)));
    assertTrue(isReadOnly(rig.last().metric(LEVEL)));
  }

  @Test
  void aWriteOfAnyNumericTypeReachesTheGateAsItWasMeant() throws Exception {
    turnOn();
    rig.command(write(setpoint().setFloatValue(2.1f)));
    rig.command(write(setpoint().setDatatype(DataType.Int8_VALUE).setIntValue(0xFE)));
    rig.command(write(setpoint().setDatatype(DataType.UInt32_VALUE).setIntValue(-1)));
    rig.command(write(setpoint().setLongValue(3)));
    rig.command(write(setpoint().setStringValue("off")));
    assertEquals(
        Stream.of(2.1, -2.0, 4294967295.0, 3.0, "off")
            .map(value -> EdgeBench.SETPOINT + " " + value)
            .toList(),
        rig.written);
  }

  @Test
  void aRetainedCommandIsRefused() throws Exception {
    turnOn();
    rig.hear(NCMD, write(setpoint().setDoubleValue(2.1)).build().toByteArray(), true);
    assertRefused("retained");
    rig.hear(NCMD, rebirth(true).build().toByteArray(), true);
    assertRefused("retained");
  }

  @Test
  void aStaleOrUndatedWriteIsRefused() throws Exception {
    turnOn();
    long now = rig.now().toEpochMilli();
    for (long time : List.of(now - 61_000, now + 61_000, Long.MIN_VALUE, Long.MAX_VALUE)) {
      rig.command(write(setpoint().setDoubleValue(2.1)).setTimestamp(time));
      assertRefused("60 s from the station's clock");
    }
    rig.command(write(setpoint().setDoubleValue(2.1)).clearTimestamp());
    assertRefused("no timestamp");
  }

  @Test
  void aRepeatedWriteIsCarriedOutOnce() throws Exception {
    turnOn();
    Payload.Builder write = write(setpoint().setDoubleValue(2.1));
    rig.command(write);
    assertEquals(1, rig.written.size());
    rig.written.clear();
    rig.command(write);
    assertRefused("repeats");
  }

  @Test
  void aMalformedCommandIsRefused() throws Exception {
    turnOn();
    rig.hear(NCMD, "{\"rebirth\": true}".getBytes(StandardCharsets.UTF_8), false);
    assertRefused("not a Sparkplug B payload");
    rig.hear(NCMD, new byte[0], false);
    assertRefused("0 metrics");
    rig.hear(NCMD, new byte[20_000], false);
    assertRefused("longer than");
    rig.command(write(Metric.newBuilder().setAlias(3).setDoubleValue(2)));
    assertRefused("no aliases");
    rig.command(write(setpoint().setDoubleValue(2).setIsNull(true)));
    assertRefused("needs a current value");
    rig.command(write(setpoint().setDoubleValue(2).setIsHistorical(true)));
    assertRefused("needs a current value");
    rig.command(write(Metric.newBuilder().setName("Node Control/Rebirth").setStringValue("yes")));
    assertRefused("takes a Boolean");
  }

  static Payload.Builder rebirth(boolean wanted) {
    return Payload.newBuilder()
        .addMetrics(Metric.newBuilder().setName("Node Control/Rebirth").setBooleanValue(wanted));
  }

  private void turnOn() throws Exception {
    rig.writesOn = true;
    rig.boot().connect();
  }

  private static boolean isReadOnly(Metric metric) {
    return SessionRulesTest.property(metric, "readOnly").getBooleanValue();
  }

  private static Metric.Builder setpoint() {
    return Metric.newBuilder().setName(EdgeBench.SETPOINT);
  }

  private Payload.Builder write(Metric.Builder metric) {
    return Payload.newBuilder().setTimestamp(rig.now().toEpochMilli()).addMetrics(metric);
  }

  private void assertRefused(String why) {
    assertEquals(List.of(), rig.written);
    assertEquals(List.of("NBIRTH"), rig.types());
    assertEquals(1, rig.refused.size());
    assertTrue(rig.refused.get(0).contains(why), rig.refused::toString);
    rig.refused.clear();
  }
}
