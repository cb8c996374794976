package dev.wetwell.deploy.opcua;

import static dev.wetwell.deploy.opcua.UaClient.node;
import static dev.wetwell.deploy.testing.ServedStationBench.soon;
import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.Point;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.stack.core.AttributeId;
import org.eclipse.milo.opcua.stack.core.NodeIds;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.types.builtin.DataValue;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;
import org.eclipse.milo.opcua.stack.core.types.builtin.QualifiedName;
import org.eclipse.milo.opcua.stack.core.types.builtin.StatusCode;
import org.eclipse.milo.opcua.stack.core.types.builtin.Variant;
import org.eclipse.milo.opcua.stack.core.types.enumerated.TimestampsToReturn;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryData;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadResult;
import org.eclipse.milo.opcua.stack.core.types.structured.HistoryReadValueId;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadAtTimeDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadValueId;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** HistoryRead against the real store. */
class UaHistoryTest {
  private static final String MODE = "pumps/P1/mode";
  private static final DateTime LONG_AGO = new DateTime(Instant.EPOCH);
  private static final DateTime FAR_AHEAD = new DateTime(Long.MAX_VALUE);

  @TempDir static Path home;
  private static ServedStationBench bench;
  private static UaClient ua;
  private static OpcUaClient client;
  private static List<History.Sample> recorded;

  @BeforeAll
  static void start() throws Exception {
    bench = new ServedStationBench(StationBuilder.duplex(), home);
    ua = new UaClient(bench);
    client = ua.as(Role.OPERATOR);
    for (String mode : List.of("off", "held_out", "auto", "off", "auto")) {
      client.writeValues(List.of(node(MODE)), List.of(new DataValue(new Variant(mode))));
      recorded =
          soon()
              .until(
                  () -> bench.served.history().samples(MODE, Instant.MIN, Instant.MAX, 100, false),
                  samples ->
                      !samples.isEmpty()
                          && mode.equals(samples.get(samples.size() - 1).value().value()));
    }
  }

  @AfterAll
  static void stop() throws Exception {
    ua.close();
    bench.close();
  }

  @Test
  void pagesHoldEachSampleOnceInEitherDirection() throws Exception {
    List<String> expected =
        new ArrayList<>(
            recorded.stream().map(sample -> sample.time() + " " + sample.value().value()).toList());
    assertEquals(expected, readAll(raw(LONG_AGO, FAR_AHEAD, 2)));
    Collections.reverse(expected);
    assertEquals(expected, readAll(raw(FAR_AHEAD, LONG_AGO, 1)));
    assertEquals(expected.subList(0, 3), readAll(raw(DateTime.MIN_VALUE, FAR_AHEAD, 3)));
  }

  @Test
  void aContinuationPointServesItsOwnSessionAndNodeOnce() throws Exception {
    HistoryReadDetails details = raw(LONG_AGO, FAR_AHEAD, 1);
    ByteString first = read(client, details, MODE, null, false).getContinuationPoint();
    assertInvalid(read(ua.as(Role.OPERATOR), details, MODE, first, false));
    assertInvalid(read(client, details, "well/level", first, false));
    ByteString second = read(client, details, MODE, first, false).getContinuationPoint();
    assertInvalid(read(client, details, MODE, first, false));
    assertEquals(StatusCode.GOOD, read(client, details, MODE, second, true).getStatusCode());
    assertInvalid(read(client, details, MODE, second, false));
  }

  @Test
  void theOldestContinuationPointGivesWay() throws Exception {
    HistoryReadDetails details = raw(LONG_AGO, FAR_AHEAD, 1);
    int most =
        ((Number) value(NodeIds.Server_ServerCapabilities_MaxHistoryContinuationPoints)).intValue();
    ByteString oldest = read(client, details, MODE, null, false).getContinuationPoint();
    ByteString next = read(client, details, MODE, null, false).getContinuationPoint();
    for (int paused = 2; paused <= most; paused++) {
      read(client, details, MODE, null, false);
    }
    assertInvalid(read(client, details, MODE, oldest, false));
    assertEquals(StatusCode.GOOD, read(client, details, MODE, next, false).getStatusCode());
  }

