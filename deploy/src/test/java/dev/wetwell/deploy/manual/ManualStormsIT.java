package dev.wetwell.deploy.manual;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's command lines that route a storm, which are too slow for every build. */
class ManualStormsIT {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.wetwell.deploy.manual.ManualCommandsTest#pages")
  void endsAsTheManualSays(ManualPage page, Path from, List<String> lines) throws Exception {
    ManualCommandsTest.type(page, from, lines, folder, ManualCommandsTest::routesAStorm);
  }
}
