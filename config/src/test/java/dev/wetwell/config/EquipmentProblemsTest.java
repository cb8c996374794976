package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Mistakes in the keys of sequencing, drives, valves, power and site, each made in an example. */
class EquipmentProblemsTest {

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "highway | America/Detroit | Mars/Olympus | station.time_zone | such as Europe/London",
        "highway | 650 L/s | 100 L/s | control.max_discharge | capacity of P1",
        "highway | high_cutoff: 20.8 m | high_cutoff: 20.1 m | pumps[5].high_cutoff | above its start",
        "highway | stop: 19.95 m | stop: 19.6 m | profiles.storm.stages[1].stop | above control.low_cutoff",
        "highway | days: tue | days: tuna | exercise.days | such as mon",
        "highway | 09:00 | 9 am | exercise.at | 24-hour clock",
        "highway | max_pumps: 3 | max_pumps: 9 | generator.max_pumps | from 1 to 5",
        "highway | high: 25 %LEL | high: 25 ppm | site.inputs[1].high | in %LEL",
        "highway | high: 25 %LEL | high: 250 %LEL | site.inputs[1].high | within the input's range",
        "highway | minus: well | minus: gas | site.inputs[3].minus | same unit",
        "highway | follows: rack | follows: rake | site.outputs[2].follows | gas, channel, rack, door or well",
        "highway | off_at: 5 %LEL | off_at: 10 %LEL | site.outputs[1].off_at | chatter",
        "highway | coil: 8 | coil: 0 | generator.transfer | already driven by P1 run",
        "variable-speed | level: 1.6 m | level: 1.1 m | control.speed.level | above every stage's stop",
        "variable-speed | minimum: 45 % | minimum: 45 | control.speed.minimum | from 10 % to 100 %",
        "variable-speed | mode: constant_level | mode: level_band | control.speed.level | only for mode constant_level",
        "variable-speed | to: 0.8 m | to: 0.4 m | pump_down.to | above control.low_cutoff",
        "variable-speed | speed: {device: rio, holding_register: 1, counts: [0, 20000]} | x-speed: 1 | pumps[2].speed | can only be simulated",
        "variable-speed | capacity: 60 L/s   | capacity: 60 L/s~    start: 1 m | pumps[1].start | only a low_flow or sump pump"
      })
  void isOneProblemThatNamesItsKeyAndItsCure(
      String example, String right, String wrong, String key, String cure, @TempDir Path folder)
      throws IOException {
    String text = Files.readString(Path.of("examples", example + ".yaml"));
    Path file =
        Files.writeString(
            folder.resolve("station.yaml"),
            text.replaceFirst(Pattern.quote(right), wrong.replace('~', '\n')));

    String problems = assertThrows(BadInput.class, () -> StationFile.loadWired(file)).getMessage();

    assertTrue(
        problems.lines().count() == 1 && problems.contains(key + ": ") && problems.contains(cure),
        problems);
  }
}
