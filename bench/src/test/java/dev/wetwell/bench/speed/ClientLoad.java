package dev.wetwell.bench.speed;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaMonitoredItem;
import org.eclipse.milo.opcua.sdk.client.subscriptions.OpcUaSubscription;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.types.builtin.NodeId;

/**
 * OPC UA clients that each subscribe to every point, and as many readers of the page's stream. It
 * is a process of its own, so that its collections do not hold up the panel.
 */
final class ClientLoad {
  static final String READY = "all are served";
  private static final double SAMPLE_EVERY_MS = 250;

  private ClientLoad() {}

  /** The OPC UA endpoint, the page's address, and how many of each. It ends if one is cut off. */
  public static void main(String[] args) throws IOException, UaException, InterruptedException {
    Set<String> points;
    try (InputStream in = URI.create(args[1] + "/api/v1/points").toURL().openStream()) {
      String json = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      points = JsonParser.parseString(json).getAsJsonObject().keySet();
    }
    int each = Integer.parseInt(args[2]);
    CountDownLatch served = new CountDownLatch(each * points.size());
    for (int client = 0; client < each; client++) {
      subscribe(OpcUaClient.create(args[0]).connect(), points, served);
      InputStream stream = URI.create(args[1] + "/api/v1/stream").toURL().openStream();
      new Thread(() -> drain(stream)).start();
    }
    served.await();
    System.out.println(READY);
  }

  private static void subscribe(OpcUaClient client, Set<String> points, CountDownLatch served)
      throws UaException {
    client.addFaultListener(fault -> System.exit(1));
    OpcUaSubscription subscription = new OpcUaSubscription(client, SAMPLE_EVERY_MS);
    subscription.create();
    for (String point : points) {
      OpcUaMonitoredItem item = OpcUaMonitoredItem.newDataItem(new NodeId(2, point));
      AtomicBoolean heard = new AtomicBoolean();
      item.setSamplingInterval(SAMPLE_EVERY_MS);
      item.setDataValueListener(
          (unused, value) -> {
            if (!heard.getAndSet(true)) {
              served.countDown();
            }
          });
      subscription.addMonitoredItem(item);
    }
    subscription.synchronizeMonitoredItems();
  }

  private static void drain(InputStream stream) {
    try {
      stream.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      System.exit(1);
    }
  }
}
