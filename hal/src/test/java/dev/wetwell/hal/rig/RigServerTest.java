package dev.wetwell.hal.rig;

import static dev.wetwell.hal.TestPanel.OUTPUTS;
import static dev.wetwell.hal.TestPanel.P1;
import static dev.wetwell.hal.TestPanel.P2;
import static dev.wetwell.hal.TestPanel.RIO;
import static dev.wetwell.hal.TestPanel.freePort;
import static dev.wetwell.hal.TestPanel.on;
import static dev.wetwell.hal.TestPanel.readings;
import static dev.wetwell.hal.TestPanel.relays;
import static dev.wetwell.hal.TestPanel.rio;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.wiring.ModbusDevice;
import dev.wetwell.config.wiring.Wiring;
import dev.wetwell.controller.signal.Reading;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests and replies are in hex: unit, function and data. */
@Timeout(60)
class RigServerTest {
  private final List<Socket> clients = new ArrayList<>();
  private RigServer rig;
  private Socket plc;

  @BeforeEach
  void start() throws IOException {
    rig = RigServer.start(new Wiring(List.of(rio(0, 1))), OUTPUTS, readings(0x1234));
    plc = connect();
  }

  @AfterEach
  void close() throws IOException {
    rig.close();
    for (Socket client : clients) {
      client.close();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "first readings and a gap,       01 04 0000 0002,          01 04 04 1234 0000",
    "an inverted output starts high, 01 01 0000 0010,          01 01 02 04 00",
    "an inverted contact rests high, 01 02 0000 0010,          01 02 02 08 00",
    "up to the highest wired,        01 03 0027 0002,          01 03 04 0000 0000",
    "past the highest wired,         01 03 0028 0002,          01 83 02",
    "a coil that is not there,       01 05 0010 ff00,          01 85 02",
    "a count of none,                01 04 0000 0000,          01 84 03",
    "a count too large,              01 01 0000 07d1,          01 81 03",
    "neither on nor off,             01 05 0000 5500,          01 85 03",
    "fewer values than counted,      01 10 0000 0002 02 0001,  01 90 03",
    "cut short,                      01 04 00,                 01 84 03",
    "an unknown function,            01 2b 0e 01 00,           01 ab 01",
    "another unit,                   09 04 0000 0001,          09 84 0b",
    "the usual stand-in for a unit,  ff 04 0000 0001,          ff 04 02 1234"
  })
  void answers(String what, String request, String reply) throws IOException {
    assertEquals(reply.replace(" ", ""), ask(plc, request), what);
  }

  @Test
  void coilsBecomeOutputs() throws IOException {
    assertEquals(on(), rig.outputs());
    assertEquals("01050000ff00", ask(plc, "01 05 0000 ff00"));
    assertEquals(on(P1), rig.outputs());
    assertEquals("010f00000003", ask(plc, "01 0f 0000 0003 01 00"));
    assertEquals(on(P2), rig.outputs());
  }

  @Test
  void spareRegistersKeepWhatIsWritten() throws IOException {
    assertEquals("01060001ffff", ask(plc, "01 06 0001 ffff"));
    assertEquals("011000020002", ask(plc, "01 10 0002 0002 04 0102 0304"));
    rig.show(readings(1));
    assertEquals("010306ffff01020304", ask(plc, "01 03 0001 0003"));
  }

  @ParameterizedTest
  @CsvSource({"-3, 0000", "9.5, 000a", "70000, ffff", "NaN, 0000"})
  void levelsAreRoundedAndClamped(double level, String register) throws IOException {
    rig.show(readings(level));
    assertEquals("010402" + register, ask(plc, "01 04 0000 0001"));
  }

  @Test
  void aDeadModuleIgnoresRequestsUntilItIsGoodAgain() throws IOException {
    List<Reading> dead = readings(1);
    dead.set(RIO.slot(), Reading.UNKNOWN);
    rig.show(dead);
    send(plc, "01 05 0000 ff00");
    plc.shutdownOutput();
    assertEquals(-1, plc.getInputStream().read());
    assertEquals(on(), rig.outputs());

    rig.show(readings(1));
    assertEquals("0104020001", ask(connect(), "01 04 0000 0001"));
  }

  @Test
  void abandonedConnectionsMakeWayAndTheBusyOneStays() throws IOException {
    for (int i = 0; i < 2 * RigPort.MAX_CLIENTS; i++) {
      assertEquals("0104021234", ask(connect(), "01 04 0000 0001"));
      assertEquals("0104021234", ask(plc, "01 04 0000 0001"));
    }
    assertEquals(-1, clients.get(1).getInputStream().read());
  }

  @Test
  void aBusyPortIsNamedAndNothingIsLeftListening() throws IOException {
    ModbusDevice spare = relays(freePort(), 1);
    Wiring clashing = new Wiring(List.of(spare, rio(port(), 1)));

    IOException failure =
        assertThrows(IOException.class, () -> RigServer.start(clashing, OUTPUTS, readings(1)));

    String message = failure.getMessage();
    assertTrue(message.startsWith("Cannot serve device rio at 127.0.0.1:" + port()), message);
    RigServer.start(new Wiring(List.of(spare)), OUTPUTS, readings(1)).close();
  }

  private int port() {
    return rig.wiring().modbus().get(0).port();
  }

  private Socket connect() throws IOException {
    Socket client = new Socket(InetAddress.getLoopbackAddress(), port());
    clients.add(client);
    client.setSoTimeout(30_000);
    return client;
  }

  private static void send(Socket client, String request) throws IOException {
    String body = request.replace(" ", "");
    String frame = "beef0000%04x%s".formatted(body.length() / 2, body);
    client.getOutputStream().write(HexFormat.of().parseHex(frame));
  }

  private static String ask(Socket client, String request) throws IOException {
    send(client, request);
    DataInputStream in = new DataInputStream(client.getInputStream());
    assertEquals(0xbeef0000, in.readInt());
    return HexFormat.of().formatHex(in.readNBytes(in.readUnsignedShort()));
  }
}
