package dev.wetwell.deploy.demo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import dev.wetwell.deploy.testing.Child;
import org.junit.jupiter.api.Test;

/** The demo, which fills its well by the real clock. */
class DemoIT {
  @Test
  void twoDemosShareAMachineAndEachStartsAPump() throws Exception {
    try (Child first = Child.wetwell("demo")) {
      String firstAddress = first.awaitLine("opc.tcp://127.0.0.1:\\d+/wetwell");
      try (Child second = Child.wetwell("demo")) {
        assertNotEquals(firstAddress, second.awaitLine("opc.tcp://127.0.0.1:\\d+/wetwell"));
        first.awaitLine("P1  running as lead");
        second.awaitLine("P1  running as lead");
        assertEquals(0, second.terminate());
      }
      assertEquals(0, first.terminate());
    }
  }
}
