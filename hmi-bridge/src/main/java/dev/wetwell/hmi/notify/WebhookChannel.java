package dev.wetwell.hmi.notify;

import dev.wetwell.config.telemetry.NotifySettings.Webhook;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.ZoneId;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Posts JSON. Of the answer, only the status is read. */
final class WebhookChannel implements Channel {
  private final Webhook webhook;
  private final ZoneId zone;
  private final Duration deadline;
  private @Nullable HttpClient client;

  WebhookChannel(Webhook webhook, ZoneId zone, Duration deadline) {
    this.webhook = webhook;
    this.zone = zone;
    this.deadline = deadline;
  }

  @Override
  public void send(Message message) throws IOException {
    Future<HttpResponse<InputStream>> answer =
        client().sendAsync(request(message), HttpResponse.BodyHandlers.ofInputStream());
    int status;
    try {
      HttpResponse<InputStream> response = answer.get(deadline.toMillis(), TimeUnit.MILLISECONDS);
      status = response.statusCode();
      response.body().close();
    } catch (ExecutionException | TimeoutException e) {
      throw new IOException(Connections.why(e).orElse("the server gave no HTTP answer"), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("the program is stopping", e);
    } finally {
      answer.cancel(true);
    }
    if (status / 100 != 2) {
      throw new IOException(
          "the server answered "
              + status
              + (status / 100 == 3 ? ", a redirect, which is not followed" : ""));
    }
  }

  private HttpRequest request(Message message) throws IOException {
    String text =
        webhook.secretUrl() == null ? webhook.url() : Connections.read(webhook.secretUrl());
    URI url =
        Webhook.address(String.valueOf(text).strip())
            .orElseThrow(() -> new IOException("its secret is not " + Webhook.ADDRESS));
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .timeout(deadline)
            .header("Content-Type", "application/json")
            .header("User-Agent", "Wetwell")
            .POST(HttpRequest.BodyPublishers.ofString(MessageText.json(message, zone)));
    if (webhook.token() != null) {
      String token = Connections.read(webhook.token());
      if (!token.matches("[!-~]+")) {
        throw new IOException("its token must be one word of ASCII");
      }
      request.header("Authorization", "Bearer " + token);
    }
    return request.build();
  }

  private synchronized HttpClient client() throws IOException {
    if (client == null) {
      client =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .followRedirects(HttpClient.Redirect.NEVER)
              .connectTimeout(deadline)
              .sslContext(Connections.trusting(webhook.ca()))
              .build();
    }
    return client;
  }
}
