package dev.wetwell.engineering.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a report was made from, how and when. */
public record ReportBasis(List<Source> sources, String command, String version, String date) {
  /** An input. One that can be read only once has no checksum. */
  public record Source(String role, String name, @Nullable String sha256) {}
}
