package dev.wetwell.office;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class BrokerMonitorTest implements BrokerMonitor.Listener {
  private final List<String> told = new ArrayList<>();
  private int timesAway;

  @Test
  void aLinkThatComesAndGoesIsOneLoss() throws Exception {
    BrokerMonitor watch = new BrokerMonitor(120_000, this);
    for (int turn = 0; turn < 10; turn++) {
      watch.passed(60_000, "refused");
      watch.passed(2000, null);
    }
    watch.acknowledge();
    watch.passed(10_000, null);
    watch.passed(119_000, "refused");
    assertEquals(List.of("refused", "acknowledged", "back"), told);
    assertEquals(11, timesAway);
  }

  @Override
  public void brokerLost(String cause) {
    told.add(cause);
  }

  @Override
  public void brokerAway() {
    timesAway++;
  }

  @Override
  public void brokerAcknowledged() {
    told.add("acknowledged");
  }

  @Override
  public void brokerBack() {
    told.add("back");
  }
}
