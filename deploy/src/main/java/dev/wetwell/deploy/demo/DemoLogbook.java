package dev.wetwell.deploy.demo;

import dev.wetwell.hmi.account.Role;
import dev.wetwell.hmi.gate.Action;
import dev.wetwell.hmi.gate.Caller;
import dev.wetwell.hmi.gate.CommandGate;
import java.util.List;
import java.util.Map;

/** Gives the demo a note and a few tasks, of which one falls due within minutes. */
final class DemoLogbook {
  private static final List<Map<String, ?>> TASKS =
      List.of(
          Map.of(
              "title", "Check the new seal for leaks", "pump", "P1", "starts", 2, "repeat", false),
          Map.of("title", "Change the oil", "pump", "P2", "run_hours", 2000, "days", 365),
          Map.of("title", "Inspect the station, and clear the rack", "days", 30));

  private DemoLogbook() {}

  static void fill(CommandGate gate) {
    Caller demo = new Caller(DemoFolder.ACCOUNT, "local", Role.OPERATOR);
    TASKS.forEach(task -> gate.carryOut(demo, Action.ADD_TASK.with(task)));
    String note = "This station is simulated.\nUnder Tasks, a check of P1 is due after two starts.";
    gate.carryOut(demo, Action.ADD_NOTE.with(Map.of("text", note)));
  }
}
