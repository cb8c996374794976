package dev.wetwell.hmi.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.alarm.SystemFault;
import jakarta.mail.Multipart;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The monthly report against aiosmtpd. */
@Timeout(120)
class ReportMailIT {
  private static final String SERVER =
      """
      import sys
      from aiosmtpd.controller import Controller
      from aiosmtpd.handlers import Mailbox
      Controller(Mailbox(sys.argv[2]), "127.0.0.1", int(sys.argv[1]), ready_timeout=60, server_hostname="localhost").start()
      print("listening", flush=True)
      sys.stdin.read()
      """;

  @TempDir Path home;

  @Test
  void itArrivesOnceWithItsAttachmentWhenTheServerIsBack() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    MonthlyMailBench lift =
        new MonthlyMailBench(
            """
            email: {server: "127.0.0.1:%d", security: none, from: lift@example.org}
            recipients:
              duty: {email: duty@example.org}
              permits: {email: permits@example.org, report: only}
            """
                .formatted(port),
            home,
            "2026-03-30T12:00:00Z",
            MailChannel.forReports(Channel.mailSenders()));
    lift.runUntil("2026-04-01T05:00:00Z");
    assertEquals(Set.of(SystemFault.REPORT_NOT_SENT), lift.faults.present().keySet());

    Path inbox = home.resolve("inbox");
    Process server =
        new ProcessBuilder("/usr/bin/python3", "-c", SERVER, "" + port, "" + inbox)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (BufferedReader said = server.inputReader(StandardCharsets.UTF_8)) {
      assertEquals("listening", said.readLine());
      lift.runUntil("2026-04-01T07:00:00Z");
      lift.restartAt("2026-04-01T07:00:00Z");
      lift.runUntil("2026-04-01T09:00:00Z");
    } finally {
      server.destroyForcibly().waitFor();
    }

    assertEquals(Map.of(), lift.faults.present());
    List<Path> mails;
    try (Stream<Path> files = Files.list(inbox.resolve("new"))) {
      mails = files.toList();
    }
    assertEquals(1, mails.size());
    try (InputStream bytes = Files.newInputStream(mails.get(0))) {
      MimeMessage mail = new MimeMessage(Session.getInstance(new Properties()), bytes);
      Multipart parts = (Multipart) mail.getContent();
      assertEquals("permits@example.org", mail.getHeader("X-RcptTo", ""));
      assertEquals("Côte Road: operating report for March 2026", mail.getSubject());
      assertTrue(parts.getBodyPart(0).getContent().toString().contains("216.0 m³"));
      assertEquals("attachment", parts.getBodyPart(1).getDisposition());
      assertEquals("lift-report-2026-03.html", parts.getBodyPart(1).getFileName());
      assertTrue(parts.getBodyPart(1).getContent().toString().contains("<h1>Côte Road</h1>"));
    }
  }
}
