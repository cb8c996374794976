package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.MailServer;
import dev.wetwell.config.telemetry.NotifySettings;
import dev.wetwell.controller.alarm.SystemFault;
import dev.wetwell.controller.event.Event;
import dev.wetwell.controller.event.Note;
import dev.wetwell.controller.scan.Diagnostics;
import dev.wetwell.controller.scan.StatusLine;
import dev.wetwell.hmi.notify.mail.MailSender;
import dev.wetwell.hmi.station.ServedStation;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells people of a station's alarms, and tells the station how that is going. */
public final class Notifications implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Notifications.class);
  private static final String PART = "Notifications";
  private static final String NO_RECIPIENTS =
      "Nobody is sent this station's alarms: its file has no notifications section.";
  private static final String REPORT_ONLY =
      "Nobody is sent this station's alarms: each of its recipients has report: only.";

  private final Runnable close;

  private Notifications(Runnable close) {
    this.close = close;
  }

  public static Notifications start(ServedStation station) {
    NotifySettings settings = station.file().telemetry().notifications();
    if (!station.gate().isInControl()) {
      if (settings != null) {
        station.diagnostics().line(PART).working("A shadow or a rig sends nothing.");
      }
      return new Notifications(() -> {});
    }
    if (settings == null || settings.recipients().isEmpty()) {
      String warning = settings == null ? NO_RECIPIENTS : REPORT_ONLY;
      LOG.warn("{}", warning);
      station.diagnostics().line(PART).failing(warning);
    }
    if (settings == null) {
      return new Notifications(() -> {});
    }
    Function<MailServer, MailSender> senders = Channel.mailSenders();
    StationHealth health = new StationHealth(station);
    settings.recipients().forEach(each -> health.line(each.name()).working("Nothing sent yet."));
    AlarmFollower follower = new AlarmFollower(station.view(), station.events());
    Notifier notifier =
        Notifier.start(
            settings,
            station.dataDir(),
            health,
            Channel.together(settings.zone(), senders),
            follower::follow);
    Runnable stopReports =
        ReportMail.start(station, settings.reportReaders(), MailChannel.forReports(senders));
    return new Notifications(
        () -> {
          stopReports.run();
          follower.follow(notifier);
          notifier.close();
          follower.release(notifier);
        });
  }

  /** Where it says how the messages to this recipient are doing. */
  public static StatusLine line(Diagnostics diagnostics, String recipient) {
    return diagnostics.line(PART, "to " + recipient);
  }

  @Override
  public void close() {
    close.run();
  }

  private record StationHealth(ServedStation station) implements Notifier.Health {
    @Override
    public void changed(String recipient, @Nullable String cause) {
      if (cause == null) {
        line(recipient).working("The latest message was delivered.");
        line(recipient).countDelivery();
        station.systemFaults().clear(SystemFault.NOTIFICATION_FAILED, recipient);
      } else {
        String sentence = "To " + recipient + ": " + cause + ".";
        line(recipient).failing(sentence);
        station.systemFaults().raise(SystemFault.NOTIFICATION_FAILED, recipient, sentence);
      }
    }

    @Override
    public void record(String text) {
      station.journal().accept(new Note("station", Event.Kind.NOTIFICATION, text, null));
    }

    @Override
    public void storage(@Nullable String cause) {
      if (cause == null) {
        station.systemFaults().clear(SystemFault.STORAGE_FAILED, PART);
      } else {
        station.systemFaults().raise(SystemFault.STORAGE_FAILED, PART, cause);
      }
    }

    StatusLine line(String recipient) {
      return Notifications.line(station.diagnostics(), recipient);
    }
  }
}
