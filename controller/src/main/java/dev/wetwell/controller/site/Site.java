package dev.wetwell.controller.site;

import dev.wetwell.controller.signal.Bit;
import dev.wetwell.controller.signal.Debounce;
import dev.wetwell.controller.signal.InputImage;
import dev.wetwell.controller.signal.Lists;
import dev.wetwell.controller.signal.Quality;
import dev.wetwell.controller.signal.Reuse;
import dev.wetwell.controller.signal.Times;
import java.util.List;

/** The site's inputs as last read, and its outputs. */
public record Site(List<Signal> signals, List<Relay> relays) {

  /** A value, NaN while unknown, and whether it is beyond its limits; those hold meanwhile. */
  public record Signal(double value, Debounce high, Debounce low) {
    public boolean isInAlarm() {
      return high.on() || low.on();
    }
  }

  /** An output, and whether its input still asks for it. */
  public record Relay(boolean asked, Debounce state) {}

  /** Whether the value that this output follows is known. */
  public boolean knows(SiteOutput output, double wellM) {
    return !Double.isNaN(valueAt(output.source(), signals, wellM));
  }

  /**
   * While devices are {@code awaited} after a boot, an output with an unknown input is left as it
   * is.
   */
  public Site next(SiteSettings settings, InputImage image, double wellM, boolean awaited) {
    if (signals.isEmpty() && relays.isEmpty()) {
      return this;
    }
    List<Signal> read = signals;
    for (int place = 0; place < signals.size(); place++) {
      SiteInput input = settings.inputs().get(place);
      double value = value(input.source(), image, read, wellM);
      Signal signal =
          judged(
              signals.get(place),
              input,
              value,
              Double.isNaN(value) ? overRange(input.source(), image) : value,
              image.nowMs());
      read = Lists.with(read, place, signal);
    }
    List<Relay> set = relays;
    for (int place = 0; place < relays.size(); place++) {
      SiteOutput output = settings.outputs().get(place);
      double value = valueAt(output.source(), read, wellM);
      if (!awaited || !Double.isNaN(value)) {
        set = Lists.with(set, place, switched(relays.get(place), output, value, image.nowMs()));
      }
    }
    return new Site(read, set);
  }

  private static double value(
      SiteInput.Source source, InputImage image, List<Signal> earlier, double wellM) {
    if (source instanceof SiteInput.Contact contact) {
      Bit bit = image.bit(contact.input());
      return bit == Bit.UNKNOWN ? Double.NaN : bit.isOn() ? 1 : 0;
    }
    if (source instanceof SiteInput.Analog analog) {
      double raw = image.reading(analog.input()).value();
      return analog.signal().quality(analog.scale().fraction(raw)) == Quality.BAD
          ? Double.NaN
          : analog.scale().value(raw);
    }
    SiteInput.Difference difference = (SiteInput.Difference) source;
    return valueAt(difference.of(), earlier, wellM) - valueAt(difference.minus(), earlier, wellM);
  }

  private static double valueAt(int place, List<Signal> signals, double wellM) {
    return place == SiteSettings.WELL ? wellM : signals.get(place).value();
  }

  /** A transmitter driven past the top of its signal is at least at the end of its range. */
  private static double overRange(SiteInput.Source source, InputImage image) {
    return source instanceof SiteInput.Analog analog
            && analog.scale().fraction(image.reading(analog.input()).value()) > 1
        ? analog.scale().to()
        : Double.NaN;
  }

  private static Signal judged(
      Signal was, SiteInput input, double value, double judgedBy, long nowMs) {
    boolean known = !Double.isNaN(judgedBy);
    Bit high =
        known
            ? Bit.of(
                judgedBy
                    >= input.high().orElse(Double.NaN) - (was.high().on() ? input.deadband() : 0))
            : Bit.UNKNOWN;
    Bit low =
        known
            ? Bit.of(
                judgedBy
                    <= input.low().orElse(Double.NaN) + (was.low().on() ? input.deadband() : 0))
            : Bit.UNKNOWN;
    // Nobody knows how long a limit had been passed before the first reading, so that counts at
    // once.
    long onMs = Double.isNaN(was.value()) && !Double.isNaN(value) ? 0 : input.delayMs();
    long offMs = Double.isNaN(value) ? Times.NEVER : input.delayMs();
    Debounce above = was.high().follow(high, nowMs, onMs, offMs);
    Debounce below = was.low().follow(low, nowMs, onMs, offMs);
    return Double.compare(value, was.value()) == 0
            && Reuse.isSame(above, was.high())
            && Reuse.isSame(below, was.low())
        ? was
        : new Signal(value, above, below);
  }

  private static Relay switched(Relay was, SiteOutput output, double value, long nowMs) {
    double part = (value - output.offAt()) / (output.onAt() - output.offAt());
    boolean bySetting = Double.isNaN(part) && output.whenUnknown() != Bit.UNKNOWN;
    boolean asked =
        bySetting ? output.whenUnknown().isOn() : part >= 1 || (was.asked() && !(part <= 0));
    Debounce state = was.state().follow(Bit.of(asked), nowMs, 0, output.runOnMs());
    return asked == was.asked() && Reuse.isSame(state, was.state()) ? was : new Relay(asked, state);
  }
}
