package dev.wetwell.deploy.services;

import dev.wetwell.controller.command.CommandResult;
import dev.wetwell.controller.command.CommandResult.Outcome;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.foundation.text.Words;
import dev.wetwell.foundation.thread.Worker;
import dev.wetwell.historian.backup.LiveBackup;
import dev.wetwell.historian.folder.DataFolder;
import dev.wetwell.historian.folder.StoreHealth;
import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.station.ServedStation;
import dev.wetwell.hmi.web.route.Exchange;
import dev.wetwell.hmi.web.route.Refusal;
import dev.wetwell.hmi.web.route.Route;
import dev.wetwell.hmi.web.server.LongDownload;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends an engineer the station's backup. It is a POST, so that the cross-site guards cover it. */
final class BackupRoute {
  private static final Duration LONGEST = Duration.ofHours(2);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd-HHmm", Locale.ROOT);

  /** Escaped, it must fit among the headers. */
  private static final int MAX_LEFT_OUT_LENGTH = 600;

  /** Time for the one before, which its client has whole, to remove its copy. */
  private static final long TURN_WITHIN_MS = 1000;

  private final ServedStation station;
  private final DataFolder folder;
  private final Semaphore turn = new Semaphore(0);

  private BackupRoute(ServedStation station, DataFolder folder) {
    this.station = station;
    this.folder = folder;
  }

  static Route of(ServedStation station, DataFolder folder) {
    BackupRoute route = new BackupRoute(station, folder);
    // On a thread, since the disk may hang.
    new Worker("backup leftovers", self -> route.endTurn()).start();
    return Route.open(HandlerType.POST, "/api/v1/backup", ctx -> route.new Request(ctx).answer());
  }

  private void endTurn() {
    try {
      LiveBackup.removeCopy(folder);
    } finally {
      turn.release();
    }
  }

  private final class Request {
    private final Context ctx;
    private final Caller caller;
    private boolean hasTurn;
    private @Nullable LiveBackup backup;

    Request(Context ctx) {
      this.ctx = ctx;
      caller = Exchange.caller(ctx);
    }

    void answer() throws Refusal, IOException {
      try {
        CommandResult result =
            station
                .gate()
                .carryOutJob(caller, Role.ENGINEER, "a backup", Event.Kind.COMMAND, this::prepare);
        if (backup == null) {
          Exchange.reply(ctx, result);
        } else {
          send(backup);
        }
      } finally {
        if (hasTurn) {
          endTurn();
        }
      }
    }

    private CommandResult prepare() {
      try {
        hasTurn = turn.tryAcquire(TURN_WITHIN_MS, TimeUnit.MILLISECONDS);
        if (!hasTurn) {
          return new CommandResult(
              Outcome.REFUSED, "Another backup is under way; try again when it has ended");
        }
        backup = LiveBackup.prepare(folder);
        return new CommandResult(Outcome.DONE, "began to download a backup, which holds secrets");
      } catch (IOException e) {
        return new CommandResult(Outcome.REFUSED, "No backup was made: " + StoreHealth.cause(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return new CommandResult(Outcome.REFUSED, "The station is stopping");
      }
    }

    private void send(LiveBackup ready) throws IOException {
      Instant now = Instant.now();
      String leftOut = Words.shown(String.join(". ", ready.leftOut()), MAX_LEFT_OUT_LENGTH);
      boolean complete = ready.leftOut().isEmpty();
      if (!complete) {
        ctx.header(
            "Wetwell-Left-Out",
            URLEncoder.encode(leftOut, StandardCharsets.UTF_8).replace("+", "%20"));
      }
      String name =
          "%s-backup-%s%s.zip"
              .formatted(
                  station.view().stationId(),
                  STAMP.format(now.atZone(station.file().settings().zone())),
                  complete ? "" : "-incomplete");
      try {
        LongDownload out = LongDownload.begin(ctx, "application/zip", name, LONGEST);
        ready.writeTo(out, now);
        String sent = "the backup %s was sent, %s bytes".formatted(name, out.bytes());
        journal(complete ? sent : sent + ". " + leftOut, true);
      } catch (IOException e) {
        journal("the backup was cut short: " + StoreHealth.cause(e), false);
        throw e;
      }
    }

    private void journal(String text, boolean done) {
      Event.Audit audit = new Event.Audit(caller.who(), caller.from(), done);
      station
          .journal()
          .accept(new Note("station", Event.Kind.COMMAND, caller.who() + ": " + text, audit));
    }
  }
}
