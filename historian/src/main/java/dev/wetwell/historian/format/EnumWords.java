package dev.wetwell.historian.format;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The stored words of one enum. */
public final class EnumWords<E extends Enum<E>> {
  private final Class<E> type;
  private final Map<E, String> words;

  EnumWords(Class<E> type) {
    this.type = type;
    words = new EnumMap<>(type);
  }

  EnumWords<E> with(E constant, String word) {
    words.put(constant, word);
    return this;
  }

  /** Fails at once for a new constant that has no word, and not when it is first stored. */
  EnumWords<E> complete() {
    if (words.size() != type.getEnumConstants().length) {
      throw new IllegalStateException("a constant of " + type + " has no stored word");
    }
    return this;
  }

  public String word(E constant) {
    return Objects.requireNonNull(words.get(constant));
  }

  public E constant(String word) {
    return words.keySet().stream().filter(each -> word(each).equals(word)).findAny().orElseThrow();
  }
}
