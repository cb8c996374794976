package dev.wetwell.hmi.acceptance;

import dev.wetwell.config.station.StationSource;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.instrument.SensorSettings;
import dev.wetwell.controller.point.Snapshot;
import dev.wetwell.controller.scan.EventFeed;
import dev.wetwell.controller.scan.Scan;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Edition;
import dev.wetwell.hmi.acceptance.AcceptanceRecord.Setting;
import dev.wetwell.hmi.acceptance.StepRecord.Check;
import dev.wetwell.hmi.acceptance.StepRecord.Entry;
import dev.wetwell.hmi.acceptance.StepRecord.Witness;
import dev.wetwell.hmi.notify.Notifications;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Route;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * A station's acceptance tests. It watches the scans and takes people's word, and moves nothing.
 * Any thread may call it, and nothing here waits for the disk while a scan could.
 */
public final class Acceptance implements AutoCloseable {
  private final ServedStation served;
  private final StationSource source;
  private final String program;
  private final List<ChecklistStep> checklist;
  private final AcceptanceStore store;
  private final TapeReadings tapes = new TapeReadings();
  private final Map<String, Long> deliveries = new HashMap<>();
  private DrawdownWatch drawdowns;
  private long nextEvent;

  /** What a person does to one step. */
  @FunctionalInterface
  interface StepChange {
    StepRecord apply(StepRecord step, ChecklistStep plan, Instant now) throws BadInput, NotNow;
  }

  /** What is asked could be right, but not as things stand. */
  static final class NotNow extends Exception {
    private static final long serialVersionUID = 1;

    NotNow(String why) {
      super(why, null, false, false);
    }
  }

  private Acceptance(ServedStation served, StationSource source, String program, Path dataDir) {
    this.served = served;
    this.source = source;
    this.program = program;
    checklist =
        AcceptanceChecklist.of(served.file(), snapshot().control().alarms(), served.diagnostics());
    drawdowns = new DrawdownWatch(station());
    store =
        new AcceptanceStore(
            dataDir, served.systemFaults(), test -> test.fitted(station(), edition(), blanks()));
  }

  /**
   * Goes on with a test that the folder has under way. It must be given every scan.
   *
   * @param program its name and version
   */
  public static Acceptance start(
      ServedStation served, StationSource source, String program, Path dataDir) {
    Acceptance acceptance = new Acceptance(served, source, program, dataDir);
    acceptance.store.start();
    return acceptance;
  }

  public List<Route> routes() {
    return new AcceptanceRoutes(this, served).all();
  }

  /** Ticks what this scan shows. */
  public synchronized void follow(Scan scan) {
    AcceptanceRecord test = store.underWay();
    if (test == null) {
      return;
    }
    String run = controlRun(test.controlRun());
    boolean restarted = !test.controlRun().isEmpty() && !run.equals(test.controlRun());
    Sighting seen = new Sighting(scan.before(), scan.after(), restarted, newlyDelivered());
    List<StepRecord> steps = test.steps();
    for (int place = 0; place < steps.size(); place++) {
      steps =
          Lists.with(
              steps,
              place,
              checklist.get(place).follow(steps.get(place), seen, served.file().wiring()));
    }
    tapes.follow(seen.now());
    for (DrawdownWatch.Finding finding : drawdowns.follow(seen)) {
      int place = placeOf(PumpSteps.drawdownId(station().pumps().get(finding.pump())));
      steps =
          Lists.with(
              steps, place, measured(steps.get(place), finding.result(), seen.scan().time()));
    }
    if (!steps.equals(test.steps()) || !run.equals(test.controlRun())) {
      store.put(test.with(steps, run));
    }
  }

  @Override
  public void close() {
    store.close();
  }

  AcceptanceStore store() {
    return store;
  }

  List<ChecklistStep> checklist() {
    return checklist;
  }

  synchronized AcceptanceRecord begin(String who, String others) throws NotNow {
    AcceptanceRecord open = store.underWay();
    if (open != null) {
      throw new NotNow("test " + open.number() + " is under way; end it first");
    }
    drawdowns = new DrawdownWatch(station());
    // What came before the test does not count.
    newlyDelivered();
    AcceptanceRecord test = blank(Entry.at(snapshot().time(), who, others));
    test = test.with(test.steps(), controlRun(""));
    store.put(test);
    return test;
  }

