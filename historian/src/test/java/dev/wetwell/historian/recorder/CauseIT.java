package dev.wetwell.historian.recorder;

import static dev.wetwell.historian.recorder.IncidentBench.MINUTE_MS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.controller.cause.FloodAccount;
import dev.wetwell.controller.cause.LikelyCause;
import dev.wetwell.controller.cause.LikelyCause.Kind;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.history.History;
import dev.wetwell.controller.history.Overflow;
import dev.wetwell.controller.pump.Mode;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.history.Historian;
import dev.wetwell.historian.incident.IncidentFolder;
import dev.wetwell.historian.incident.IncidentRecord;
import dev.wetwell.historian.incident.RecordEnding;
import dev.wetwell.historian.replay.Review;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Floods whose true cause is known, as their incident record and the history alone tell them. */
class CauseIT {
  @TempDir Path root;

  private IncidentBench bench;
  private Recording recording;
  private Historian historian;

  @AfterEach
  void stop() {
    historian.close();
  }

  @Test
  void aPowerCut() throws Exception {
    begin(CauseIT::withMainsContact, 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 20);
    Review review = spills(Kind.POWER, "Likely a failure of the mains.", 30);
    tells(
        review,
        "The mains failed, which kept P1 and P2 from pumping.",
        "The high-water alarm came at a reading of 3.2",
        "The well began to overflow at a reading of 4.49 m, with no pump running.",
        "The motors had power again.",
        "The overflow ended, with",
        "The high-water alarm cleared.");
    Matcher volume = Pattern.compile("about ([\\d.]+) m3 spilled").matcher(review.outcome());
    assertTrue(volume.find(), review.outcome());
    assertEquals(
        bench.plant.overflowM3(),
        Double.parseDouble(volume.group(1)),
        0.1 * bench.plant.overflowM3());
  }

  @Test
  void aPowerCutThatNoContactShows() throws Exception {
    begin(text -> text, 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 20);
    spills(Kind.POWER, "Likely a loss of power, since every pump failed to start.", 30);
  }

  @Test
  void pumpsLeftOffLongBefore() throws Exception {
    begin(text -> text, 0.004);
    bench.command(new Command.SetMode("P1", Mode.OFF));
    bench.command(new Command.SetMode("P2", Mode.OFF));
    Review review = spills(Kind.PUMPS_OFF, "Likely P1 and P2 left Off.", 90);
    tells(review, "Before the record begins: P1 was switched Off.", "began to overflow");
    assertTrue(review.outcome().contains("still overflowing"), review.outcome());
    assertFalse(review.toString().contains("operator"));
  }

  @Test
  void aTripInAnInflowThatNeedsBothPumps() throws Exception {
    begin(text -> text, 0.045);
    suffer(InjectedFault.Kind.FAULT, 1, 0, 25);
    Review review = spills(Kind.TRIP, "Likely P2 tripped (starter fault).", 40);
    tells(
        review,
        "P2 tripped",
        "with only P1 running",
        "The trip of P2 was over.",
        "The overflow ended, with P1 and P2 running.");
  }

  @Test
  void aBlockedPump() throws Exception {
    begin(text -> text, 0.02);
    suffer(InjectedFault.Kind.NO_DISCHARGE, 0, 0, 200);
    bench.run(30 * MINUTE_MS);
    bench.inflowM3s = 0.045;
    spills(Kind.WEAK_PUMP, "Likely P1 blocked or air-locked.", 25);
  }

  @Test
  void wornPumps() throws Exception {
    begin(text -> text, 0.008);
    suffer(InjectedFault.Kind.WORN, 0, 0.5, 999);
    suffer(InjectedFault.Kind.WORN, 1, 0.5, 999);
    bench.run(200 * MINUTE_MS);
    bench.inflowM3s = 0.045;
    spills(Kind.WEAK_PUMP, "Likely P1 and P2 worn or partly blocked.", 25);
  }

  @Test
  void aTransducerThatReadsLow() throws Exception {
    begin(text -> text, 0.02);
    suffer(InjectedFault.Kind.OFFSET, 0, -1.8, 60);
    bench.run(25 * MINUTE_MS);
    Review review = review();
    assertEquals(Kind.LEVEL_INSTRUMENT, review.causeKind(), review.toString());
    assertTrue(review.outcome().contains("Whether it spilled is not known"), review.outcome());
  }

