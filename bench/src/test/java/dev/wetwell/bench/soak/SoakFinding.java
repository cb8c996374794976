package dev.wetwell.bench.soak;

/** A row of the soak's table. */
record SoakFinding(String check, boolean passed, String detail) {
  String row() {
    return "%-4s  %-30s %s".formatted(passed ? "ok" : "FAIL", check, detail);
  }
}
