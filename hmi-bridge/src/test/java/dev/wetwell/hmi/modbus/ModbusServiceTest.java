package dev.wetwell.hmi.modbus;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.station.Station;
import dev.wetwell.config.telemetry.ModbusServerSettings;
import dev.wetwell.controller.Control;
import dev.wetwell.controller.Retained;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.controller.scan.FieldExchange;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.scan.ScanLoop;
import dev.wetwell.controller.scan.StationClock;
import dev.wetwell.controller.scan.SystemFaults;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.hmi.CatalogueTest;
import dev.wetwell.hmi.PointBench;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.gate.CommandGate;
import dev.wetwell.hmi.station.ServedStation;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server's frames, connections and repeats, on a clock and a scan that the test moves. */
class ModbusServiceTest {
  private static final HexFormat HEX = HexFormat.of();
  private static final String VERSION = "03000b0001";
  private static final String IS_ONE = "03020001";

  private final AtomicLong nowMs = new AtomicLong();
  private final List<Socket> sockets = new ArrayList<>();
  private final List<CommandRequest> given = new CopyOnWriteArrayList<>();
  private final List<Note> journal = new CopyOnWriteArrayList<>();
  private CountDownLatch slow = new CountDownLatch(0);
  private volatile boolean unanswered;
  private ScanLoop loop;
  private ModbusService service;

