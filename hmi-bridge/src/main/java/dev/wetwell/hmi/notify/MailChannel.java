package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.MailServer;
import dev.wetwell.config.telemetry.NotifySettings.Email;
import dev.wetwell.hmi.notify.mail.MailSender;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import java.io.IOException;
import java.time.ZoneId;
import java.util.Properties;
import java.util.UUID;
import java.util.function.Function;

/** Words a message, or a report, as e-mail to one recipient. */
final class MailChannel implements Channel {
  @FunctionalInterface
  private interface Filling {
    void fill(MimeMessage mail) throws MessagingException;
  }

  private final Email email;
  private final ZoneId zone;
  private final MailSender sender;

  MailChannel(Email email, ZoneId zone, MailSender sender) {
    this.email = email;
    this.zone = zone;
    this.sender = sender;
  }

  /** Mails a report as an attachment. */
  static ReportMail.Post forReports(Function<MailServer, MailSender> senders) {
    return (to, subject, text, report) ->
        send(
            to,
            senders.apply(to.server()),
            mail -> {
              MimeBodyPart words = new MimeBodyPart();
              words.setText(text, "UTF-8");
              MimeBodyPart page = new MimeBodyPart();
              page.setText(report.html(), "UTF-8", "html");
              page.setFileName(report.fileName());
              setSubject(mail, subject);
              mail.setContent(new MimeMultipart(words, page));
            });
  }

  @Override
  public void send(Message message) throws IOException {
    send(
        email,
        sender,
        mail -> {
          if (!email.brief()) {
            setSubject(mail, MessageText.subject(message));
          }
          mail.setText(
              email.brief() ? MessageText.brief(message) : MessageText.body(message, zone),
              "UTF-8");
        });
  }

  private static void send(Email to, MailSender sender, Filling filling) throws IOException {
    Properties properties = new Properties();
    // Otherwise the library looks up this machine's name, with no deadline.
    properties.put("mail.from", to.server().from());
    MimeMessage mail = new MimeMessage(Session.getInstance(properties));
    try {
      mail.setFrom(new InternetAddress(to.server().from()));
      mail.setRecipient(MimeMessage.RecipientType.TO, new InternetAddress(to.address()));
      filling.fill(mail);
      mail.setHeader("Auto-Submitted", "auto-generated");
      mail.saveChanges();
      mail.setHeader("Message-ID", "<" + UUID.randomUUID() + "@" + sender.domain() + ">");
    } catch (MessagingException e) {
      throw new IOException("it cannot be written as e-mail", e);
    }
    sender.send(mail, to.address());
  }

  private static void setSubject(MimeMessage mail, String subject) throws MessagingException {
    // A mail program would decode =?...?= from the site's text.
    mail.setSubject(subject.replaceAll("\\p{Cc}", " ").replace("=?", "= ?"), "UTF-8");
  }
}
