package dev.wetwell.hmi.web.server;

import static dev.wetwell.hmi.web.server.TestServer.as;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.WebSettings;
import dev.wetwell.hmi.web.route.Exchange;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every request here goes to the test's own server: the names are only text in its headers. */
class CrossSiteFilterTest {
  private static TestServer site;

  @BeforeAll
  static void start(@TempDir Path dataDir) throws IOException {
    site = new TestServer(dataDir, true);
  }

  @AfterAll
  static void stop() throws IOException {
    site.close();
  }

  @ParameterizedTest
  @CsvSource({
    "200, Content-Type: application/x-www-form-urlencoded,",
    "200, Origin: http://elm.example:8080,",
    "200, Origin: https://proxy.example, Sec-Fetch-Site: same-origin",
    "200, Origin: null, X-Requested-With: wetwell",
    "200, Referer: http://elm.example:8080/page,",
    "403, Origin: http://other.example,",
    "403, Origin: http://other.example, X-Requested-With: wetwell",
    "403, Origin: http://elm.example:8081,",
    "403, Origin: http://elm.example:8080.other.example,",
    "403, Origin: null,",
    "403, Referer: http://other.example/elm.example:8080,",
    "403, Sec-Fetch-Site: cross-site,",
    "403, Sec-Fetch-Site: same-site,"
  })
  void anOrderFromAnotherSiteIsRefusedWhateverItsPassword(int status, String header, String more)
      throws IOException {
    int before = site.orders.get();
    Reply reply =
        site.send(
            "POST /order",
            "{}",
            as("operator"),
            "Host: elm.example:8080",
            header,
            more == null ? "Accept: */*" : more);
    assertEquals(status, reply.status(), reply.text());
    assertEquals(status == 200 ? before + 1 : before, site.orders.get());
    assertEquals("", reply.header("Access-Control-Allow-Origin"));
  }

  @Test
  void onlyAddressesAndListedNamesAreAnswered() throws IOException {
    for (String host : List.of("192.0.2.7", "[::1]:80", "LOCALHOST:1", "elm.example.:8080")) {
      assertEquals(200, site.get("/read", "Host: " + host).status(), host);
    }
    for (String host : List.of("other.example", "127.0.0.1.other.example", "a.elm.example")) {
      site.get("/read", "Host: " + host).isError(403, "web.hosts");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``|empty",
        "[]|not an object",
        "{'a': 1}|not JSON",
        "{\"a\": NaN}|not JSON",
        "{\"a\": 1,}|not JSON",
        "{\"a\": 1} {}|not JSON",
        "{\"a\": |not JSON",
        "a=1&b=2|not JSON",
        "{\"a\": {\"b\": 1, \"b\": 2}}|given twice",
        "{\"a\": [[[[[[[[1]]]]]]]]}|8 deep"
      })
  void aBodyIsStrictJson(String body, String words) throws IOException {
    site.send("POST /order", body, as("operator")).isError(400, words);
  }

  @Test
  void aBodyOfTinyValuesIsRefusedBeforeItFillsTheHeap() throws IOException {
    String body = "{\"a\": [" + "{},".repeat(20_000) + "{}]}";
    site.send("POST /order", body, as("operator")).isError(400, "more than 2000 values");
  }

  @Test
  void aBodyMayHaveAByteOrderMarkOrComeInChunks() throws IOException {
    assertEquals(
        "{\"a\":\"é\"}",
        site.send("POST /order", "\uFEFF{\"a\": \"é\"}\r\n", as("operator")).text());
    assertEquals(
        "{}",
        site.send(
                "POST /order",
                "1\r\n{\r\n1\r\n}\r\n0\r\n\r\n",
                as("operator"),
                "Transfer-Encoding: chunked")
            .text());
  }