  @Test
  void whatCannotBeReadHasItsOwnStatus() throws Exception {
    HistoryReadDetails all = raw(LONG_AGO, FAR_AHEAD, 0);
    assertStatus(StatusCodes.Good_NoData, raw(LONG_AGO, LONG_AGO, 0), MODE);
    assertStatus(StatusCodes.Bad_NodeIdUnknown, all, "well/nothing");
    assertStatus(StatusCodes.Bad_HistoryOperationUnsupported, all, "pumps/P1/reason");
    assertStatus(
        StatusCodes.Bad_HistoryOperationUnsupported,
        new ReadAtTimeDetails(new DateTime[] {LONG_AGO}, true),
        MODE);
  }

  @Test
  void exactlyThePointsWithATrendAreHistorizing() throws Exception {
    List<String> points = bench.served.view().points().stream().map(Point::id).toList();
    DataValue[] flags =
        client
            .read(
                0,
                TimestampsToReturn.Neither,
                points.stream()
                    .map(
                        id ->
                            new ReadValueId(
                                node(id),
                                AttributeId.Historizing.uid(),
                                null,
                                QualifiedName.NULL_VALUE))
                    .toList())
            .getResults();
    assertEquals(
        bench.served.history().series().stream()
            .map(History.Series::point)
            .collect(Collectors.toSet()),
        points.stream()
            .filter(id -> (Boolean) flags[points.indexOf(id)].value().value())
            .collect(Collectors.toSet()));
    assertEquals(true, value(NodeIds.HistoryServerCapabilities_AccessHistoryDataCapability));
    assertEquals(false, value(NodeIds.HistoryServerCapabilities_InsertDataCapability));
  }

  @Test
  void aStoreThatCannotBeReadSaysSo(@TempDir Path other) throws Exception {
    ServedStationBench failing = new ServedStationBench(StationBuilder.duplex(), other);
    failing.close();
    Files.writeString(failing.dataDir.resolve("history.db"), "no database ".repeat(1000));
    try (UaClient its = new UaClient(failing)) {
      assertEquals(
          new StatusCode(StatusCodes.Bad_ResourceUnavailable),
          read(its.anonymous(), raw(LONG_AGO, FAR_AHEAD, 0), MODE, null, false).getStatusCode());
    }
  }

  private static Object value(NodeId id) throws UaException {
    return client.readValue(0, TimestampsToReturn.Neither, id).value().value();
  }

  private static List<String> readAll(HistoryReadDetails details) throws UaException {
    List<String> found = new ArrayList<>();
    ByteString next = null;
    do {
      HistoryReadResult page = read(client, details, MODE, next, false);
      HistoryData data =
          (HistoryData) page.getHistoryData().decode(client.getStaticEncodingContext());
      for (DataValue value : data.getDataValues()) {
        assertEquals(value.value().isNull(), value.statusCode().isBad());
        found.add(value.sourceTime().getJavaInstant() + " " + value.value().value());
      }
      next = page.getContinuationPoint();
    } while (next.isNotNull());
    return found;
  }

  private static void assertInvalid(HistoryReadResult result) {
    assertEquals(new StatusCode(StatusCodes.Bad_ContinuationPointInvalid), result.getStatusCode());
  }

  private static void assertStatus(long expected, HistoryReadDetails details, String id)
      throws UaException {
    assertEquals(new StatusCode(expected), read(client, details, id, null, false).getStatusCode());
  }

  private static HistoryReadDetails raw(DateTime start, DateTime end, int count) {
    return new ReadRawModifiedDetails(false, start, end, uint(count), false);
  }

  private static HistoryReadResult read(
      OpcUaClient session,
      HistoryReadDetails details,
      String id,
      ByteString continuation,
      boolean release)
      throws UaException {
    HistoryReadValueId asked =
        new HistoryReadValueId(node(id), null, QualifiedName.NULL_VALUE, continuation);
    return session.historyRead(details, TimestampsToReturn.Source, release, List.of(asked))
        .getResults()[0];
  }
}
