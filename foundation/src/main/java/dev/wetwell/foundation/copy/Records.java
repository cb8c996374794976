package dev.wetwell.foundation.copy;

import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.stream.Stream;

/** Copies a public record with one change, so that a new component needs no edit of the caller. */
public final class Records {
  private Records() {}

  /** The compiler cannot check the name or the value's type, so each use needs a test. */
  @SuppressWarnings("unchecked") // The copy is of the record's own class.
  public static <R extends Record> R with(R record, String component, Object value) {
    RecordComponent[] all = record.getClass().getRecordComponents();
    List<String> names = Stream.of(all).map(RecordComponent::getName).toList();
    if (!names.contains(component)) {
      throw new IllegalArgumentException(component + " is not one of " + names);
    }
    Class<?>[] types = Stream.of(all).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Object[] values = new Object[all.length];
    try {
      for (int index = 0; index < all.length; index++) {
        values[index] =
            names.get(index).equals(component) ? value : all[index].getAccessor().invoke(record);
      }
      return (R) record.getClass().getConstructor(types).newInstance(values);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(record.getClass() + " cannot be copied", e);
    }
  }
}
