package dev.wetwell.config.protocol;

import dev.wetwell.config.telemetry.MailServer.OAuth;
import dev.wetwell.config.telemetry.NotifySettings.Webhook;
import dev.wetwell.config.telemetry.Secret;
import dev.wetwell.config.value.SecretReader;
import dev.wetwell.config.yaml.Keys;
import dev.wetwell.config.yaml.Kind;
import dev.wetwell.config.yaml.Section;
import dev.wetwell.config.yaml.Value;
import dev.wetwell.foundation.text.BadInput;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a mail server's {@code oauth}. A tenant means Microsoft, a refresh token alone Google. */
final class OAuthReader {
  private static final String MICROSOFT_URL =
      "https://login.microsoftonline.com/%s/oauth2/v2.0/token";
  private static final String MICROSOFT_SCOPE = "https://outlook.office365.com/.default";
  private static final String GOOGLE_URL = "https://oauth2.googleapis.com/token";

  static final Keys KEYS =
      new Keys()
          .key(
              "tenant",
              Kind.like("example.onmicrosoft.com"),
              "Microsoft's directory: its id or domain")
          .key("client_id", new Kind.Text(254), "The application's id")
          .secret("client_secret", SecretReader.KEYS, "Where the application's secret is kept")
          .secret("refresh_token", SecretReader.KEYS, "For Google: where the refresh token is kept")
          .secret("token_url", Kind.like("https://example.org/token"), "In place of the usual one")
          .key("scope", new Kind.Text(254), "In place of the usual one")
          .key("ca", SecretReader.PATH, "A PEM file of the authorities to trust for the token");

  private OAuthReader() {}

  /** Null where it is refused. */
  static @Nullable OAuth read(Section keys, String user) {
    Optional<String> id = keys.get("client_id").matching("the application's id", "[!-~]{1,254}");
    Value kept = keys.get("client_secret");
    if (!kept.isGiven()) {
      kept.refuse("{file: PATH} or {env: NAME}");
    }
    Secret secret = SecretReader.read(kept);
    Secret refreshToken = SecretReader.read(keys.get("refresh_token"));
    String scope = keys.get("scope").textOr(refreshToken == null ? MICROSOFT_SCOPE : "");
    Path ca = SecretReader.pathIfGiven(keys.get("ca"));
    Optional<URI> url = tokenUrl(keys);
    return id.isEmpty() || secret == null || url.isEmpty()
        ? null
        : new OAuth(user, url.get(), scope, id.get(), secret, refreshToken, ca);
  }

  private static Optional<URI> tokenUrl(Section keys) {
    Value tenant = keys.get("tenant");
    boolean refreshed = keys.get("refresh_token").isGiven();
    if (tenant.isGiven() && refreshed) {
      tenant.report("expected either tenant, for Microsoft, or refresh_token, for Google");
    }
    if (keys.get("token_url").isGiven()) {
      return keys.get("token_url").read(Webhook.ADDRESS, OAuthReader::url);
    }
    if (refreshed) {
      return Optional.of(URI.create(GOOGLE_URL));
    }
    return tenant
        .matching(
            "the directory's id, or a domain such as example.onmicrosoft.com",
            "[A-Za-z\\d][A-Za-z\\d.-]{0,253}")
        .map(name -> URI.create(MICROSOFT_URL.formatted(name)));
  }

  private static URI url(String text) throws BadInput {
    // Not quoted back, since it may have been typed with a secret.
    return Webhook.address(text).orElseThrow(() -> new BadInput("expected " + Webhook.ADDRESS));
  }
}
