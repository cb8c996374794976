package dev.wetwell.historian.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.JsonObject;
import dev.wetwell.foundation.file.DamagedFile;
import dev.wetwell.foundation.file.SealedFormat;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class StoredCopyTest {
  private static final Path SAMPLES = Path.of("src/test/resources/version-1");

  private final Random random = new Random(1);

  record Pair(long first, long second) {}

  record Swapped(long second, long first) {}

  record Renamed(long first, long other) {}

  record Longer(long first, long second, long third) {}

  record Narrower(long first, int second) {}

  @Test
  void componentsArePairedByNameAndNotByPlace() {
    assertEquals(
        new Swapped(2, 1), StoredCopy.between(Pair.class, Swapped.class).apply(new Pair(1, 2)));
  }

  @Test
  void aComponentWithoutAPartnerIsRefusedBeforeAnythingIsCopied() {
    for (Class<? extends Record> other : List.of(Renamed.class, Longer.class, Narrower.class)) {
      assertThrows(IllegalStateException.class, () -> StoredCopy.between(Pair.class, other));
      assertThrows(IllegalStateException.class, () -> StoredCopy.between(other, Pair.class));
    }
  }

  /** Each nullable component is null in about half of them. */
  @Test
  void anyStateComesBackAsItWasSaved() throws Exception {
    for (int round = 0; round < 200; round++) {
      Object state = any(SavedState.class);
      byte[] file = SavedState.FORMAT.seal((SavedState) state);
      assertEquals(state, SavedState.FORMAT.open("state", file));
    }
  }

  /** A renamed component or constant fails here until {@link RecordedNames} has it. */
  @Test
  void everyKeyAndWordOfTheStateFileIsStillRead() throws IOException {
    Set<String> keys = new TreeSet<>();
    gather("state", SavedState.class, keys);
    List<String> pinned = Files.readAllLines(SAMPLES.resolve("state-keys.txt"));
    assertEquals(List.of(), pinned.stream().filter(key -> !keys.contains(key)).toList());
  }

  @Test
  void aMissingPartOrAnUnknownWordIsDamage() throws IOException {
    SealedFormat<JsonObject> raw = new SealedFormat<>("state", 1, JsonObject.class);
    List<Consumer<JsonObject>> edits =
        List.of(
            retained -> retained.remove("demand"),
            retained -> retained.remove("pumps"),
            retained -> retained.getAsJsonObject("power").remove("source"),
            retained -> retained.getAsJsonObject("power").addProperty("source", "SOLAR"));
    for (Consumer<JsonObject> edit : edits) {
      JsonObject state = raw.read(SAMPLES.resolve("state")).orElseThrow();
      edit.accept(state.getAsJsonObject("retained"));
      assertThrows(DamagedFile.class, () -> SavedState.FORMAT.open("state", raw.seal(state)));
    }
  }

  private static void gather(String path, Type type, Set<String> keys) {
    if (type instanceof ParameterizedType collection) {
      Type[] arguments = collection.getActualTypeArguments();
      gather(path, arguments[arguments.length - 1], keys);
    } else if (type instanceof Class<?> kind && kind.isRecord()) {
      for (RecordComponent each : kind.getRecordComponents()) {
        gather(path + "." + RecordedNames.of(kind, each.getName()), each.getGenericType(), keys);
      }
    } else if (type instanceof Class<?> kind && kind.isEnum()) {
      for (Object constant : kind.getEnumConstants()) {
        keys.add(path + "=" + RecordedNames.word((Enum<?>) constant));
      }
    } else {
      keys.add(path);
    }
  }

  private Object any(Type type) throws ReflectiveOperationException {
    if (type instanceof ParameterizedType collection) {
      Type[] arguments = collection.getActualTypeArguments();
      return arguments.length == 1
          ? List.of(any(arguments[0]), any(arguments[0]))
          : Map.of(any(arguments[0]), any(arguments[1]));
    }
    Class<?> kind = (Class<?>) type;
    if (kind.isEnum()) {
      return kind.getEnumConstants()[random.nextInt(kind.getEnumConstants().length)];
    }
    if (kind.isRecord()) {
      List<Class<?>> types = new ArrayList<>();
      List<Object> values = new ArrayList<>();
      for (RecordComponent each : kind.getRecordComponents()) {
        boolean nullable = each.getAnnotatedType().isAnnotationPresent(Nullable.class);
        types.add(each.getType());
        values.add(nullable && random.nextBoolean() ? null : any(each.getGenericType()));
      }
      return kind.getConstructor(types.toArray(Class<?>[]::new)).newInstance(values.toArray());
    }
    return switch (kind.getSimpleName()) {
      case "boolean" -> random.nextBoolean();
      case "int" -> random.nextInt();
      case "long", "Long" -> random.nextLong();
      case "String" -> "text " + random.nextInt();
      default -> random.nextInt(5) == 0 ? Double.NaN : random.nextGaussian();
    };
  }
}