  private void start(String keys) throws Exception {
    Station station =
        StationFile.parse(
            "lift.yaml",
            CatalogueTest.STATION + "modbus_server: {numbers: {PUMP: 1}, " + keys + "}");
    StationClock clock =
        new StationClock() {
          @Override
          public long nowMs() {
            return nowMs.get();
          }

          @Override
          public Instant wallTime() {
            return PointBench.TIME;
          }
        };
    loop =
        new ScanLoop(
            new Control(station.settings()),
            Retained.NOTHING,
            new FieldExchange(station.settings().inputSlots()),
            clock);
    loop.scan();
    Operations operations =
        new Operations() {
          @Override
          public CommandResult carryOut(CommandRequest request) {
            given.add(request);
            await()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofSeconds(60))
                .until(() -> slow.getCount() == 0);
            return unanswered
                ? new CommandResult(CommandResult.Outcome.UNKNOWN, "no answer")
                : scanned(request);
          }

          @Override
          public Setpoints setpoints() {
            throw new AssertionError("no setpoint is written here");
          }
        };
    ModbusServerSettings file = station.telemetry().modbus();
    service =
        ModbusService.start(
            new ModbusServerSettings(
                file.host(), 0, file.wordOrder(), file.readers(), file.writers(), file.numbers()),
            new ServedStation(
                station,
                loop,
                loop.events(),
                null,
                new CommandGate(loop, operations, journal::add),
                null,
                Accounts.of(null, journal::add),
                null,
                new SystemFaults(),
                loop.diagnostics(),
                journal::add,
                List.of()),
            nowMs::get);
  }

  @AfterEach
  void stop() throws IOException {
    service.close();
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Test
  void anUnknownLevelAndAHoleAreBadAndTheCounterMovesOnlyWithTheScan() throws Exception {
    start("");
    Socket scada = connect();
    assertEquals("0404ffffffff", ask(scada, "0401f40002"));
    assertEquals("03020000", ask(scada, "0329040001"));
    assertEquals("03028000", ask(scada, "0300020001"));
    assertEquals("0302ffff", ask(scada, "0302300001"));
    assertEquals("020100", ask(scada, "0229040001"));
    nowMs.set(700);
    assertEquals("03020000", ask(scada, "0300000001"));
    loop.scan();
    assertEquals("03020007", ask(scada, "0300000001"));
    for (int first = 0; first < 0x10000; first += 125) {
      assertTrue(
          ask(scada, "04%04x%04x".formatted(first, Math.min(125, 0x10000 - first)))
              .startsWith("04"));
    }
  }

  @Test
  void badRequestsGetTheirExceptionsAndPipelinedOnesTheirAnswers() throws Exception {
    start("write_from: 127.0.0.1");
    Socket scada = connect();
    for (String pair :
        List.of(
            "03 8303",
            "0300000000 8303",
            "030000007e 8303",
            "03ffff0002 8302",
            "0100000800 8103",
            "014e200001 8102",
            "2b0e0100 ab01",
            "050fa01234 8503",
            "10012c0002040001 9003",
            "0f0fa0 8f03",
            "0f0fa000020103 8f03")) {
      assertEquals(
          pair.substring(pair.indexOf(' ') + 1),
          ask(scada, pair.substring(0, pair.indexOf(' '))),
          pair);
    }
    scada
        .getOutputStream()
        .write(HEX.parseHex("00070000000600" + VERSION + "000800000006ff" + VERSION));
    assertEquals(
        "00070000000500" + IS_ONE + "000800000005ff" + IS_ONE,
        HEX.formatHex(scada.getInputStream().readNBytes(22)));
    scada.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
    assertClosed(scada);
    assertEquals(List.of(), given);
  }

  @Test
  void abandonedConnectionsMakeWayAndATrickleIsEnded() throws Exception {
    start("");
    Socket scada = connect();
    assertEquals(IS_ONE, ask(scada, VERSION));
    Socket firstSilent = connect();
    for (int more = 0; more < 60; more++) {
      connect();
    }
    assertEquals(IS_ONE, ask(connect(), VERSION));
    assertClosed(firstSilent);
    for (int more = 0; more < 40; more++) {
      assertEquals(IS_ONE, ask(scada, VERSION));
      assertEquals(IS_ONE, ask(connect(), VERSION));
    }
    Socket trickle = connect();
    trickle.getOutputStream().write(0);
    trickle.setSoTimeout(10);
    awaitWithTimePassing(
        () -> {
          try {
            return trickle.getInputStream().read() < 0;
          } catch (SocketTimeoutException stillOpen) {
            return false;
          }
        });
    assertEquals(IS_ONE, ask(scada, VERSION));
  }

  @Test
  void aClientThatNeverReadsHoldsUpNobodyAndIsDropped() throws Exception {
    start("");
    Socket deaf = new Socket();
    sockets.add(deaf);
    deaf.setReceiveBufferSize(1024);
    deaf.setSendBufferSize(1024);
    deaf.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), service.port()));
    Socket scada = connect();
    CompletableFuture<IOException> dropped =
        CompletableFuture.supplyAsync(
            () ->
                assertThrows(
                    IOException.class,
                    () -> {
                      for (int request = 0; request < 1_000_000; request++) {
                        send(deaf, "03232a007d");
                      }
                    }));
    awaitWithTimePassing(() -> ask(scada, VERSION).equals(IS_ONE) && dropped.isDone());
    assertTrue(dropped.get() instanceof SocketException);
  }

  @Test
  void onlyListedAddressesReadAndWrite() throws Exception {
    start("read_from: 10.0.0.0/8");
    assertClosed(connect());
    service.close();
    start("read_from: 127.0.0.0/8, write_from: 10.0.0.7");
    Socket stranger = connect();
    for (int poll = 0; poll < 5; poll++) {
      assertEquals("8601", ask(stranger, "0603ec0003"));
    }
    assertEquals("030400020005", ask(stranger, "0301360002"));
    assertEquals(1, journal.size());
    assertTrue(journal.get(0).text().contains("write_from"));
    assertEquals(List.of(), given);
  }

  @Test
  void aSlowCommandHoldsUpNoRead() throws Exception {
    start("write_from: 127.0.0.1");
    slow = new CountDownLatch(1);
    Socket writer = connect();
    send(writer, "050fa2ff00");
    await().pollDelay(Duration.ZERO).atMost(Duration.ofSeconds(60)).until(() -> !given.isEmpty());
    assertEquals("03020000", ask(connect(), "0301360001"));
    slow.countDown();
    assertEquals("050fa2ff00", reply(writer));
  }

  @Test
  void aValueWrittenAtEveryPollIsOneCommand() throws Exception {
    start("write_from: 127.0.0.1");
    Socket scada = connect();
    String holdOut = "0603ec0004";
    for (int poll = 0; poll < 20; poll++) {
      assertEquals(holdOut, ask(scada, holdOut));
    }
    assertEquals(1, given.size());
    for (int poll = 0; poll < 100; poll++) {
      nowMs.addAndGet(1_800_000);
      loop.scan();
      ask(scada, holdOut);
    }
    assertEquals(1, given.size());
    assertEquals("03020001", ask(scada, "0303ec0001"), "it ran out, and was not begun again");
    assertEquals("8604", ask(scada, holdOut));
    assertEquals("03020005", ask(scada, "0301360001"));
    ask(scada, "0603ec0000");
    assertEquals(holdOut, ask(scada, holdOut));
    assertEquals(2, given.size());

    given.clear();
    assertEquals("050fa20000", ask(scada, "050fa20000"));
    assertEquals(0, given.size());
    for (int poll = 0; poll < 20; poll++) {
      ask(scada, "050fa2ff00");
    }
    assertEquals(2, given.size());
    ask(scada, "050fa20000");
    assertEquals("050fa2ff00", ask(scada, "050fa2ff00"));
    assertEquals(3, given.size());
  }

  @Test
  void aStopGetsThroughHoweverOftenItWasWrittenAndAnAutoUndoesNone() throws Exception {
    start("write_from: 127.0.0.1");
    Socket scada = connect();
    String pump = loop.snapshot().settings().pumps().get(0).id();
    for (String code : List.of("0003", "0004")) {
      String stop = "0603ec" + code;
      given.clear();
      for (int round = 1; round <= 4; round++) {
        for (int poll = 0; poll < 3; poll++) {
          assertEquals(stop, ask(scada, stop));
        }
        assertEquals("0302" + code, ask(scada, "0303ec0001"));
        assertEquals("03020007", ask(scada, "0301360001"), "pending, as no I/O answers here");
        assertEquals(round, given.size());
        scanned(new CommandRequest("ana", new Command.SetMode(pump, Mode.AUTO)));
      }
    }
    ask(scada, "0603ec0001");
    ask(scada, "0603ec0001");
    scanned(new CommandRequest("ana", new Command.SetMode(pump, Mode.OFF)));
    assertEquals("8604", ask(scada, "0603ec0001"));
  }

  @Test
  void anUnknownOutcomeIsNoRefusal() throws Exception {
    start("write_from: 127.0.0.1");
    unanswered = true;
    Socket scada = connect();
    assertEquals("8605", ask(scada, "0603ec0003"));
    assertEquals("03020006", ask(scada, "0301360001"));
  }

  /** Each step is past a frame's time, and all together are short of an idle connection's. */
  private void awaitWithTimePassing(Callable<Boolean> condition) {
    await()
        .pollInterval(Duration.ofMillis(200))
        .atMost(Duration.ofSeconds(60))
        .until(
            () -> {
              nowMs.addAndGet(11_000);
              return condition.call();
            });
  }

  private CommandResult scanned(CommandRequest request) {
    Future<CommandResult> answer = loop.submit(request);
    loop.scan();
    try {
      return answer.get();
    } catch (InterruptedException | ExecutionException e) {
      throw new AssertionError(e);
    }
  }

  private Socket connect() throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port());
    socket.setSoTimeout(60_000);
    sockets.add(socket);
    return socket;
  }

  private static String ask(Socket socket, String request) throws IOException {
    send(socket, request);
    return reply(socket);
  }

  private static void send(Socket socket, String request) throws IOException {
    socket
        .getOutputStream()
        .write(HEX.parseHex("00010000%04x01%s".formatted(request.length() / 2 + 1, request)));
  }

  private static String reply(Socket socket) throws IOException {
    DataInputStream in = new DataInputStream(socket.getInputStream());
    in.readInt();
    return HEX.formatHex(in.readNBytes(in.readUnsignedShort())).substring(2);
  }

  private static void assertClosed(Socket socket) throws IOException {
    try {
      assertEquals(-1, socket.getInputStream().read());
    } catch (SocketException reset) {
      assertTrue(reset.getMessage().contains("reset"), reset.toString());
    }
  }
}
