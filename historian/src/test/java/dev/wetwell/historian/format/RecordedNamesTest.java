package dev.wetwell.historian.format;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.wetwell.controller.ScanInputs;
import dev.wetwell.controller.State;
import dev.wetwell.controller.unit.UnitSystem;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RecordedNamesTest {
  private final Set<String> keys = new HashSet<>();

  /** A renamed component fails here until {@link RecordedNames} has it. */
  @Test
  void everyReleasedKeyOfAnIncidentRecordIsStillRead() throws IOException {
    gather("state", State.class);
    gather("inputs", ScanInputs.class);
    List<String> released =
        Files.readAllLines(Path.of("src/test/resources/version-1/incident-keys.txt"));
    assertEquals(List.of(), released.stream().filter(key -> !keys.contains(key)).toList());
  }

  @Test
  void theUnitsOfAnIncidentRecordKeepTheirWords() {
    assertEquals(
        List.of("SI", "US"), Stream.of(UnitSystem.Base.values()).map(RecordedNames::word).toList());
  }

  private void gather(String path, Type type) {
    if (type instanceof ParameterizedType collection) {
      List.of(collection.getActualTypeArguments()).forEach(item -> gather(path, item));
    } else if (type instanceof Class<?> kind
        && kind.isRecord()
        && kind.getRecordComponents().length > 0) {
      for (RecordComponent each : kind.getRecordComponents()) {
        gather(path + "." + RecordedNames.of(kind, each.getName()), each.getGenericType());
      }
    } else if (type instanceof Class<?> kind && kind.isEnum()) {
      List.of(kind.getEnumConstants()).forEach(constant -> keys.add(path + "=" + constant));
    } else if (type instanceof Class<?> kind && kind.isSealed() && kind.isInterface()) {
      List.of(kind.getPermittedSubclasses())
          .forEach(each -> gather(path + "." + each.getSimpleName(), each));
    } else {
      keys.add(path);
    }
  }
}