  synchronized StepRecord change(int number, String stepId, StepChange change)
      throws BadInput, NotNow {
    AcceptanceRecord test = underWay(number);
    int place = placeOf(stepId);
    if (place < 0) {
      throw new BadInput("this test has no step " + Words.quoted(stepId));
    }
    StepRecord next =
        change.apply(test.steps().get(place), checklist.get(place), snapshot().time());
    store.put(test.with(Lists.with(test.steps(), place, next), test.controlRun()));
    return next;
  }

  synchronized AcceptanceRecord end(int number, String who, String remarks) throws NotNow {
    Entry end = Entry.at(snapshot().time(), who, remarks);
    AcceptanceRecord test = underWay(number).with(end, settings());
    store.put(test);
    return test;
  }

  /** A test that nobody has begun. */
  AcceptanceRecord blank(Entry began) {
    return AcceptanceRecord.begin(store.nextNumber(), station(), began, edition(), blanks());
  }

  List<Setting> settings() {
    return TestConditions.inForce(snapshot(), source);
  }

  /** What a transducer read of the real water so long ago; NaN if nothing. */
  synchronized double readingM(String sensor, long ageMs) {
    List<String> ids = station().level().sensors().stream().map(SensorSettings::id).toList();
    return tapes.readingM(snapshot().state(), ids.indexOf(sensor), ageMs);
  }

  /** What a step's equipment shows now; empty if nothing. */
  synchronized String reading(ChecklistStep step) {
    int pump = station().pumpIndex(step.subject);
    return pump >= 0
            && step.id.equals(PumpSteps.drawdownId(station().pumps().get(pump)))
            && !station().level().sensors().isEmpty()
        ? drawdowns.progress(pump)
        : step.reading(snapshot().state());
  }

  private static StepRecord measured(StepRecord step, DrawdownResult result, Instant time) {
    Check check = step.checks().get(0);
    if (check.by() != Witness.WETWELL || !step.isDue(check)) {
      return step;
    }
    Entry entry = Entry.at(time, null, result.text());
    StepRecord measured = step.measured(result.figures());
    return switch (result.status()) {
      case PASSED -> measured.ticked(check, entry, null);
      case FAILED -> measured.failedBy(entry);
      case OPEN, SKIPPED -> measured.remarked(entry);
    };
  }

  /** The start of the controller that the latest event came from, or else the known one. */
  private String controlRun(String known) {
    List<EventFeed.Entry> news = served.events().from(nextEvent);
    if (news.isEmpty()) {
      return known;
    }
    EventFeed.Entry latest = news.get(news.size() - 1);
    nextEvent = latest.number() + 1;
    return latest.id().run();
  }

  private Set<String> newlyDelivered() {
    NotifySettings notifications = served.file().telemetry().notifications();
    if (notifications == null) {
      return Set.of();
    }
    Set<String> names = new HashSet<>();
    for (NotifySettings.Recipient recipient : notifications.recipients()) {
      long count = Notifications.line(served.diagnostics(), recipient.name()).deliveries();
      if (count > Objects.requireNonNullElse(deliveries.put(recipient.name(), count), 0L)) {
        names.add(recipient.name());
      }
    }
    return names;
  }

  private AcceptanceRecord underWay(int number) throws NotNow {
    AcceptanceRecord test = store.underWay();
    if (test == null || test.number() != number) {
      throw new NotNow("test " + number + " is not under way");
    }
    return test;
  }

  private int placeOf(String stepId) {
    return checklist.stream().map(step -> step.id).toList().indexOf(stepId);
  }

  private List<StepRecord> blanks() {
    return checklist.stream().map(step -> step.blank(served.file().wiring())).toList();
  }

  private Edition edition() {
    String file = source.name().substring(source.name().lastIndexOf('/') + 1);
    return new Edition(
        snapshot().time().toString(), file, TestConditions.sha256(source.text()), program);
  }

  private StationSettings station() {
    return served.file().settings();
  }

  private Snapshot snapshot() {
    return served.view().snapshot();
  }
}
