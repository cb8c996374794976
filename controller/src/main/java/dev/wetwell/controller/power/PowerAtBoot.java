package dev.wetwell.controller.power;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Input;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Times;
import org.jspecify.annotations.Nullable;

/** Checks the retained state of the supply against the inputs after a restart. */
public final class PowerAtBoot {
  private PowerAtBoot() {}

  /** Before the first scan, fitted to settings that may have changed. Null is nothing retained. */
  public static Power of(PowerSettings settings, @Nullable Power was, long nowMs) {
    if (settings.mains() == null && settings.phaseFault() == null) {
      return onMains(nowMs, Power.Certainty.KNOWN);
    }
    if (was == null) {
      return onMains(nowMs, Power.Certainty.UNKNOWN);
    }
    boolean generator = settings.generator() != null;
    return new Power(
        generator ? was.source() : Power.Source.MAINS,
        was.sinceMs(),
        was.mains(),
        generator ? was.generator() : Generator.STOPPED,
        was.exerciseUntilMs(),
        was.exercisedAtMs(),
        was.certainty() == Power.Certainty.UNKNOWN ? was.certainty() : Power.Certainty.REMEMBERED);
  }

  /**
   * Settles the supply once enough has been read, or nothing more is waited for.
   *
   * @param motorsRun whether an electric pump was found running
   */
  public static Power found(
      PowerSettings settings, Power was, InputImage image, boolean waiting, boolean motorsRun) {
    GeneratorSettings set = settings.generator();
    Bit generating = set == null ? Bit.OFF : image.bit(set.running());
    boolean mainsRead = isRead(settings.mains(), image) && isRead(settings.phaseFault(), image);
    if (waiting && !(mainsRead && generating.isOff())) {
      return was;
    }
    long nowMs = image.nowMs();
    Generator engine = was.generator();
    Power.Source source = was.source();
    if (engine.isToldToRun() && generating.isOff()) {
      // Its relay dropped with the controller's, which is no failure of the generator's.
      engine = new Generator(Generator.Phase.OFF, nowMs, engine.tries(), engine.failed());
      source = was.isOnGeneratorSide() ? Power.Source.TO_MAINS : source;
    } else if (set != null && generating.isOn() && !was.isOnGeneratorSide()) {
      boolean outage = !Mains.GOOD.next(settings, image).isGood();
      if (outage && (motorsRun || !engine.isToldToRun())) {
        // Motors that run without the mains can only be on the generator.
        Generator.Phase phase = motorsRun ? Generator.Phase.READY : Generator.Phase.WARMING;
        engine = new Generator(phase, nowMs, engine.tries(), engine.failed() && !motorsRun);
        source = motorsRun ? Power.Source.GENERATOR : source;
      } else if (was.certainty() == Power.Certainty.UNKNOWN && set.transfer() != null) {
        // The switch may be on either side, so it is put to the mains with the motors off.
        source = Power.Source.TO_MAINS;
      }
    }
    // An old outage that can no longer be read must not keep the pumps off for ever.
    Mains mains = mainsRead || engine.isToldToRun() ? was.mains() : Mains.GOOD;
    return new Power(
        source,
        source == was.source() ? was.sinceMs() : nowMs,
        new Mains(
            mains.lost() && settings.mains() != null,
            mains.phaseFault() && settings.phaseFault() != null,
            mains.sinceMs()),
        engine,
        was.exerciseUntilMs(),
        was.exercisedAtMs(),
        Power.Certainty.KNOWN);
  }

  private static boolean isRead(@Nullable Input input, InputImage image) {
    return input == null || image.bit(input) != Bit.UNKNOWN;
  }

  private static Power onMains(long nowMs, Power.Certainty certainty) {
    return new Power(
        Power.Source.MAINS,
        nowMs,
        Mains.GOOD,
        Generator.STOPPED,
        Times.LONG_AGO,
        Times.LONG_AGO,
        certainty);
  }
}
