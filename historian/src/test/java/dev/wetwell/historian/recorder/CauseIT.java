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
import dev.wetwell.historian.replay.IncidentTimeline;
import dev.wetwell.historian.replay.Review;
import dev.wetwell.hydraulics.plant.InjectedFault;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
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
    Review review = spills(Kind.POWER, "Likely due to a failure of the mains.", 30);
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
    spills(Kind.POWER, "Likely due to a loss of power, since every pump failed to start.", 30);
  }

  @Test
  void pumpsLeftOffLongBefore() throws Exception {
    begin(text -> text, 0.004);
    bench.command(new Command.SetMode("P1", Mode.OFF));
    bench.command(new Command.SetMode("P2", Mode.OFF));
    Review review = spills(Kind.PUMPS_OFF, "Likely due to P1 and P2 being left Off.", 90);
    tells(review, "Before the record begins: P1 was switched Off.", "began to overflow");
    assertTrue(review.outcome().contains("still overflowing"), review.outcome());
    assertFalse(review.toString().contains("operator"));
  }

  @Test
  void aTripInAnInflowThatNeedsBothPumps() throws Exception {
    begin(text -> text, 0.045);
    suffer(InjectedFault.Kind.FAULT, 1, 0, 25);
    Review review = spills(Kind.TRIP, "Likely due to P2 tripping (starter fault).", 40);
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
    spills(Kind.WEAK_PUMP, "Likely due to P1 being blocked or air-locked.", 25);
  }

  @Test
  void wornPumps() throws Exception {
    begin(text -> text, 0.008);
    suffer(InjectedFault.Kind.WORN, 0, 0.5, 999);
    suffer(InjectedFault.Kind.WORN, 1, 0.5, 999);
    bench.run(200 * MINUTE_MS);
    bench.inflowM3s = 0.045;
    spills(Kind.WEAK_PUMP, "Likely due to P1 and P2 being worn or partly blocked.", 25);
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
  void aTransducerThatSticksAndComesFree() throws Exception {
    begin(text -> text.replaceFirst("(?s)  floats:.*?\n\n", "\n"), 0.001);
    bench.inflowM3s = 0.1;
    suffer(InjectedFault.Kind.FROZEN, 0, 0, 4);
    Review review = spills(Kind.LEVEL_INSTRUMENT, "Likely due to a false reading of the level", 6);
    assertTrue(review.outcome().contains("How much spilled is not known"), review.outcome());
  }

  @Test
  void aPumpThatBlocksUnnoticedIsNotPassedOffAsAStorm() throws Exception {
    begin(text -> text, 0.045);
    bench.run(8 * MINUTE_MS);
    suffer(InjectedFault.Kind.WORN, 0, 0.9, 60);
    bench.run(25 * MINUTE_MS);
    String cause = String.valueOf(review().cause());
    assertTrue(cause.contains("P1") && !cause.contains("than the pumps can lift"), cause);
  }

  @Test
  void lostIo() throws Exception {
    begin(text -> text, 0.02);
    suffer(InjectedFault.Kind.RESET, 0, 0, 20);
    Review review = spills(Kind.IO_LOST, "Likely due to the loss of I/O device rio.", 30);
    tells(review, "I/O device rio did not answer", "The well was found overflowing");
    assertTrue(review.outcome().contains("How much spilled is not known"), review.outcome());
  }

  @Test
  void aStormBeyondThePumpsDespiteABriefPowerCut() throws Exception {
    begin(CauseIT::withMainsContact, 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 2);
    bench.run(6 * MINUTE_MS);
    for (int litres = 21; litres <= 80; litres++) {
      bench.inflowM3s = litres / 1000.0;
      bench.run(6000);
    }
    bench.run(15 * MINUTE_MS);
    bench.inflowM3s = 0.01;
    Review review = spills(Kind.INFLOW, "Likely due to more inflow than the pumps can lift", 10);
    // The history has the inflow only to within its deadband.
    assertTrue(
        String.valueOf(review.cause()).contains("about 80 L/s against their 60 L/s"),
        review.cause());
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
        spills(
            Kind.CONTROLLER_DOWN,
            "Likely due to the controller not running, as in a power cut.",
            10);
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
  void aPumpUnderMaintenance() throws Exception {
    begin(text -> text, 0.045);
    maintain("P2", true);
    spills(Kind.PUMPS_OFF, "Likely due to P2 being under maintenance.", 25);
  }

  @Test
  void aTripKeepsItsOwnTimeThoughAMaintenanceHidesIt() throws Exception {
    begin(text -> text, 0.045);
    suffer(InjectedFault.Kind.FAULT, 1, 0, 99);
    bench.run(3 * MINUTE_MS);
    maintain("P2", true);
    bench.run(2 * MINUTE_MS);
    maintain("P2", false);
    Review review = spills(Kind.TRIP, "Likely due to P2 tripping (starter fault)", 15);
    tells(review, "P2 tripped", "P2 was put under maintenance.", "The maintenance of P2 ended.");
  }

  @Test
  void aTripWhoseAlarmTheStationsMaintenanceQuietens() throws Exception {
    begin(text -> text, 0.045);
    maintain(null, true);
    bench.trip(0);
    spills(Kind.TRIP, "P1 tripping while the station's maintenance held back retries.", 20);
  }

  @Test
  void maintenanceDoesNotEndAPowerCut() throws Exception {
    begin(CauseIT::withMainsContact, 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 99);
    bench.run(6 * MINUTE_MS);
    maintain("P1", true);
    maintain("P2", true);
    Review review = spills(Kind.PUMPS_OFF, "also to a failure of the mains", 10);
    assertFalse(review.toString().contains("had power again"), review.toString());
  }

  @Test
  void aGeneratorTooSmallForThePumps() throws Exception {
    begin(text -> withGenerator(text, 1), 0.045);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 99);
    Review review = spills(Kind.POWER, "a generator that could not carry every pump.", 20);
    tells(review, "The station was on its generator", "began to overflow");
  }

  @Test
  void aGeneratorThatCarriesEveryPumpIsNotBlamed() throws Exception {
    begin(text -> withGenerator(text, 2), 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 99);
    bench.run(5 * MINUTE_MS);
    bench.inflowM3s = 0.09;
    Review review = spills(Kind.INFLOW, "more inflow than the pumps can lift", 10);
    assertFalse(review.toString().contains("could not carry"), review.toString());
  }

  @Test
  void aGeneratorThatDropsOut() throws Exception {
    begin(text -> withGenerator(text, 2), 0.02);
    suffer(InjectedFault.Kind.MAINS_FAILURE, 0, 0, 99);
    bench.run(8 * MINUTE_MS);
    suffer(InjectedFault.Kind.GENERATOR_FAILS, 0, 0, 99);
    Review review = spills(Kind.POWER, "a failure of the mains, and then of the generator", 20);
    tells(review, "The generator dropped out before the mains were back");
  }

  @Test
  void aSimulatedLevelIsNoHighWater() throws Exception {
    begin(text -> text, 0.01);
    bench.inflowM3s = 0.025;
    while (bench.plant.levelM() < 1.7) {
      bench.run(1);
    }
    bench.trip(0);
    bench.command(new Command.SimulateLevel(3.5, OptionalLong.of(MINUTE_MS)));
    bench.run(10_000);
    assertTrue(bench.loop.snapshot().state().level().simulation().isTest("high_level"));
    bench.run(2 * MINUTE_MS);
    assertNull(review().cause());
  }

  @Test
  void aLongAndBusyRecordComesInBoundedPartsThatKeepItsPeak() throws Exception {
    begin(text -> text, 0.08);
    for (int minute = 0; minute < 300; minute++) {
      for (int turn = 0; turn < 6; turn++) {
        bench.command(new Command.SetMode("P1", turn % 2 == 0 ? Mode.OFF : Mode.AUTO));
        bench.run(10_000);
      }
    }
    recording.breakOff(RecordEnding.STOPPED);
    IncidentRecord record =
        IncidentRecord.open(IncidentFolder.records(root.resolve("incidents")).get(0));
    IncidentTimeline first = new IncidentTimeline(record, 0, null);
    assertTrue(first.toMs() - first.fromMs() > 180 * MINUTE_MS);
    assertEquals(new IncidentRecord.Extent(first.fromMs(), first.toMs()), record.extent());
    assertTrue(first.level().size() <= 3003 && first.events().size() <= 3000);
    assertEquals(
        4.5,
        first.level().stream().mapToDouble(IncidentTimeline.Reading::levelM).max().orElseThrow(),
        0.01);
    assertTrue(first.review().sentences().size() < 12, first.review().toString());

    long cutMs = first.detailUntilMs().orElseThrow();
    IncidentTimeline second = new IncidentTimeline(record, cutMs, null);
    assertTrue(second.events().get(0).time().toEpochMilli() >= cutMs);
    assertTrue(second.detailUntilMs().orElse(Long.MAX_VALUE) > cutMs);
    assertEquals(first.review(), second.review());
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

  private static String withGenerator(String text, int pumps) {
    return text
        + """
        power:
          mains: {device: rio, discrete_input: 5}
          generator:
            start: {device: rio, coil: 5}
            running: {device: rio, discrete_input: 15}
            transfer: {device: rio, coil: 8}
            max_pumps: %d
        """
            .formatted(pumps);
  }

  private void maintain(@Nullable String pump, boolean on) {
    bench.command(new Command.SetMaintenance(pump, on, "a rag", OptionalLong.empty(), false));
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
