package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.value.SecretReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads how to reach an MQTT broker, from a section that may have other keys as well. */
public final class BrokerReader {
  private static final String EXAMPLE =
      "an address such as tcp://127.0.0.1:1883 or ssl://broker.example.org:8883";
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)(?:tcp|mqtt|(ssl|mqtts|tls))://([^/]*[^/\\d][^/]*)/?");
  private static final int MAX_LENGTH = 300;

  public static final Keys KEYS =
      new Keys()
          .key("broker", Kind.like("ssl://broker.example.org:8883"), "tcp://, or ssl:// for TLS")
          .key("user", new Kind.Text(256), "The name to log in with")
          .secret("password", SecretReader.KEYS, "Where the password is kept")
          .key("ca", SecretReader.PATH, "A file of the only issuers to trust")
          .key("certificate", SecretReader.PATH, "The station's own, as PEM")
          .key("key", SecretReader.PATH, "Its key, unless the certificate's file has both")
          .key("keep_alive", new Kind.Time("5 s", "20 min"), "30 s", "Finds a dead link");

  private BrokerReader() {}

  /** Empty where the address is refused. */
  public static Optional<BrokerSettings> read(Section entry) {
    Optional<URI> address = entry.get("broker").read(EXAMPLE, BrokerReader::address);
    String user = entry.get("user").textOr("");
    Secret password = SecretReader.read(entry.get("password"));
    if (password != null && !entry.get("user").isGiven()) {
      entry.get("user").refuse("the name that goes with the password");
    }
    Path ca = SecretReader.pathIfGiven(entry.get("ca"));
    BrokerSettings.ClientCertificate client = client(entry.get("certificate"), entry.get("key"));
    int keepAliveS = (int) (entry.get("keep_alive").durationMs() / 1000);
    Optional<BrokerSettings> broker =
        address.map(
            uri ->
                new BrokerSettings(
                    uri, user.isEmpty() ? null : user, password, ca, client, keepAliveS));
    broker.filter(each -> !each.isTls()).ifPresent(plain -> checkPlain(entry, plain));
    return broker;
  }

  /** Equal for two spellings of one broker. */
  static Address place(BrokerSettings broker) {
    return new Address(broker.address().getHost(), broker.address().getPort()).canonical();
  }

  private static void checkPlain(Section entry, BrokerSettings broker) {
    if (broker.ca() != null || broker.client() != null) {
      entry
          .get("broker")
          .report("this address has no TLS, so the certificates would go unused; begin it ssl://");
    } else if (broker.password() != null && !place(broker).host().equals(Address.LOOPBACK)) {
      entry.get("password").notice("the password travels unencrypted; ssl:// would protect it");
    }
  }

  private static BrokerSettings.@Nullable ClientCertificate client(Value certificate, Value key) {
    if (!certificate.isGiven() && !key.isGiven()) {
      return null;
    }
    Optional<Path> own = SecretReader.path(certificate);
    Optional<Path> itsKey = key.isGiven() ? SecretReader.path(key) : own;
    return own.isPresent() && itsKey.isPresent()
        ? new BrokerSettings.ClientCertificate(own.get(), itsKey.get())
        : null;
  }

  private static URI address(String text) throws BadInput {
    if (text.contains("@") || text.contains("?")) {
      // Not quoted back, since it would put a password in the log.
      throw new BadInput(
          "found a user name or a query in the address; use the keys user and password, and "
              + EXAMPLE);
    }
    Matcher parts = ADDRESS.matcher(text);
    Optional<URI> address = Optional.empty();
    if (text.length() <= MAX_LENGTH && parts.matches()) {
      boolean tls = parts.group(1) != null;
      address = Address.parse(parts.group(2), tls ? 8883 : 1883).flatMap(each -> uri(each, tls));
    }
    return address.orElseThrow(
        () -> new BadInput("found " + Words.quoted(text) + "; expected " + EXAMPLE));
  }

  private static Optional<URI> uri(Address broker, boolean tls) {
    try {
      return Optional.of(
          new URI((tls ? "ssl://" : "tcp://") + broker.authority()).parseServerAuthority());
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
