package dev.wetwell.controller.signal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The value of every output, by slot: 1 or 0 for a relay, and NaN for one that is left as its
 * device has it. Immutable.
 */
public final class OutputImage {
  private final double[] values;

  private OutputImage(double[] values) {
    this.values = values;
  }

  public static OutputImage allOff(int outputs) {
    return new OutputImage(new double[outputs]);
  }

  public double value(Output output) {
    return values[output.slot()];
  }

  public boolean isOn(Output output) {
    return value(output) != 0 && !isLeftAlone(output);
  }

  public boolean isLeftAlone(Output output) {
    return Double.isNaN(value(output));
  }

  /** This image with nothing to be written to one output. */
  public OutputImage leaving(@Nullable Output output) {
    return output == null || isLeftAlone(output) ? this : with(output, Double.NaN);
  }

  /** This image, with what it leaves alone as the other has it. */
  public OutputImage over(OutputImage other) {
    OutputImage image = this;
    for (int slot = 0; slot < values.length; slot++) {
      image = Double.isNaN(values[slot]) ? image.with(slot, other.values[slot]) : image;
    }
    return image;
  }

  /** This image with one relay set. An output that is not wired changes nothing. */
  public OutputImage with(@Nullable Output output, boolean on) {
    return output == null ? this : with(output, on ? 1 : 0);
  }

  public OutputImage with(Output output, double value) {
    return with(output.slot(), value);
  }

  private OutputImage with(int slot, double value) {
    if (values[slot] == value) {
      return this;
    }
    double[] changed = values.clone();
    changed[slot] = value;
    return new OutputImage(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OutputImage image && Arrays.equals(values, image.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
