package dev.wetwell.hmi.notify;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportMailTest {
  private static final String SERVER = "email: {server: 127.0.0.1, from: lift@example.org}\n";
  private static final String RECIPIENTS =
      SERVER
          + "recipients: {duty: {email: duty@example.org}, permits: {email: permits@example.org, report: only}}";

  @TempDir Path dataDir;
  private final List<String> taken = new ArrayList<>();
  private boolean serverIsDown;

  @Test
  void eachMonthGoesOnceAfterItsLocalEndAndOnlyToThoseWhoAsk() throws Exception {
    MonthlyMailBench lift = lift("2026-03-30T12:00:00Z");
    lift.runUntil("2026-04-01T04:00:00Z");
    assertEquals(List.of(), taken);
    lift.runUntil("2026-04-01T04:15:00Z");
    assertEquals(List.of("permits: operating report for March 2026"), taken);

    lift.restartAt("2026-04-30T12:00:00Z");
    lift.runUntil("2026-05-01T12:00:00Z");
    assertEquals(List.of(month("March"), month("April")), taken);
    assertEquals("sent to permits: the operating report for April 2026", lift.journal.get(1));
    assertFalse(Files.readString(dataDir.resolve(SentReports.NAME)).contains("example.org"));
  }

  @Test
  void aNewAddressGetsTheLastMonthAndNoBacklog() throws Exception {
    MonthlyMailBench lift = lift("2026-04-10T12:00:00Z");
    Stream.of(1, 2, 3).forEach(month -> lift.record(LocalDate.of(2026, month, 5)));
    lift.runUntil("2026-04-10T13:00:00Z");
    assertEquals(List.of(month("March")), taken);
  }

  @Test
  void aServerThatIsDownIsToldOfAndCostsNoMonth() throws Exception {
    MonthlyMailBench lift = lift("2026-03-31T12:00:00Z");
    serverIsDown = true;
    lift.runUntil("2026-04-01T04:10:00Z");
    assertEquals(Map.of(), lift.faults.present());
    lift.runUntil("2026-04-01T06:00:00Z");
    assertEquals(
        Map.of(SystemFault.REPORT_NOT_SENT, "To permits: it is down."), lift.faults.present());
    assertEquals(
        List.of("not yet sent to permits, since it is down: the monthly operating report"),
        lift.journal);

    serverIsDown = false;
    lift.restartAt("2026-05-03T12:00:00Z");
    lift.runUntil("2026-05-03T15:00:00Z");
    assertEquals(List.of(month("March"), month("April")), taken);
    assertEquals(Map.of(), lift.faults.present());
  }

  @Test
  void aClockThatIsBehindOrBrieflyAheadSendsNothingAgainOrEarly() throws Exception {
    MonthlyMailBench lift = lift("2026-03-31T12:00:00Z");
    lift.runUntil("2026-04-02T12:00:00Z");
    lift.restartAt("2026-03-31T22:00:00Z");
    lift.runUntil("2026-04-01T12:00:00Z");
    lift.restartAt("1970-01-01T00:00:00Z");
    lift.runUntil("1970-01-01T02:00:00Z");
    lift.setClock("2026-06-01T12:00:00Z");
    lift.runUntil("2026-06-01T12:05:00Z");
    lift.setClock("2026-04-03T12:00:00Z");
    lift.recordFromHere();
    lift.runUntil("2026-04-03T15:00:00Z");
    assertEquals(List.of(month("March")), taken);
  }

  @Test
  void aMonthThatWentTooSoonIsCorrectedAtItsRealEnd() throws Exception {
    MonthlyMailBench lift = lift("2026-03-29T12:00:00Z");
    lift.runUntil("2026-03-29T13:00:00Z");
    lift.restartAt("2026-09-01T12:00:00Z");
    lift.runUntil("2026-09-01T13:00:00Z");
    lift.setClock("2026-03-29T14:00:00Z");
    lift.recordFromHere();
    lift.runUntil("2026-04-02T12:00:00Z");
    assertEquals(
        List.of(month("March"), "permits: corrected operating report for March 2026"), taken);
  }

  @Test
  void theReleasedFileOpensAndALaterOneHoldsTheMailUp() throws Exception {
    Path file = dataDir.resolve(SentReports.NAME);
    Files.copy(Path.of("src/test/resources/version-1", SentReports.NAME), file);
    MonthlyMailBench lift = lift("2026-03-31T12:00:00Z");
    lift.runUntil("2026-04-01T12:00:00Z");
    assertEquals(List.of(), taken);

    Files.writeString(file, "{\"version\": 99}");
    lift.restartAt("2026-04-01T12:00:00Z");
    lift.runUntil("2026-04-01T13:00:00Z");
    assertEquals(Set.of(SystemFault.REPORT_NOT_SENT), lift.faults.present().keySet());

    Files.writeString(file, "{\"version\": 1, \"mailboxes\": {\"a\": {\"March\": {}}}}");
    lift.runUntil("2026-04-01T15:00:00Z");
    assertEquals(List.of(month("March")), taken);
    assertEquals(Map.of(), lift.faults.present());
  }

  @Test
  void theFileSaysWhoGetsAlarmsAndWhoTheReport() throws Exception {
    NotifySettings settings =
        MonthlyMailBench.station(
                RECIPIENTS.replace("}}", "}, chief: {email: chief@example.org, report: yes}}"))
            .telemetry()
            .notifications();
    assertEquals(
        List.of("duty", "chief"),
        settings.recipients().stream().map(NotifySettings.Recipient::name).toList());
    assertEquals(
        List.of("permits", "chief"),
        settings.reportReaders().stream().map(NotifySettings.ReportReader::name).toList());

    for (String wrong : List.of("report: monthly", "report: only, short: true")) {
      String text = RECIPIENTS.replace("report: only", wrong);
      String problem =
          assertThrows(BadInput.class, () -> MonthlyMailBench.station(text)).getMessage();
      assertTrue(problem.contains("permits.report"), problem);
    }
  }

  private static String month(String name) {
    return "permits: operating report for " + name + " 2026";
  }

  private MonthlyMailBench lift(String begins) throws BadInput {
    return new MonthlyMailBench(
        RECIPIENTS,
        dataDir,
        begins,
        (to, subject, text, report) -> {
          if (serverIsDown) {
            throw new IOException("it is down");
          }
          taken.add(subject.replace("Côte Road", to.address().replace("@example.org", "")));
        });
  }
}
