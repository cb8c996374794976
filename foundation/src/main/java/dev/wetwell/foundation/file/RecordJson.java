package dev.wetwell.foundation.file;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;

/** Records as JSON, by the names of their components. Every double comes back to the bit. */
public final class RecordJson {
  public static final Gson GSON =
      new GsonBuilder().serializeSpecialFloatingPointValues().disableHtmlEscaping().create();

  private RecordJson() {}
}
