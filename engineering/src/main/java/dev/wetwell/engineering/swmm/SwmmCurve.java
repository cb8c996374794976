package dev.wetwell.engineering.swmm;

import dev.wetwell.foundation.text.BadInput;
import java.util.ArrayList;
import java.util.List;

/**
 * One of a model's curves, in the model's units.
 *
 * @param type in lower case, such as {@code pump3}
 * @param points at least one, by rising x
 */
record SwmmCurve(SwmmRow first, String type, List<Point> points) {
  private static final int MAX_POINTS = 10_000;

  record Point(double x, double y) {}

  /** The curve that this word of a row names. */
  static SwmmCurve named(SwmmModel model, SwmmRow user, int index) throws BadInput {
    List<SwmmRow> rows = model.named(SwmmSection.CURVES, user.word(index));
    if (rows.isEmpty()) {
      throw user.refusal(index, "the name of a curve in [CURVES]");
    }
    SwmmRow first = rows.get(0);
    String type = first.key(1);
    if (!type.matches("[a-z]\\w*")) {
      throw first.refusal(1, "the curve's type, such as Pump3 or Storage");
    }
    List<Point> points = new ArrayList<>();
    for (SwmmRow row : rows) {
      for (int word = row.key(1).equals(type) ? 2 : 1; !row.word(word).isEmpty(); word += 2) {
        Point point = new Point(row.number(word, "an x value"), row.number(word + 1, "a y value"));
        if (!points.isEmpty() && point.x() <= points.get(points.size() - 1).x()) {
          throw row.refusal(word, "an x value above the one before");
        }
        if (point.y() < 0) {
          throw row.refusal(word + 1, "a y value of 0 or more");
        }
        if (points.size() == MAX_POINTS) {
          throw row.problem("the curve is too long; the limit is " + MAX_POINTS + " points");
        }
        points.add(point);
      }
    }
    if (points.isEmpty()) {
      throw first.problem("the curve has no points");
    }
    return new SwmmCurve(first, type, List.copyOf(points));
  }

  Point last() {
    return points.get(points.size() - 1);
  }

  double highestY() {
    return points.stream().mapToDouble(Point::y).max().orElseThrow();
  }

  /** The area under it. As in SWMM it starts at the origin, and runs on past its last point. */
  double integral(double upToX) {
    double sum = 0;
    double slope = 0;
    Point left = new Point(0, 0);
    for (Point right : points) {
      if (right.x() > left.x()) {
        slope = (right.y() - left.y()) / (right.x() - left.x());
        double width = Math.max(0, Math.min(upToX, right.x()) - left.x());
        sum += width * (left.y() + slope * width / 2);
      }
      left = right;
    }
    double beyond = Math.max(0, upToX - left.x());
    return sum + beyond * (left.y() + (points.size() > 1 ? Math.max(0, slope) : 0) * beyond / 2);
  }
}