  @Test
  void lostIo() throws Exception {
    begin(text -> text, 0.02);
    suffer(InjectedFault.Kind.RESET, 0, 0, 20);
    Review review = spills(Kind.IO_LOST, "Likely the loss of I/O device rio.", 30);
    tells(review, "I/O device rio did not answer", "The well was found overflowing");
    assertTrue(review.outcome().contains("How much spilled is not known"), review.outcome());
  }

  @Test
  void aStormBeyondThePumpsDespiteABriefPowerCut() throws Exception {
    begin(CauseIT::withMainsContact, 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 2);
    bench.run(6 * MINUTE_MS);
    bench.inflowM3s = 0.08;
    bench.run(15 * MINUTE_MS);
    bench.inflowM3s = 0.01;
    Review review =
        spills(
            Kind.INFLOW,
            "Likely more inflow than the pumps can lift (about 80 L/s against their 60 L/s).",
            10);
    tells(review, "The overflow ended, with P1 and P2 running, likely because the inflow eased.");
  }

  @Test
  void theControllerBeingDown() throws Exception {
    begin(text -> text, 0.02);
    recording.breakOff(RecordEnding.STOPPED);
    historian.close();
    bench.restartAfter(30 * MINUTE_MS);
    follow();
    Review review =
        spills(Kind.CONTROLLER_DOWN, "Likely the controller not running, as in a power cut.", 10);
    assertTrue(review.outcome().contains("How much spilled is not known"), review.outcome());
  }

  @Test
  void aTripThatDidNoHarmIsGivenNoCause() throws Exception {
    begin(text -> text, 0.01);
    bench.trip(0);
    bench.run(12 * MINUTE_MS);
    Review review = review();
    assertNull(review.cause());
    assertTrue(review.outcome().startsWith("The record shows no high water"), review.outcome());
    tells(review, "P1 tripped (starter fault)");
  }

  @Test
  void anOverflowWhoseTrendsAreGoneHasNoKnownCause() throws Exception {
    begin(text -> text, 0.01);
    Overflow old = new Overflow(Instant.parse("2025-01-01T00:00:00Z"), false, true, 60_000, 1);
    assertEquals(
        Kind.NOT_KNOWN,
        LikelyCause.of(old, historian.history(), bench.loop.snapshot().control()).kind());
  }

  private static String withMainsContact(String text) {
    return text + "power: {mains: {device: rio, discrete_input: 5}}\n";
  }

  private void begin(UnaryOperator<String> edit, double inflowM3s) throws Exception {
    bench = new IncidentBench("duplex.yaml", edit, 1);
    bench.stepMs = 2000;
    bench.inflowM3s = inflowM3s;
    follow();
    bench.run(12 * MINUTE_MS);
  }

  private void follow() {
    recording = bench.recordTo(root.resolve("incidents"));
    historian =
        Historian.start(
            new DataFolder(root),
            bench.loop,
            bench.loop.events(),
            bench.station.history(),
            bench.systemFaults);
    bench.loop.follow(historian::accept);
  }

  private void suffer(InjectedFault.Kind kind, int subject, double size, long minutes) {
    bench.suffer(kind, subject, size, minutes * MINUTE_MS);
  }

  private Review review() throws Exception {
    recording.breakOff(RecordEnding.STOPPED);
    List<Path> records = IncidentFolder.records(root.resolve("incidents"));
    Review review = Review.of(IncidentRecord.open(records.get(records.size() - 1)));
    assertEquals(List.of(), review.caveats());
    return review;
  }

  /** Runs on, and holds the record and the history to the same cause. */
  private Review spills(Kind kind, String words, long minutes) throws Exception {
    bench.run(minutes * MINUTE_MS);
    assertTrue(bench.plant.overflowM3() > 0);
    Review review = review();
    historian.written().join();
    History history = historian.history();
    Overflow spill = history.overflows(Instant.EPOCH, bench.wallTime()).get(0);
    LikelyCause stored = LikelyCause.of(spill, history, bench.loop.snapshot().control());
    assertEquals(kind, review.causeKind(), review.toString());
    assertEquals(kind, stored.kind(), stored.text());
    assertTrue(String.valueOf(review.cause()).contains(words), review.cause());
    assertTrue(stored.text().contains(words), stored.text());
    return review;
  }

  private static void tells(Review review, String... inOrder) {
    String told =
        review.sentences().stream()
            .map(FloodAccount.Sentence::text)
            .collect(Collectors.joining("\n"));
    int from = 0;
    for (String words : inOrder) {
      from = told.indexOf(words, from);
      assertTrue(from >= 0, words + " in\n" + told);
    }
  }
}
