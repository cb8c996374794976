package dev.wetwell.hydraulics.curve;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The head that a pump makes at each flow: a smooth line through the maker's points that never
 * rises and never overshoots them (a monotone cubic). Speeds are fractions of full speed, and scale
 * flow in proportion and head by the square.
 */
public final class PumpCurve {
  /** A point at full speed. */
  public record Point(double flowM3s, double headM) {}

  private final List<Point> points;
  private final double[] flowsM3s;
  private final double[] headsM;
  private final double[] slopes;

  /** Takes two points or more, by rising flow, whose heads do not rise. */
  public PumpCurve(List<Point> points) {
    this.points = List.copyOf(points);
    List<Point> knots = new ArrayList<>(points);
    List<Double> tangents = new ArrayList<>();
    for (int index = 0; index < points.size(); index++) {
      tangents.add(tangent(index));
    }
    Point first = points.get(0);
    if (first.flowM3s() > 0) {
      // Back to shut-off along the parabola that is level there.
      knots.add(0, new Point(0, first.headM() - tangents.get(0) * first.flowM3s() / 2));
      tangents.add(0, 0.0);
    }
    flowsM3s = knots.stream().mapToDouble(Point::flowM3s).toArray();
    headsM = knots.stream().mapToDouble(Point::headM).toArray();
    slopes = tangents.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The points as they were given. */
  public List<Point> points() {
    return points;
  }

  /** The head at no flow. */
  public double shutOffM(double speed) {
    return headsM[0] * speed * speed;
  }

  /** The flow at the curve's far end, which the pump is not taken to exceed. */
  public double runOutM3s(double speed) {
    return flowsM3s[flowsM3s.length - 1] * speed;
  }

  /** Empty for a flow that is off the curve. */
  public OptionalDouble headM(double flowM3s, double speed) {
    return speed > 0 && flowM3s >= 0 && flowM3s <= runOutM3s(speed) * (1 + 1e-12)
        ? OptionalDouble.of(headOnCurveM(flowM3s, speed))
        : OptionalDouble.empty();
  }

  double headOnCurveM(double flowM3s, double speed) {
    double ratedM3s = flowM3s / speed;
    int left = 0;
    while (left < flowsM3s.length - 2 && flowsM3s[left + 1] < ratedM3s) {
      left++;
    }
    double width = flowsM3s[left + 1] - flowsM3s[left];
    double along = (ratedM3s - flowsM3s[left]) / width;
    double change = headsM[left + 1] - headsM[left];
    double bow =
        (1 - along) * (slopes[left] * width - change) + along * (change - slopes[left + 1] * width);
    return (headsM[left] + along * (change + (1 - along) * bow)) * speed * speed;
  }

  /** That of the parabola through three neighbours, held to what keeps the cubic falling. */
  private double tangent(int index) {
    int last = points.size() - 1;
    if (last == 1) {
      return chord(0);
    }
    int middle = Math.max(1, Math.min(last - 1, index));
    double bend = (chord(middle) - chord(middle - 1)) / (flow(middle + 1) - flow(middle - 1));
    double slope = chord(middle - 1) + bend * (2 * flow(index) - flow(middle - 1) - flow(middle));
    double gentler = Math.max(chord(Math.max(0, index - 1)), chord(Math.min(last - 1, index)));
    return Math.max(3 * gentler, Math.min(0, slope));
  }

  private double chord(int left) {
    return (points.get(left + 1).headM() - points.get(left).headM())
        / (flow(left + 1) - flow(left));
  }

  private double flow(int index) {
    return points.get(index).flowM3s();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PumpCurve curve && points.equals(curve.points);
  }

  @Override
  public int hashCode() {
    return points.hashCode();
  }

  @Override
  public String toString() {
    return points.toString();
  }
}
