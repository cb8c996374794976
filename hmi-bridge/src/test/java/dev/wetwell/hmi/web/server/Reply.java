package dev.wetwell.hmi.web.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import org.eclipse.jetty.http.HttpTester;

/** An answer, as read from a bare socket. */
record Reply(HttpTester.Response parsed) {

  static Reply read(Socket socket, boolean headOnly) throws IOException {
    HttpTester.Response parsed =
        HttpTester.parseResponse(HttpTester.from(socket.getInputStream()), headOnly);
    if (parsed == null) {
      throw new EOFException("the answer was cut short");
    }
    return new Reply(parsed);
  }

  /** Reads until this text has come, and returns all that did. */
  static String upTo(Socket socket, String end) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.indexOf(end, Math.max(0, text.length() - end.length())) < 0) {
      int next = socket.getInputStream().read();
      if (next < 0) {
        throw new EOFException("it ended before " + end);
      }
      text.append((char) next);
    }
    return text.toString();
  }

  int status() {
    return parsed.getStatus();
  }

  /** Empty if there is none. */
  String header(String name) {
    return parsed.contains(name) ? parsed.get(name) : "";
  }

  String text() {
    return new String(parsed.getContentBytes(), StandardCharsets.UTF_8);
  }

  JsonObject json() {
    return JsonParser.parseString(text()).getAsJsonObject();
  }

  /** The header with which a browser would answer this one's Set-Cookie. */
  String cookie() {
    return "Cookie: " + header("Set-Cookie").split(";", -1)[0];
  }

  void isError(int status, String words) {
    assertEquals(status, status(), text());
    assertEquals("application/json", header("Content-Type"));
    assertTrue(json().get("error").getAsString().contains(words), text());
  }
}
