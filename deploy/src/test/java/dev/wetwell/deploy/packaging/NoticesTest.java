package dev.wetwell.deploy.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class NoticesTest {
  private static final String NOTICE =
      """
      Netty
        Jars: netty-* jna
        Licence: Apache-2.0 MIT
      """;

  @Test
  void jarsWithNoticesAndOurOwnPass() {
    assertEquals(
        List.of(),
        Notices.faults(
            NOTICE,
            List.of("netty-codec-4.1.Final.jar", "jna-5.jar", "wetwell-hal-0.1.0.jar"),
            List.of("MIT.txt")));
  }

  @Test
  void aJarWithoutANoticeANoticeWithoutAJarAndAMissingTextAreEachNamed() {
    assertEquals(
        List.of(
            "jna-platform-5.jar is bundled, and has no entry in NOTICE",
            "jna is in NOTICE, and is not bundled",
            "MIT is in NOTICE, and has no text in licenses"),
        Notices.faults(NOTICE, List.of("netty-codec-4.jar", "jna-platform-5.jar"), List.of()));
  }
}