  @Test
  void aBodyMayComeLate() throws IOException {
    Socket socket =
        site.ask(
            site.connect(),
            "POST /order",
            "",
            as("operator"),
            "Content-Length: 2",
            "Expect: 100-continue");
    assertTrue(Reply.upTo(socket, "\r\n\r\n").startsWith("HTTP/1.1 100"));
    socket.getOutputStream().write(new byte[] {'{', '}'});
    assertEquals("{}", Reply.read(socket, false).text());
  }

  @Test
  void sizesAreLimited() throws IOException {
    String longest = "{}" + " ".repeat(Exchange.LONGEST_BODY - 2);
    assertEquals(200, site.send("POST /order", longest, as("operator")).status());
    site.send("POST /order", longest + " ", as("operator")).isError(413, "64 KiB");
    site.send("POST /order", "", "Content-Length: 99999999999").isError(413, "64 KiB");
    site.send(
            "POST /order",
            "10001\r\n" + longest + " \r\n0\r\n\r\n",
            as("operator"),
            "Transfer-Encoding: chunked")
        .isError(413, "64 KiB");
    site.get("/read", "X-Long: " + "x".repeat(9000)).isError(431, "8 KiB");
  }

  @ParameterizedTest
  @CsvSource({
    "GET /broken, 500",
    "GET /replaced, 500",
    "GET /api/v1/nothing, 404",
    "POST /nothing, 404",
    "GET /order, 405",
    "DELETE /read, 405",
    "OPTIONS /order, 405",
    "TRACE /read, 405",
    "BREW /read, 404",
    "GET /../openapi.yaml, 400",
    "GET /vendor/..%2F..%2Fopenapi.yaml, 404",
    "GET /%zz, 400",
    "GET /vendor, 404",
    "nonsense, 505"
  })
  void everyErrorIsJsonWithTheSafeHeadersAndNoInsides(String request, int status)
      throws IOException {
    Reply reply = site.send(request, "");
    reply.isError(status, "");
    assertTrue(reply.header("Content-Security-Policy").contains("frame-ancestors 'none'"));
    assertEquals("nosniff", reply.header("X-Content-Type-Options"));
    assertEquals("no-referrer", reply.header("Referrer-Policy"));
    assertEquals("", reply.header("Server"));
    assertFalse(
        reply.text().matches("(?is).*(exception|jetty|javalin|inner detail).*"), reply.text());
  }

  @Test
  void thereIsNoWebSocket() throws IOException {
    site.get(
            "/read",
            "Connection: Upgrade",
            "Upgrade: websocket",
            "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
            "Sec-WebSocket-Version: 13")
        .isError(404, "");
  }

  @Test
  void aDownloadThatFailsDoesNotLookWhole() {
    assertThrows(IOException.class, () -> site.get("/cut"));
  }

  @Test
  void filesAreTypedAndRevalidated() throws IOException {
    Reply style = site.get("/vendor/uPlot.min.css");
    assertTrue(style.text().startsWith(".uplot"));
    assertTrue(style.header("Content-Type").startsWith("text/css"));
    assertEquals("no-cache", style.header("Cache-Control"));
    assertFalse(style.header("Content-Security-Policy").contains("unsafe"));
    String known = "If-None-Match: " + style.header("ETag");
    assertEquals(304, site.get("/vendor/uPlot.min.css", known).status());
    Reply script = site.get("/vendor/uPlot.esm.js", known, "Accept-Encoding: gzip");
    assertEquals(200, script.status());
    assertEquals("gzip", script.header("Content-Encoding"));
    assertTrue(script.header("Content-Type").startsWith("text/javascript"));
    assertEquals("no-store", site.get("/read").header("Cache-Control"));
  }

  @Test
  void aPortInUseIsNamed(@TempDir Path dataDir) {
    int port = site.server.address().getPort();
    String told =
        assertThrows(
                IOException.class,
                () -> new TestServer(dataDir, new WebSettings("127.0.0.1", port, false)))
            .getMessage();
    assertTrue(told.contains("port " + port) && told.contains("web.listen"), told);
  }
}
