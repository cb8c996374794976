package dev.wetwell.office;

import dev.wetwell.hmi.web.route.Refusal;
import org.jspecify.annotations.Nullable;

/** Makes one alarm of the office's own loss of its broker, also where the link comes and goes. */
final class BrokerMonitor {
  private static final long STEADY_MS = 10_000;

  record Status(boolean connected, @Nullable String cause, boolean unacknowledged) {}

  interface Listener {
    void brokerLost(String cause);

    /** Again and again, while there is no link. */
    void brokerAway();

    void brokerAcknowledged();

    /** Also once after the start, for a loss from before it. */
    void brokerBack();
  }

  private final long graceMs;
  private final Listener listener;
  private @Nullable String outage = "";
  private long downMs;
  private long upMs;
  private boolean raised;
  private boolean acknowledged;

  BrokerMonitor(long graceMs, Listener listener) {
    this.graceMs = graceMs;
    this.listener = listener;
  }

  /** Takes up a loss that was notified before the office started. */
  synchronized void resume(boolean wasAcknowledged) {
    raised = true;
    acknowledged = wasAcknowledged;
  }

  /** The outage is its cause, or null while there is a link. */
  synchronized void passed(long ms, @Nullable String outage) {
    this.outage = outage;
    if (outage != null) {
      upMs = 0;
      downMs += ms;
      listener.brokerAway();
      if (!raised && downMs >= graceMs) {
        raised = true;
        listener.brokerLost(outage);
      }
    } else if (upMs < STEADY_MS) {
      upMs += ms;
      if (upMs >= STEADY_MS) {
        downMs = 0;
        raised = false;
        acknowledged = false;
        listener.brokerBack();
      }
    }
  }

  synchronized void acknowledge() throws Refusal {
    if (!raised) {
      throw new Refusal(409, "no loss of the broker has been notified");
    }
    acknowledged = true;
    listener.brokerAcknowledged();
  }

  synchronized Status status() {
    return new Status(outage == null, outage, raised && !acknowledged);
  }
}
