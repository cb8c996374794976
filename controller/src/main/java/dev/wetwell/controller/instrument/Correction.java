package dev.wetwell.controller.instrument;

import dev.wetwell.controller.signal.Scale;
import dev.wetwell.controller.signal.Times;

/**
 * A straight line from a transducer's raw level, which is that by the station file, to the true
 * one. It passes through the latest measurement.
 *
 * @param rawM what the transducer read when the tape read {@code tapeM}
 * @param gain how far the water moves for each metre of raw level
 * @param atMs when it was made, by the station's clock, and {@code atEpochMs} by the wall clock
 */
public record Correction(
    double rawM, double tapeM, double gain, String who, long atMs, long atEpochMs) {

  public static final Correction NONE = new Correction(0, 0, 1, "", Times.LONG_AGO, 0);

  public double correctedM(double ofRawM) {
    return tapeM + gain * (ofRawM - rawM);
  }

  public double uncorrectedM(double correctedM) {
    return rawM + (correctedM - tapeM) / gain;
  }

  public Scale corrected(Scale raw) {
    return new Scale(raw.rawFrom(), raw.rawTo(), correctedM(raw.from()), correctedM(raw.to()));
  }

  /** The line through this measurement and an earlier one. */
  public Correction through(Correction earlier) {
    double slope = (tapeM - earlier.tapeM) / (rawM - earlier.rawM);
    return new Correction(rawM, tapeM, slope, who, atMs, atEpochMs);
  }

  /** By either clock, since the station's leaves out an outage and the wall clock may be set. */
  public long msSince(Correction earlier) {
    return Math.max(atMs - earlier.atMs, Math.abs(atEpochMs - earlier.atEpochMs));
  }

  Correction by(String somebody) {
    return new Correction(rawM, tapeM, gain, somebody, atMs, atEpochMs);
  }
}
