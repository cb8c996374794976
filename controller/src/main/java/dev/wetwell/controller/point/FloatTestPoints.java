package dev.wetwell.controller.point;

import dev.wetwell.controller.StationSettings;
import dev.wetwell.controller.floattest.FloatTestRun;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.instrument.FloatSettings;
import dev.wetwell.controller.owner.Owner;
import java.util.EnumSet;

/** The points of the float test, for a station that has both floats and a transducer. */
final class FloatTestPoints {
  private enum LastTest {
    UNTESTED,
    PASSED,
    FAILED
  }

  private FloatTestPoints() {}

  static void add(PointList points, StationSettings settings) {
    if (settings.level().sensors().isEmpty() || settings.level().floats().isEmpty()) {
      return;
    }
    points
        .add("float_test_state", 470, "A float test is idle, armed, rising, falling or refilling")
        .state(EnumSet.allOf(FloatTestRun.Phase.class), now -> testing(now).phase());
    for (FloatSettings each : settings.level().floats()) {
      points
          .of(Owner.Kind.FLOAT.of(each.id()))
          .add("last_test", 3601, "Its last float test: untested, passed or failed")
          .state(
              EnumSet.allOf(LastTest.class),
              now ->
                  testing(now)
                      .result(each.id())
                      .map(last -> last.proof().hasFailed() ? LastTest.FAILED : LastTest.PASSED)
                      .orElse(LastTest.UNTESTED));
    }
  }

  private static FloatTesting testing(Snapshot now) {
    return now.state().routines().floatTest();
  }
}
