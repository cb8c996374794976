package dev.wetwell.hmi.opcua.model;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.milo.opcua.stack.core.types.builtin.ByteString;
import org.eclipse.milo.opcua.stack.core.util.NonceUtil;

/** One session's paused history reads. Many clients never release one, so the oldest is dropped. */
final class Continuations {
  private final int max;
  private final Map<ByteString, RawRead> paused = new LinkedHashMap<>();

  Continuations(int max) {
    this.max = max;
  }

  synchronized ByteString pause(RawRead read) {
    if (paused.size() >= max) {
      paused.remove(paused.keySet().iterator().next());
    }
    ByteString name = NonceUtil.generateNonce(16);
    paused.put(name, read);
    return name;
  }

  synchronized Optional<RawRead> find(ByteString name, String point) {
    return Optional.ofNullable(paused.get(name)).filter(read -> read.point().equals(point));
  }

  synchronized boolean release(ByteString name) {
    return paused.remove(name) != null;
  }
}
