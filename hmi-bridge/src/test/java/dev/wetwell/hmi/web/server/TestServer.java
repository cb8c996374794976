package dev.wetwell.hmi.web.server;

import com.google.gson.JsonObject;
import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.hmi.account.Accounts;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Route;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;
import org.bouncycastle.crypto.generators.OpenBSDBCrypt;

/** A server on loopback with no station behind it, and an account for each role, named for it. */
final class TestServer implements AutoCloseable {
  static final String PASSWORD = "wet well: größer";
  static final int TIMEOUT_MS = 30_000;

  final EventStreams streams = new EventStreams();
  final AtomicInteger orders = new AtomicInteger();
  final WebServer server;
  private final List<Socket> sockets = new ArrayList<>();

  TestServer(Path dataDir, boolean anybodyMayRead) throws IOException {
    this(dataDir, new WebSettings("127.0.0.1", 0, anybodyMayRead, List.of("Elm.example"), null));
  }

  TestServer(Path dataDir, WebSettings settings) throws IOException {
    // At the cheapest cost, or each login would take a fraction of a second.
    String hash = OpenBSDBCrypt.generate(PASSWORD.toCharArray(), new byte[16], 4);
    Files.writeString(
        dataDir.resolve("accounts.json"),
        Stream.of(Role.values())
            .map(
                role ->
                    "{name: %s, role: %s, passwordHash: '%s'}".formatted(role.key(), role, hash))
            .collect(Collectors.joining(",", "{version: 1, accounts: [", "]}")));
    byte[] large = new byte[1 << 20];
    server =
        WebServer.start(
            settings,
            Accounts.of(dataDir, note -> {}),
            dataDir,
            List.of(
                Route.get("/read", ctx -> Exchange.json(ctx, new JsonObject())),
                Route.get("/large", ctx -> ctx.result(large)),
                Route.get("/stream", streams::join),
                Route.get("/broken", ctx -> Integer.parseInt("an inner detail")),
                Route.get(
                    "/replaced",
                    ctx -> {
                      throw new NoClassDefFoundError("an inner detail");
                    }),
                Route.get(
                    "/cut",
                    ctx -> {
                      ctx.res().getOutputStream().write(large, 0, 100_000);
                      throw new IOException("the disk failed");
                    }),
                Route.post(
                    "/order",
                    Role.OPERATOR,
                    ctx -> {
                      Exchange.json(ctx, Exchange.body(ctx));
                      orders.incrementAndGet();
                    })));
  }

  static ConditionFactory soon() {
    return Awaitility.await()
        .pollInSameThread()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofMillis(TIMEOUT_MS));
  }

  static String as(String name) {
    return as(name, PASSWORD);
  }

  static String as(String name, String password) {
    return "Authorization: Basic "
        + Base64.getEncoder()
            .encodeToString((name + ":" + password).getBytes(StandardCharsets.UTF_8));
  }

  String authority() {
    return server.address().getAuthority();
  }

  /** It closes with the site. */
  Socket connect() throws IOException {
    Socket socket = new Socket();
    sockets.add(socket);
    socket.setReceiveBufferSize(4096);
    socket.setSoTimeout(TIMEOUT_MS);
    socket.connect(
        new InetSocketAddress(InetAddress.getLoopbackAddress(), server.address().getPort()));
    return socket;
  }

  /** Sends a request, and reads nothing. */
  Socket ask(Socket socket, String methodAndPath, String body, String... headers)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(headers));
    if (lines.stream().noneMatch(line -> line.startsWith("Host:"))) {
      lines.add("Host: " + authority());
    }
    if (lines.stream().noneMatch(line -> line.matches("(Content-Length|Transfer-Encoding):.*"))) {
      lines.add("Content-Length: " + body.getBytes(StandardCharsets.UTF_8).length);
    }
    String head = methodAndPath + " HTTP/1.1\r\n" + String.join("\r\n", lines) + "\r\n\r\n";
    socket.getOutputStream().write((head + body).getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  Reply send(String methodAndPath, String body, String... headers) throws IOException {
    try (Socket socket = ask(connect(), methodAndPath, body, headers)) {
      return Reply.read(socket, methodAndPath.startsWith("HEAD"));
    }
  }

  Reply get(String path, String... headers) throws IOException {
    return send("GET " + path, "", headers);
  }

  Reply logIn(String name, String password, String... headers) throws IOException {
    return send(
        "POST /api/v1/login",
        "{\"name\": \"%s\", \"password\": \"%s\"}".formatted(name, password),
        headers);
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : sockets) {
      socket.close();
    }
    server.close();
  }
}
