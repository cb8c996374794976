package dev.wetwell.controller.profile;

import dev.wetwell.controller.calendar.WallClock;
import dev.wetwell.controller.demand.Demand;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.EventLog;
import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.InputImage;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The profile in force: the one commanded, or else the first chosen by its input, by the generator,
 * by its schedule, or else the normal one.
 *
 * @param active its place among the profiles, of which the first is the normal one
 * @param limitLifted whether high water has set its limit on the pumps aside
 */
public record ProfileChoice(int active, @Nullable String commanded, boolean limitLifted) {
  public static final ProfileChoice NORMAL = new ProfileChoice(0, null, false);

  /** A profile that is no longer in the station file is forgotten. Takes how many were called. */
  public static ProfileChoice atBoot(
      List<SetpointProfile> profiles,
      @Nullable String active,
      @Nullable String commanded,
      long pumpsCalled) {
    int place = Math.max(0, first(profiles, profile -> profile.name().equals(active)));
    return new ProfileChoice(
        place,
        first(profiles, profile -> profile.name().equals(commanded)) < 0 ? null : commanded,
        pumpsCalled > profiles.get(place).maxRunning());
  }

  public ProfileChoice next(
      List<SetpointProfile> profiles,
      InputImage image,
      boolean onGenerator,
      WallClock clock,
      EventLog log) {
    if (profiles.size() == 1) {
      return NORMAL;
    }
    int chosen = first(profiles, profile -> profile.name().equals(commanded));
    String why = "by command";
    if (chosen < 0) {
      // An input that can no longer be read keeps its profile.
      chosen =
          first(
              profiles,
              profile ->
                  profile.input() != null
                      && (image.bit(profile.input()).isOn()
                          || (image.bit(profile.input()) == Bit.UNKNOWN
                              && profile.name().equals(profiles.get(active).name()))));
      why = "by its input";
    }
    if (chosen < 0 && onGenerator) {
      chosen = first(profiles, SetpointProfile::onGenerator);
      why = "as the station is on its generator";
    }
    if (chosen < 0) {
      chosen =
          first(
              profiles, profile -> profile.schedule() != null && profile.schedule().covers(clock));
      why = chosen < 0 ? "as nothing chooses another" : "by its schedule";
    }
    if (Math.max(chosen, 0) == active) {
      return this;
    }
    log.add("station", Event.Kind.PROFILE, profiles.get(Math.max(chosen, 0)).name() + ", " + why);
    return new ProfileChoice(Math.max(chosen, 0), commanded, limitLifted);
  }

  public ProfileChoice commanding(@Nullable String name) {
    return new ProfileChoice(active, name, limitLifted);
  }

  /**
   * A limit that yields is lifted at high water, until the water wants no more than it allows
   * beside the {@code otherMotors} that serve no stage.
   */
  public ProfileChoice atHighWater(
      List<SetpointProfile> profiles,
      InputImage image,
      boolean onGenerator,
      Demand demand,
      int otherMotors,
      EventLog log) {
    SetpointProfile profile = profiles.get(active);
    boolean lifted =
        (limitLifted || demand.high())
            && demand.pumps() > Math.max(0, profile.maxRunning() - otherMotors)
            && profile.maxRunning() < profiles.get(0).maxRunning()
            && profile.yields(image, onGenerator);
    if (lifted == limitLifted) {
      return this;
    }
    if (lifted) {
      log.add(
          "station", Event.Kind.PROFILE, profile.name() + ", with its limit lifted for high water");
    }
    return new ProfileChoice(active, commanded, lifted);
  }

  public int maxRunning(List<SetpointProfile> profiles) {
    return profiles.get(limitLifted ? 0 : active).maxRunning();
  }

  private static int first(List<SetpointProfile> profiles, Predicate<SetpointProfile> chooses) {
    for (int place = 0; place < profiles.size(); place++) {
      if (chooses.test(profiles.get(place))) {
        return place;
      }
    }
    return -1;
  }
}
