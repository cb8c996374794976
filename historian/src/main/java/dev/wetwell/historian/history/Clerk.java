package dev.wetwell.historian.history;

import dev.wetwell.controller.point.Point;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enters jottings in the tables, within one transaction. All that it remembers is in the file, so
 * the transaction may be rolled back and the same jottings entered again.
 */
final class Clerk {
  /** The serial of a jotting that is never shown twice. */
  static final long UNQUEUED = -1;

  /** One start of the program. */
  record Run(long id, List<Point> points, ZoneId zone) {}

  private final Sql sql;
  private final Run run;
  private final Journal journal;
  private final Totals totals;
  private final TrendWriter trends;
  private boolean newRun;
  private long serial;
  private boolean stopped;
  private RecordClock.@Nullable Mark clock;

  private Clerk(Sql sql, Run run, Progress before) throws SQLException {
    this.sql = sql;
    this.run = run;
    newRun = before.run() != run.id();
    serial = newRun ? 0 : before.serial();
    stopped = before.stopped();
    clock = before.clock();
    journal =
        new Journal(
            sql,
            newRun ? before.nextSequence() : before.runsFirstSequence(),
            before.nextSequence());
    totals = new Totals(sql, run, before, newRun);
    trends = new TrendWriter(sql, run.points(), newRun);
  }

  static Progress enter(Sql sql, Run run, List<Jotting> jottings) throws SQLException {
    Progress before = Progress.load(sql);
    if (jottings.isEmpty()) {
      return before;
    }
    Clerk clerk = new Clerk(sql, run, before);
    for (Jotting jotting : jottings) {
      // A commit may have reached the disk although it reported a failure.
      if (jotting.serial() == UNQUEUED || jotting.serial() > clerk.serial) {
        clerk.enter(jotting);
      }
    }
    Progress after = clerk.progress();
    if (!after.equals(before)) {
      after.save(sql);
    }
    return after;
  }

  private Progress progress() {
    return new Progress(
        run.id(), serial, journal.runsFirst(), journal.next(), stopped, clock, totals.counters());
  }

  private void enter(Jotting jotting) throws SQLException {
    RecordClock.Mark now = advance(jotting);
    Jotting.Content content = jotting.content();
    if (content instanceof Jotting.Happened happened) {
      journal.add(happened.event(), now);
    } else if (content instanceof Jotting.Counted counted) {
      totals.add(counted.counters(), now);
    } else {
      now = now.sampling();
      stopped = content instanceof Jotting.Stopped;
      if (content instanceof Jotting.Changed changed) {
        trends.add(changed.changes(), now.head());
      } else {
        trends.end(now.head());
      }
    }
    clock = now;
    serial = Math.max(serial, jotting.serial());
  }

  private RecordClock.Mark advance(Jotting jotting) throws SQLException {
    RecordClock.Mark last = clock;
    if (newRun || last == null) {
      if (last != null && !stopped) {
        trends.end(last.head() + 1);
      }
      TrendWriter.file(sql);
      newRun = false;
      stopped = true;
      return RecordClock.start(sql, last, jotting);
    }
    if (last.isSteppedBy(jotting)) {
      journal.doubtThisRun();
      totals.doubtThisRun();
    }
    RecordClock.Mark now = RecordClock.next(sql, last, jotting);
    if (now.begins() != last.begins()) {
      now = now.sampling();
      trends.carryOver(last.head() + 1, now.head());
    }
    return now;
  }
}
