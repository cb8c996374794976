package dev.wetwell.hmi.opcua;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class RequestPoolTest {
  @Test
  void aStuckConnectionKeepsItsOrderAndHoldsUpNoOther() {
    CompletableFuture<Void> disk = new CompletableFuture<>();
    List<String> done = new CopyOnWriteArrayList<>();
    try (RequestPool lane = new RequestPool("test", 2, 3)) {
      assertTrue(lane.offer("stuck", disk::join));
      assertTrue(lane.offer("stuck", () -> done.add("off")));
      assertTrue(lane.offer("stuck", () -> done.add("auto")));
      assertFalse(lane.offer("stuck", () -> done.add("one too many")));
      assertTrue(lane.offer("other", () -> done.add("other")));
      await().until(() -> !done.isEmpty());
      disk.complete(null);
      await().until(() -> done.size() == 3);
      assertEquals(List.of("other", "off", "auto"), done);
    }
  }
}
