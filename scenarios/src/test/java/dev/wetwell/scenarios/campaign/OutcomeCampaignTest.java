package dev.wetwell.scenarios.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.engineering.outcome.Violation;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random stations, judged by what became of the water. bench/campaign runs many more days. */
class OutcomeCampaignTest {
  private static final long FIRST_SEED = Long.getLong("campaign.seed", 1);
  private static final int DAYS = Integer.getInteger("campaign.days", 20);

  @Test
  void everyStationKeepsTheWaterIn() {
    List<Long> failed =
        LongStream.range(FIRST_SEED, FIRST_SEED + DAYS)
            .parallel()
            .filter(OutcomeCampaignTest::breaksARule)
            .boxed()
            .toList();
    assertEquals(List.of(), failed, "these seeds broke a rule; each is printed above");
    System.out.println(
        DAYS + " station-days from seed " + FIRST_SEED + " kept the four rules of outcome");
  }

  /** Each of these days meets several faults in a way that the first twenty do not. */
  @ParameterizedTest
  @ValueSource(longs = {117, 404, 729, 883, 897})
  void aRareDayKeepsTheWaterIn(long seed) {
    assertFalse(breaksARule(seed), "the day is printed above");
  }

  @Test
  void aDayThatBreaksARuleTellsItsSeedTimelineFaultsAndFile() {
    String story =
        LongStream.rangeClosed(1, 50)
            .mapToObj(
                seed -> new OutcomeDay(seed, draft -> draft.eachPump("on_fault", "{fault: latch}")))
            .filter(day -> day.run().broken().contains(Violation.Rule.IDLE_PUMP))
            .findFirst()
            .orElseThrow()
            .story();
    assertTrue(
        story.matches("(?s)seed \\d+ .*IDLE_PUMP at .* now; .*--fault .*\npumps: .*"), story);
  }

  /** A long campaign goes on past a failure, so that one run finds them all. */
  private static boolean breaksARule(long seed) {
    OutcomeDay day = new OutcomeDay(seed, draft -> {});
    if (day.run().violations().isEmpty()) {
      return false;
    }
    System.out.println(day.story());
    return true;
  }
}
