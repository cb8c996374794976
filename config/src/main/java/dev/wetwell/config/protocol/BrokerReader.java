package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.BrokerSettings;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.value.Address;
import dev.wetwell.config.value.SecretReader;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.Words;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads how to reach an MQTT broker, from a section that may have other keys as well. */
public final class BrokerReader {
  private static final List<String> KEYS =
      List.of("broker", "user", "password", "ca", "certificate", "key", "keep_alive");
  private static final String EXAMPLE =
      "an address such as tcp://127.0.0.1:1883 or ssl://broker.example.org:8883";
  private static final Pattern ADDRESS =
      Pattern.compile("(?i)(?:tcp|mqtt|(ssl|mqtts|tls))://([^/]*[^/\\d][^/]*)/?");
  private static final int LONGEST = 300;

  private BrokerReader() {}

  /** The keys for {@link Value#section}: a broker's, and then these. */
  public static String[] keysAnd(String... others) {
    return Stream.concat(KEYS.stream(), Stream.of(others)).toArray(String[]::new);
  }

  /** Empty where the address is refused. */
  public static Optional<BrokerSettings> read(Section entry) {
    Optional<URI> address = entry.get("broker").read(EXAMPLE, BrokerReader::address);
    String user = entry.get("user").text(256, "");
    Secret password = SecretReader.read(entry.get("password"));
    if (password != null && !entry.get("user").isGiven()) {
      entry.get("user").refuse("the name that goes with the password");
    }
    Path ca = entry.get("ca").isGiven() ? SecretReader.path(entry.get("ca")).orElse(null) : null;
    BrokerSettings.ClientCertificate client = client(entry.get("certificate"), entry.get("key"));
    int keepAliveS =
        (int) (timeMs(entry.get("keep_alive"), 5, 1200, BrokerSettings.KEEP_ALIVE_S * 1000) / 1000);
    Optional<BrokerSettings> broker =
        address.map(
            uri ->
                new BrokerSettings(
                    uri, user.isEmpty() ? null : user, password, ca, client, keepAliveS));
    broker.filter(each -> !each.isTls()).ifPresent(plain -> checkPlain(entry, plain));
    return broker;
  }

  public static long timeMs(Value value, int leastS, int mostS, long fallbackMs) {
    long ms = value.durationMsOr(fallbackMs);
    if (ms < leastS * 1000L || ms > mostS * 1000L) {
      value.refuse("a time from " + leastS + " s to " + mostS / 60 + " min");
    }
    return ms;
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
    if (text.length() <= LONGEST && parts.matches()) {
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
