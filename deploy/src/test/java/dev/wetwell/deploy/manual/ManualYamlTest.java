package dev.wetwell.deploy.manual;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.config.StationFile;
import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.office.settings.OfficeFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.snakeyaml.engine.v2.api.Dump;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Every block of YAML in the manual loads. A part of a station file is laid over a plain one. */
class ManualYamlTest {
  private static final String PLAIN =
      """
      station: {id: manual, service: wastewater}
      wet_well:
        storage: [cylinder: {diameter: 2.4 m, bottom: 0 m}]
        design_high_water: 3.4 m
        overflow: 4.5 m
      devices:
        rio: {type: modbus-tcp, host: 127.0.0.1}
      pumps:
        - {id: P1, capacity: 30 L/s, overload: {device: rio, discrete_input: 40}}
        - {id: P2, capacity: 30 L/s}
      control:
        stages: [{start: 2.0 m, stop: 0.8 m}, {start: 2.6 m, stop: 1.2 m}]
      power: {generator: {}}
      """;

  private static final String ON_A_PROFILE =
      """
      devices:
        rio: {profile: ./block.yaml, port: /dev/ttyUSB0}
      pumps:
        - {id: P1, run: {device: rio, channel: 1}, running: {device: rio, channel: 1}}
      level:
        sensors: [{id: LT1, input: {device: rio, channel: 1}, signal: 4-20 mA, range: [0 m, 5 m]}]
      """;

  @TempDir Path folder;

  static Stream<Arguments> blocks() throws IOException {
    return ManualPage.all().stream()
        .flatMap(page -> page.blocks("yaml").stream().map(block -> Arguments.of(page, block)));
  }

  @ParameterizedTest(name = "{index} in {0}")
  @MethodSource("blocks")
  void loads(ManualPage page, String block) throws IOException, BadInput {
    Set<?> keys = ((Map<?, ?>) parse(block)).keySet();
    Path file = Files.writeString(folder.resolve("block.yaml"), block);
    if (keys.contains("scrape_configs")) {
      assertEquals(1, keys.size(), "this block of " + page + " is for Prometheus");
    } else if (keys.contains("office")) {
      OfficeFile.load(file);
    } else {
      Object station = laid(parse(keys.contains("device") ? ON_A_PROFILE : block), parse(PLAIN));
      String text = new Dump(DumpSettings.builder().build()).dumpToString(station);
      StationFile.load(Files.writeString(folder.resolve("station.yaml"), text));
    }
  }

  /** Sections are merged and pumps matched by their place. A device is replaced whole. */
  private static Object laid(Object over, Object under) {
    if (over instanceof Map<?, ?> top
        && under instanceof Map<?, ?> base
        && !base.containsKey("type")) {
      Map<Object, Object> merged = new LinkedHashMap<>(base);
      top.forEach((key, value) -> merged.put(key, laid(value, base.get(key))));
      return merged;
    }
    if (over instanceof List<?> top && under instanceof List<?> base && top.size() <= base.size()) {
      List<Object> merged = new ArrayList<>(base);
      for (int place = 0; place < top.size(); place++) {
        merged.set(place, laid(top.get(place), base.get(place)));
      }
      return merged;
    }
    return over;
  }

  private static Object parse(String text) {
    return new Load(LoadSettings.builder().build()).loadFromString(text);
  }
}
