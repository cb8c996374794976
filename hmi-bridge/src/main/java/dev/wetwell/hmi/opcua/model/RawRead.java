package dev.wetwell.hmi.opcua.model;

import dev.wetwell.controller.history.History;
import dev.wetwell.controller.point.PointValue;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;
import org.eclipse.milo.opcua.stack.core.types.structured.ReadRawModifiedDetails;
import org.jspecify.annotations.Nullable;

/**
 * What is left of one node's raw read, by OPC UA Part 11. It holds times and no rows, so a paused
 * read costs little, and samples that are recorded meanwhile cannot shift its pages.
 *
 * @param from with {@code to}, the samples still to come, bounds among them; {@code to} is excluded
 * @param missingFirst the time of an opening bound that was not found, until that is reported
 * @param missingLast the same of a closing bound; an open end's has no time of its own
 * @param reached the time of the value returned last
 * @param left how many values may still come
 */
record RawRead(
    String point,
    boolean backward,
    Instant from,
    Instant to,
    @Nullable Instant missingFirst,
    @Nullable Instant missingLast,
    Instant reached,
    long perPage,
    long left) {

  /** Some values, and the read that goes on after them. */
  record Page(List<Row> rows, @Nullable RawRead rest) {}

  /** A sample, or with no value a bound that was not found. */
  record Row(Instant time, @Nullable PointValue value) {}

  private static final Instant EARLIEST = Instant.parse("1601-01-01T00:00:00Z");
  private static final Instant LATEST = Instant.parse("+99999-01-01T00:00:00Z");

  static RawRead begin(History history, String point, ReadRawModifiedDetails details)
      throws History.Unavailable {
    Instant start = time(details.getStartTime());
    Instant end = time(details.getEndTime());
    boolean backward = start == null || (end != null && end.isBefore(start));
    boolean closed = start != null && end != null;
    // With no start, the read goes back from the end, or else from the newest sample.
    Instant first = start != null ? start : end != null ? end : LATEST;
    Instant last = start != null && end != null ? end : backward ? EARLIEST : LATEST;
    Instant from = backward ? after(last) : first;
    Instant to = backward || first.equals(last) ? after(first) : last;
    Instant missingFirst = null;
    Instant missingLast = null;
    if (details.getReturnBounds()) {
      Instant low = backward ? last : first;
      Instant high = backward ? first : to;
      Optional<Instant> below = history.sampleBefore(point, after(low)).map(History.Sample::time);
      Optional<Instant> above =
          history.samples(point, high, LATEST, 1, false).stream()
              .findFirst()
              .map(History.Sample::time);
      from = below.orElse(from);
      to = above.map(RawRead::after).orElse(to);
      missingFirst = (backward ? above : below).isPresent() || first.equals(LATEST) ? null : first;
      missingLast = (backward ? below : above).isPresent() || first.equals(LATEST) ? null : last;
    }
    long count = details.getNumValuesPerNode().longValue();
    long most = count == 0 ? Long.MAX_VALUE : count;
    // Between two times the count is that of a page; from one time, that of the whole read.
    return new RawRead(
        point,
        backward,
        from,
        to,
        missingFirst,
        missingLast,
        first,
        most,
        closed ? Long.MAX_VALUE : most);
  }

  Page page(History history, int most) throws History.Unavailable {
    int size = (int) Math.min(most, Math.min(perPage, left));
    List<Row> rows = new ArrayList<>();
    if (missingFirst != null) {
      rows.add(new Row(missingFirst, null));
    }
    int room = size - rows.size();
    // One more than fits shows whether another page is needed.
    List<History.Sample> samples = history.samples(point, from, to, room + 1, backward);
    Instant nextFrom = from;
    Instant nextTo = to;
    Instant time = reached;
    for (History.Sample sample : samples.subList(0, Math.min(room, samples.size()))) {
      time = sample.time();
      rows.add(new Row(time, sample.value()));
      nextFrom = backward ? from : after(time);
      nextTo = backward ? time : to;
    }
    boolean more = samples.size() > room || (missingLast != null && rows.size() == size);
    if (!more && missingLast != null) {
      boolean open = missingLast.equals(EARLIEST) || missingLast.equals(LATEST);
      rows.add(new Row(open ? time.plusSeconds(backward ? -1 : 1) : missingLast, null));
    }
    return new Page(
        rows,
        more && left > size
            ? new RawRead(
                point, backward, nextFrom, nextTo, null, missingLast, time, perPage, left - size)
            : null);
  }

  private static Instant after(Instant time) {
    return time.plusNanos(1);
  }

  private static @Nullable Instant time(@Nullable DateTime time) {
    return time == null || time.getUtcTime() <= 0 ? null : time.getJavaInstant();
  }
}
