package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.MailServer;
import dev.wetwell.config.telemetry.MailServer.Security;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.value.SecretReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads the mail server of {@code notifications}. */
final class MailServerReader {
  private static final String WORD = "[\\w!#$%&'*+/=?^`{|}~-]+";
  private static final String MAILBOX =
      "(?=.{3,254}$)" + WORD + "(\\." + WORD + ")*@[A-Za-z\\d-]+(\\.[A-Za-z\\d-]+)*";

  static final Kind EMAIL = Kind.like("duty@example.org");
  static final Keys KEYS =
      new Keys()
          .key("server", Kind.like("mail.example.org:587"), "The host, and perhaps the port")
          .key("security", Kind.choice(Security.class), "By default starttls; tls on port 465")
          .key("from", EMAIL, "The sender's address")
          .key("user", new Kind.Text(254), "The name to log in with")
          .secret("password", SecretReader.KEYS, "Where the password is kept")
          .key("oauth", OAuthReader.KEYS, "In place of a password, for Microsoft 365 or Google")
          .key("ca", SecretReader.PATH, "A PEM file of the authorities to trust")
          .key("connections", Kind.whole(1, 32), "3", "The most that are open at once")
          .key("per_minute", Kind.whole(10, 1000), "30", "The most messages in any minute");

  private MailServerReader() {}

  static MailServer read(Value value) {
    Section keys = value.section();
    Optional<Address> given =
        keys.get("server")
            .read("a mail server such as mail.example.org:587", MailServerReader::address);
    Security security =
        keys.get("security")
            .choiceOr(
                given.filter(at -> at.port() == 465).isPresent()
                    ? Security.TLS
                    : Security.STARTTLS);
    int usual =
        switch (security) {
          case STARTTLS -> 587;
          case TLS -> 465;
          case NONE -> 25;
        };
    String from = mailbox(keys.get("from"));
    return new MailServer(
        given.map(Address::host).orElse(""),
        given.map(Address::port).filter(port -> port != 1).orElse(usual),
        security,
        from,
        login(keys, security, from),
        SecretReader.pathIfGiven(keys.get("ca")),
        new MailServer.Limits(keys.get("connections").integer(), keys.get("per_minute").integer()));
  }

  private static MailServer.@Nullable Login login(Section keys, Security security, String from) {
    Value user = keys.get("user");
    Value password = keys.get("password");
    Value oauth = keys.get("oauth");
    if (oauth.isGiven() && password.isGiven()) {
      password.report("expected either password or oauth");
    } else if (!oauth.isGiven() && user.isGiven() != password.isGiven()) {
      (user.isGiven() ? password : user).report("missing; user and password go together");
    } else if ((oauth.isGiven() || password.isGiven()) && security == Security.NONE) {
      keys.get("security")
          .report(
              "the %s would go in the clear; expected starttls or tls"
                  .formatted(oauth.isGiven() ? "token" : "password"));
    }
    if (oauth.isGiven()) {
      return OAuthReader.read(oauth.section(), user.textOr(from));
    }
    Secret secret = SecretReader.read(password);
    return secret == null ? null : new MailServer.Password(user.textOr(""), secret);
  }

  /** Port 1 stands for the usual one, which depends on the security. */
  private static Address address(String text) throws BadInput {
    // Not quoted back, since it may have been typed with a password.
    return Address.parse(text, 1)
        .orElseThrow(
            () -> new BadInput("expected a host and a port alone, such as mail.example.org:587"));
  }

  static String mailbox(Value value) {
    return value.matching("one e-mail address such as duty@example.org", MAILBOX).orElse("");
  }
}
