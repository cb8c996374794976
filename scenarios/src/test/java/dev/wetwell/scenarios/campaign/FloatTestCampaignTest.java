package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.Station;
import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.command.Command;
import dev.wetwell.controller.command.CommandRequest;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.profile.SetpointProfile;
import dev.wetwell.controller.pump.PumpSettings;
import dev.wetwell.hydraulics.plant.InjectedFault;
import dev.wetwell.hydraulics.routing.Hydrograph;
import dev.wetwell.scenarios.trial.Trial;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * Random stations go twice through the same storms, faults and restarts, under the standing safety
 * rules: once with a float test asked for every five minutes, and once with none.
 */
class FloatTestCampaignTest {
  private static final long SEEDS = Long.getLong("floats.seeds", 8);
  private static final long RUN_MS = 2 * 3_600_000;
  private static final long STEP_MS = 2000;
  private static final long ASK_EVERY_MS = 300_000;

  private enum Trouble {
    /** Storms that the stages can lift with one pump out, and one pump or instrument broken. */
    DESIGNED_FOR,
    /** Storms beyond all the pumps, and any faults, which may take every pump away. */
    ANY
  }

  private record Outcome(double spiltM3, long heldMs) {}

  @Test
  void inWhatTheStationIsDesignedForFloatTestsSpillNoMore() {
    compare(Trouble.DESIGNED_FOR);
  }

  /** No control can give back the storage that a test has borrowed when every pump is lost. */
  @Test
  void beyondThatTheyCostNoMoreThanTheStorageThatTheyBorrow() {
    compare(Trouble.ANY);
  }

  private static void compare(Trouble trouble) {
    long heldMs = 0;
    for (long seed = 1; seed <= SEEDS; seed++) {
      Station station = RandomStation.of(new Dice(seed)).station();
      StationSettings settings = station.settings();
      if (settings.level().sensors().isEmpty() || settings.level().floats().isEmpty()) {
        continue;
      }
      Outcome with = run(seed, trouble, true);
      heldMs += with.heldMs();
      double withoutM3 = with.spiltM3() == 0 ? 0 : run(seed, trouble, false).spiltM3();
      double borrowedM3 =
          station.well().volumeM3(settings.routines().floatTest().ceilingM())
              - station.well().volumeM3(settings.demand().lowestStopM());
      assertTrue(
          with.spiltM3() <= withoutM3 + (trouble == Trouble.ANY ? borrowedM3 : 0),
          "seed %d spills %.1f m3 with tests, and %.1f without"
              .formatted(seed, with.spiltM3(), withoutM3));
    }
    assertTrue(heldMs > 3_600_000, "the pumps were held back for only " + heldMs + " ms");
  }

  private static Outcome run(long seed, Trouble trouble, boolean testing) {
    Dice dice = new Dice(seed);
    Station station = RandomStation.of(dice).station();
    StationSettings settings = station.settings();
    Trial trial = new Trial(station, dice.between(0.9, 2));
    new RandomEvents(dice, trial.control())
        .injectedFaults(RUN_MS).stream()
            .filter(fault -> trouble == Trouble.ANY || isDesignedFor(fault, settings))
            .limit(trouble == Trouble.ANY ? dice.from(0, 4) : 1)
            .forEach(trial::plan);
    Hydrograph weather = weather(dice, settings, trouble);
    long heldMs = 0;
    for (long nowMs = 0; nowMs < RUN_MS; nowMs += STEP_MS) {
      if (dice.oneIn(2000)) {
        trial.restart();
      }
      boolean asks = testing && nowMs % ASK_EVERY_MS == 0;
      trial.step(
          STEP_MS,
          weather.flowM3s(nowMs),
          asks ? List.of(new CommandRequest("crew", new Command.TestFloats())) : List.of());
      boolean held = trial.state().routines().floatTest().phase() == FloatTestRun.Phase.RISING;
      heldMs += held ? STEP_MS : 0;
    }
    return new Outcome(trial.plant().overflowM3(), heldMs);
  }

  private static boolean isDesignedFor(InjectedFault fault, StationSettings settings) {
    return switch (fault.kind().part()) {
      case PUMP -> mainPumps(settings).size() > 1;
      case SENSOR, FLOAT -> true;
      case DEVICE, SITE, STATION -> false;
    };
  }

  /** Mostly flows in which a test can run. A storm may rise to its peak in three minutes. */
  private static Hydrograph weather(Dice dice, StationSettings settings, Trouble trouble) {
    List<PumpSettings> pumps = mainPumps(settings);
    double smallestM3s = pumps.stream().mapToDouble(PumpSettings::capacityM3s).min().orElseThrow();
    int allowed =
        settings.dispatch().maxDischargeM3s().isPresent()
            ? 1
            : settings.profiles().stream()
                .mapToInt(SetpointProfile::maxRunning)
                .min()
                .orElseThrow();
    int stages = settings.demand().stages().size();
    double stormM3s =
        trouble == Trouble.ANY
            ? 1.4 * pumps.stream().mapToDouble(PumpSettings::capacityM3s).sum()
            : smallestM3s * Math.max(1, Math.min(Math.min(allowed, stages), pumps.size() - 1));
    long[] timesMs =
        LongStream.iterate(
                0, at -> at <= RUN_MS + 1_200_000, at -> at + dice.durationMs(180_000, 1_200_000))
            .toArray();
    return new Hydrograph(
        timesMs,
        LongStream.of(timesMs)
            .mapToDouble(
                at ->
                    dice.oneIn(6)
                        ? dice.between(0.3, 1) * stormM3s
                        : dice.between(0.1, 0.4) * smallestM3s)
            .toArray());
  }

  private static List<PumpSettings> mainPumps(StationSettings settings) {
    return settings.pumps().stream().filter(PumpSettings::servesStages).toList();
  }
}
