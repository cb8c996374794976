package dev.wetwell.bench.telemetry;

import dev.wetwell.deploy.testing.Child;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Instant;

/**
 * A duplex station's topics on a connection of its own, with no controller behind them. It writes
 * MQTT itself, since a thousand of Paho's clients would be thousands of threads.
 */
final class SimulatedStation implements AutoCloseable {
  static final int ALARMS = 60;

  private static final int CONNECT = 0x10;
  private static final int PUBLISH_RETAINED = 0x31;
  private static final String TEXT =
      "\"The level is above the high-level alarm. Check that the pumps run and deliver.\"";

  final String id;

  private final Socket socket;
  private final OutputStream out;

  SimulatedStation(String id, int port) throws IOException {
    this.id = id;
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setTcpNoDelay(true);
    socket.setSoTimeout((int) Child.TIMEOUT.toMillis());
    out = new BufferedOutputStream(socket.getOutputStream());
    // Version 3.1.1, a clean session, an hour's keep-alive, and the client id.
    packet(CONNECT, "MQTT", "\4\2\16\20\0" + (char) id.length() + id);
    out.flush();
    if (socket.getInputStream().readNBytes(4)[3] != 0) {
      throw new IOException("the broker refuses " + id);
    }
    for (int alarm = 0; alarm < ALARMS; alarm++) {
      point("alarms/a" + alarm + "/state", "", "\"normal\"");
      point("alarms/a" + alarm + "/priority", "", "\"critical\"");
      point("alarms/a" + alarm + "/text", "", TEXT);
    }
    for (String flag : new String[] {"P1/running", "P1/available", "P2/running", "P2/available"}) {
      point("pumps/" + flag, "", "true");
    }
    point("station/name", "", "\"Station " + id + "\"");
    point("well/time_to_overflow", "s", "86400");
    publish("heartbeat", "{\"time\":\"" + Instant.now() + "\",\"every_s\":300,\"commands\":true}");
    publish("status", "online");
    level(1);
  }

  synchronized void level(double levelM) throws IOException {
    point("well/level", "m", Double.toString(levelM));
    out.flush();
  }

  synchronized void raise(String alarm) throws IOException {
    point("alarms/" + alarm + "/state", "", "\"unacknowledged\"");
    out.flush();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void point(String path, String unit, String value) throws IOException {
    publish(
        path,
        "{\"value\":"
            + value
            + ",\"unit\":\""
            + unit
            + "\",\"quality\":\"good\",\"time\":\""
            + Instant.now()
            + "\"}");
  }

  private void publish(String path, String payload) throws IOException {
    packet(PUBLISH_RETAINED, "wetwell/" + id + "/" + path, payload);
  }

  private void packet(int type, String name, String rest) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    new DataOutputStream(body).writeUTF(name);
    body.write(rest.getBytes(StandardCharsets.US_ASCII));
    out.write(type);
    int length = body.size();
    for (; length > 127; length >>= 7) {
      out.write(length | 128);
    }
    out.write(length);
    body.writeTo(out);
  }
}
