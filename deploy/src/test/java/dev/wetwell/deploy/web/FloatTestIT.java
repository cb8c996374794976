package dev.wetwell.deploy.web;

import static dev.wetwell.scenarios.trial.StationBuilder.duplex;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.StationFile;
import dev.wetwell.config.setpoint.SetpointService;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.scan.Operations;
import dev.wetwell.controller.setpoint.Setpoints;
import dev.wetwell.deploy.testing.ServedStationBench;
import dev.wetwell.deploy.testing.StationWithAPast;
import dev.wetwell.deploy.testing.WebClient;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.scenarios.trial.StationBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A float test from the page, in Chromium, against the simulated plant. */
class FloatTestIT extends SharedBrowser {
  private static final String NOTICE = "#float-test-notice";

  @TempDir Path home;

  /** Its clock all but stands while the browser looks, and runs on when it is told to. */
  private final class Site implements Operations, AutoCloseable {
    private final StationWithAPast station;
    private final String text;
    private final WebClient web;
    private final ScheduledExecutorService scans = Executors.newSingleThreadScheduledExecutor();
    private volatile double inflowM3s = 0.008;

    Site(StationBuilder draft) throws Exception {
      text = draft.text();
      station = new StationWithAPast(draft, home.resolve("data"));
      ServedStationBench.withAccounts(home.resolve("data"));
      web =
          new WebClient(
              ServedStation.of(
                  station.served.file(),
                  station.scan,
                  station.scan,
                  this,
                  null,
                  home.resolve("data"),
                  station.served.systemFaults()),
              false,
              List.of());
      runUntil(() -> station.nowMs() > 40_000);
      var unused = scans.scheduleWithFixedDelay(() -> scan(1), 0, 50, TimeUnit.MILLISECONDS);
      browser.open(web.service.address() + "/#/float-test");
      browser.logIn("operator", ServedStationBench.PASSWORD);
    }

    @Override
    public CommandResult carryOut(CommandRequest request) {
      Future<CommandResult> answer = station.scan.submit(request);
      try {
        return answer.get();
      } catch (InterruptedException | ExecutionException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    public Setpoints setpoints() {
      return new SetpointService(
          new StationFile.Sourced(
              station.served.file(), new StationSource("draft.yaml", text, Map.of())),
          station.scan,
          result -> result);
    }

    private void scan(long stepMs) {
      station.stepMs = stepMs;
      station.run(Duration.ofMillis(stepMs), inflowM3s);
    }

    void runUntil(BooleanSupplier reached) throws Exception {
      scans
          .submit(
              () -> {
                for (int left = 20_000; left > 0 && !reached.getAsBoolean(); left--) {
                  scan(500);
                }
                assertTrue(reached.getAsBoolean());
              })
          .get();
    }

    void runToItsEnd() throws Exception {
      runUntil(() -> !station.scan.snapshot().state().routines().floatTest().isOn());
    }

    void begin() {
      browser.awaitText(".doing", "Ready for");
      browser.press("Test the floats");
      browser.awaitText("dialog", "Nobody may be in the well.");
      browser.press("Test the floats");
      browser.awaitText(NOTICE, "the pumps are held back");
    }

    @Override
    public void close() throws IOException {
      scans.shutdown();
      ServedStationBench.soon().until(scans::isTerminated);
      web.close();
      station.close();
    }
  }

  @Test
  void anOperatorIsGuidedThroughATestThatFindsADeadFloat() throws Exception {
    StationBuilder draft =
        duplex().floatTree().set("control.float_test", "{days: tue, at: \"09:00\"}");
    try (Site site = new Site(draft)) {
      browser.awaitText(".schedule", "Next scheduled test: 2026-03-03 09:00.");
      browser.awaitText("[data-float=LSH]", "Never tested");
      site.begin();
      site.runUntil(
          () -> {
            if (site.station.plant.injectedFaults().isEmpty()) {
              site.station.plant.plan(
                  new InjectedFault(InjectedFault.Kind.STUCK_DOWN, 2, 0, 0, 36_000_000));
            }
            return site.station.plant.levelM() > 2.5;
          });
      browser.awaitText(".doing", "the water rises to LAG at 2.80 m");
      browser.awaitText("[data-float=LEAD]", "Within tolerance so far");
      site.runToItsEnd();
      browser.awaitText("[data-float=LAG]", "Failed: stayed down");
      browser.awaitText("[data-float=LSH]", "Passed");
      browser.awaitText(".last", "LSH (3.60 m) rose at 3.60 m and dropped at 3.60 m");
      assertFalse(
          site.web.get(Role.VIEWER, "/api/v1/float-test").ok().toString().contains("operator"));
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void thePageSaysWhyATestGaveUpAndTheNoticeCancelsOne() throws Exception {
    try (Site site = new Site(duplex().highFloat())) {
      site.begin();
      browser.press("Cancel test");
      browser.awaitText(".last", "was given up, as it was cancelled");
      site.begin();
      site.inflowM3s = 0.04;
      site.runToItsEnd();
      browser.awaitText(".last", "is too much for the pumps");
      assertEquals(List.of(), browser.errors());
    }
  }

  @Test
  void aStationOnFloatsAloneIsToldWhyItCannotBeTested() throws Exception {
    try (Site site = new Site(new StationBuilder().floatTree().pumps(2))) {
      browser.awaitText(".doing", "no level transducer to measure its floats by");
      assertFalse(browser.find(".guide button").isEnabled());
      assertEquals(
          "idle", site.web.get(Role.VIEWER, "/api/v1/float-test").ok().get("phase").getAsString());
    }
  }
}
