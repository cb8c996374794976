package dev.wetwell.hmi.gate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The manual says what the declarations say. */
class ActionTest {
  @Test
  void theManualListsEveryCommandWithItsArgumentsAndRole() throws IOException {
    List<String> listed =
        Files.readAllLines(Path.of("../docs/operating.md")).stream()
            .filter(line -> line.startsWith("| `"))
            .map(line -> line.split("\\|", -1))
            .map(cells -> cells[1].strip() + names(cells[2]) + cells[3].strip())
            .toList();

    assertEquals(Stream.of(Action.values()).map(ActionTest::row).toList(), listed);
  }

  @Test
  void theManualGivesEveryModbusNumber() throws IOException {
    String manual = Files.readString(Path.of("../docs/modbus-server.md"));

    for (Action action : Action.values()) {
      String cell = " " + action.modbusNumber() + " `" + action.key() + "`";
      assertTrue(action.modbusNumber() == Action.NO_NUMBER || manual.contains(cell), cell);
    }
  }

  private static String row(Action action) {
    List<String> names =
        action.parameters().stream()
            .map(each -> (each.optional() ? "[`%s`]" : "`%s`").formatted(each.name()))
            .toList();
    return "`" + action.key() + "`" + names + action.role().key();
  }

  private static List<String> names(String cell) {
    return Pattern.compile("\\[?`\\w+`]?").matcher(cell).results().map(m -> m.group()).toList();
  }
}
