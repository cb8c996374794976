package dev.wetwell.historian.format;

import dev.wetwell.controller.alarm.UnconfirmedModes;
import dev.wetwell.controller.demand.FloatRise;
import dev.wetwell.controller.floattest.FloatTesting;
import dev.wetwell.controller.instrument.Calibrations;
import dev.wetwell.controller.level.EmptyWellReading;
import dev.wetwell.controller.level.InstrumentSupply;
import dev.wetwell.controller.level.LevelSimulation;
import dev.wetwell.controller.level.WaterBalance;
import dev.wetwell.controller.maintenance.Maintenance;
import dev.wetwell.controller.meter.PumpGroups;
import dev.wetwell.controller.power.Power;
import dev.wetwell.controller.pump.Resumption;
import dev.wetwell.controller.pump.Selector;
import dev.wetwell.controller.service.Servicing;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Copies a record of the logic to its stored record, or back. Components are paired once, by their
 * {@link RecordedNames}, and one without a partner of a fitting type is refused then.
 */
final class StoredCopy {
  /** What stands in for the values that release 0.1.0 did not store. */
  private static final Map<Type, Object> IF_ABSENT =
      Map.of(
          FloatRise.class,
          FloatRise.NONE,
          FloatTesting.class,
          FloatTesting.NONE,
          InstrumentSupply.class,
          InstrumentSupply.GOOD,
          WaterBalance.class,
          WaterBalance.UNKNOWN,
          PumpGroups.class,
          PumpGroups.NONE,
          Calibrations.class,
          Calibrations.NONE,
          LevelSimulation.class,
          LevelSimulation.NONE,
          Servicing.class,
          Servicing.NONE,
          Resumption.class,
          Resumption.NONE,
          UnconfirmedModes.class,
          UnconfirmedModes.NONE);

  /** The records that the logic may hold as null. A file that lacks any other is damaged. */
  private static final Set<Type> OPTIONAL =
      Set.of(
          Power.class,
          LevelSimulation.Run.class,
          EmptyWellReading.class,
          WaterBalance.Span.class,
          Selector.Lease.class,
          Maintenance.class);

  private interface Copy {
    Object of(Object value);
  }

  /** How one component is filled. It reads a field, as the JVM would make a class per accessor. */
  private record Part(Field source, Copy copy, boolean optional, @Nullable Object ifAbsent) {
    @Nullable Object from(Object record) throws IllegalAccessException {
      Object value = source.get(record);
      if (value != null) {
        return copy.of(value);
      }
      return optional ? null : Objects.requireNonNull(ifAbsent, source.getName());
    }
  }

  private StoredCopy() {}

  static <A extends Record, B extends Record> Function<A, B> between(Class<A> from, Class<B> to) {
    Copy copy = copy(from, to);
    return record -> to.cast(copy.of(record));
  }

  private static Copy copy(Type from, Type to) {
    if (from.equals(to) && !(from instanceof Class<?> kind && (kind.isRecord() || kind.isEnum()))) {
      return value -> value;
    }
    if (from instanceof Class<?> source && to instanceof Class<?> target) {
      if (source.isRecord() && target.isRecord()) {
        return ofRecord(source, target);
      } else if (source.isEnum() && target == String.class) {
        return value -> RecordedNames.word((Enum<?>) value);
      } else if (source == String.class && target.isEnum()) {
        return value -> RecordedNames.constant(target, (String) value);
      }
    } else if (from instanceof ParameterizedType source && to instanceof ParameterizedType target) {
      Type[] sources = source.getActualTypeArguments();
      Type[] targets = target.getActualTypeArguments();
      if (source.getRawType() == List.class && target.getRawType() == List.class) {
        Copy item = copy(sources[0], targets[0]);
        return list -> ((List<?>) list).stream().map(item::of).toList();
      } else if (source.getRawType() == Map.class && sources[0] == targets[0]) {
        Copy item = copy(sources[1], targets[1]);
        return map -> ofMap((Map<?, ?>) map, item);
      }
    }
    throw new IllegalStateException(from + " cannot be copied to " + to);
  }

  private static Map<?, ?> ofMap(Map<?, ?> byId, Copy item) {
    Map<Object, Object> copied = new HashMap<>();
    byId.forEach((id, value) -> copied.put(id, item.of(value)));
    return Map.copyOf(copied);
  }

  private static Copy ofRecord(Class<?> from, Class<?> to) {
    Map<String, RecordComponent> sources = byKey(from);
    Map<String, RecordComponent> targets = byKey(to);
    if (!sources.keySet().equals(targets.keySet())) {
      throw new IllegalStateException(
          "%s has %s, but %s has %s".formatted(from, sources.keySet(), to, targets.keySet()));
    }
    try {
      List<Part> parts = new ArrayList<>();
      for (String key : targets.keySet()) {
        Field source = from.getDeclaredField(Objects.requireNonNull(sources.get(key)).getName());
        source.setAccessible(true);
        Type type = targets.get(key).getGenericType();
        boolean optional =
            OPTIONAL.contains(type)
                || OPTIONAL.contains(source.getType())
                || (type == String.class && source.getType() == String.class);
        parts.add(
            new Part(source, copy(source.getGenericType(), type), optional, IF_ABSENT.get(type)));
      }
      Constructor<?> constructor =
          to.getDeclaredConstructor(
              targets.values().stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      return record -> make(constructor, parts, record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object make(Constructor<?> constructor, List<Part> parts, Object source) {
    try {
      Object[] values = new Object[parts.size()];
      for (int index = 0; index < values.length; index++) {
        values[index] = parts.get(index).from(source);
      }
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(constructor.getName() + " cannot be made", e);
    }
  }

  private static Map<String, RecordComponent> byKey(Class<?> record) {
    Map<String, RecordComponent> byKey = new LinkedHashMap<>();
    for (RecordComponent component : record.getRecordComponents()) {
      byKey.put(RecordedNames.of(record, component.getName()), component);
    }
    return byKey;
  }
}
