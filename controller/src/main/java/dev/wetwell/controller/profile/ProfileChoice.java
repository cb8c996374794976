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
 * The profile in force: the one pinned by a command, or else the first chosen by its input, by the
 * generator, by its schedule, or else the normal one. A pin is easily forgotten, so it gives way to
 * an input whose profile guards better against a flood.
 *
 * @param active its place among the profiles, of which the first is the normal one
 * @param commanded the one that is pinned, whether or not it is in force
 * @param commandedBy who pinned it, if that is known
 * @param keepsOut whether the pin keeps out a profile that an input or the generator asks for
 * @param limitLifted whether high water has set its limit on the pumps aside
 */
public record ProfileChoice(
    int active,
    Chooser chosenBy,
    @Nullable String commanded,
    @Nullable String commandedBy,
    boolean keepsOut,
    boolean limitLifted) {
  public static final ProfileChoice NORMAL =
      new ProfileChoice(0, Chooser.NOTHING, null, null, false, false);

  /** What brought a profile into force. */
  public enum Chooser {
    NOTHING,
    COMMAND,
    INPUT,
    GENERATOR,
    SCHEDULE
  }

  /** A profile that is no longer in the station file is forgotten. Takes how many were called. */
  public static ProfileChoice atBoot(
      List<SetpointProfile> profiles,
      @Nullable String active,
      @Nullable String commanded,
      @Nullable String commandedBy,
      long pumpsCalled) {
    int place = Math.max(0, first(profiles, profile -> profile.name().equals(active)));
    int pinned = first(profiles, profile -> profile.name().equals(commanded));
    return new ProfileChoice(
        place,
        pinned == place ? Chooser.COMMAND : Chooser.NOTHING,
        pinned < 0 ? null : commanded,
        pinned < 0 ? null : commandedBy,
        false,
        pumpsCalled > profiles.get(place).maxRunning());
  }

  /** With no clock, as during maintenance, no schedule begins or ends. */
  public ProfileChoice next(
      List<SetpointProfile> profiles,
      InputImage image,
      boolean onGenerator,
      @Nullable WallClock clock,
      EventLog log) {
    if (profiles.size() == 1) {
      return NORMAL;
    }
    int pinned = first(profiles, profile -> profile.name().equals(commanded));
    int byInput = byInput(profiles, image);
    int asked =
        byInput < 0 && onGenerator ? first(profiles, SetpointProfile::onGenerator) : byInput;
    int chosen;
    Chooser chooser;
    if (pinned >= 0 && overridingPin(profiles, image) == null) {
      chosen = pinned;
      chooser = Chooser.COMMAND;
    } else if (asked >= 0) {
      chosen = asked;
      chooser = byInput < 0 ? Chooser.GENERATOR : Chooser.INPUT;
    } else {
      int scheduled =
          clock == null
              ? stillScheduled(profiles)
              : first(
                  profiles,
                  profile -> profile.schedule() != null && profile.schedule().covers(clock));
      chosen = Math.max(scheduled, 0);
      chooser = scheduled < 0 ? Chooser.NOTHING : Chooser.SCHEDULE;
    }
    boolean keptOut = asked >= 0 && asked != chosen;
    if (chosen == active && chooser == chosenBy && keptOut == keepsOut) {
      return this;
    }
    ProfileChoice next =
        new ProfileChoice(chosen, chooser, commanded, commandedBy, keptOut, limitLifted);
    if (chosen != active) {
      // Anybody may read this event, so it leaves the name to the command's own.
      log.add(
          "station", Event.Kind.PROFILE, profiles.get(chosen).name() + ", " + next.reason(null));
    }
    return next;
  }

  /** A restart forgets what chose the profile in force. */
  private int stillScheduled(List<SetpointProfile> profiles) {
    boolean scheduled = chosenBy == Chooser.SCHEDULE || chosenBy == Chooser.NOTHING;
    return scheduled && profiles.get(active).schedule() != null ? active : -1;
  }

  /** The profile whose input keeps it in force in spite of the pin, if any. */
  public @Nullable SetpointProfile overridingPin(List<SetpointProfile> profiles, InputImage image) {
    int pinned = first(profiles, profile -> profile.name().equals(commanded));
    int asked = byInput(profiles, image);
    return pinned >= 0 && asked >= 0 && profiles.get(asked).overrides(profiles.get(pinned))
        ? profiles.get(asked)
        : null;
  }

  /** Why the profile in force is that one. */
  public String reason() {
    return reason(commandedBy);
  }

  private String reason(@Nullable String who) {
    String pin = "pinned by " + (who == null ? "a command" : who);
    return switch (chosenBy) {
      case NOTHING -> "as nothing chooses another";
      case COMMAND -> pin;
      case INPUT ->
          commanded == null ? "by its input" : "by its input, over " + commanded + " " + pin;
      case GENERATOR -> "as the station is on its generator";
      case SCHEDULE -> "by its schedule";
    };
  }

  /** Pins this profile, or with null ends the pin. */
  public ProfileChoice commanding(@Nullable String name, String who) {
    return new ProfileChoice(
        active, chosenBy, name, name == null ? null : who, keepsOut, limitLifted);
  }

  public ProfileChoice withLimitLifted(boolean lifted) {
    return new ProfileChoice(active, chosenBy, commanded, commandedBy, keepsOut, lifted);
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
    return withLimitLifted(lifted);
  }

  public int maxRunning(List<SetpointProfile> profiles) {
    return profiles.get(limitLifted ? 0 : active).maxRunning();
  }

  /** An input that can no longer be read keeps its profile. */
  private int byInput(List<SetpointProfile> profiles, InputImage image) {
    return first(
        profiles,
        profile ->
            profile.input() != null
                && (image.bit(profile.input()).isOn()
                    || (image.bit(profile.input()) == Bit.UNKNOWN
                        && profile.name().equals(profiles.get(active).name()))));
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
