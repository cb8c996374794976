package dev.wetwell.hmi.web.records;

import dev.wetwell.foundation.text.Words;

/** Constants as the records' answers spell them. */
final class JsonNumbers {

  private JsonNumbers() {}

  static String key(Enum<?> constant) {
    return Words.lower(constant.name());
  }
}
