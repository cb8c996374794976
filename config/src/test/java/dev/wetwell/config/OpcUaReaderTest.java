package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.telemetry.OpcUaSettings;
import dev.wetwell.config.telemetry.OpcUaSettings.Security;
import dev.wetwell.foundation.text.BadInput;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpcUaReaderTest {
  @Test
  void aBareSectionIsEncryptedOnLoopbackWithNobodyAnonymous() throws BadInput {
    OpcUaSettings closed =
        new OpcUaSettings("127.0.0.1", 4840, Set.of(Security.SIGN_AND_ENCRYPT), false, List.of());
    assertEquals(closed, read(""));
    assertEquals(closed, read("{}"));
  }

  @Test
  void onlyTheListedModesAreOffered() throws BadInput {
    assertEquals(Set.of(Security.SIGN), read("{security: sign}").security());
    assertEquals(
        Set.of(Security.NONE, Security.SIGN_AND_ENCRYPT),
        read("{security: [None, SignAndEncrypt]}").security());
    assertFalse(read("{security: [none]}").anybodyMayRead());
  }

  @Test
  void oneNameOrSeveralAreAdvertised() throws BadInput {
    assertEquals(List.of("elm.example.org"), read("{advertise: elm.example.org}").advertise());
    assertEquals(
        List.of("192.0.2.7", "2001:db8::7"),
        read("{advertise: [192.0.2.7, '[2001:db8::7]']}").advertise());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {security: []}                      | opcua.security
      {security: [encrypt]}               | sign-and-encrypt
      {anonymous: write}                  | read or none
      {advertise: 'elm.example.org:4840'} | with no port
      {advertise: [192.0.2.300]}          | opcua.advertise[1]
      """)
  void aMistakeIsNamed(String section, String words) {
    String problem = assertThrows(BadInput.class, () -> read(section)).getMessage();
    assertTrue(problem.contains(words), problem);
  }

  private static OpcUaSettings read(String section) throws BadInput {
    String text =
        Texts.changed(Texts.EVERY_KEY, "{listen: 4841, security: none, anonymous: read}", section);
    return StationFile.parse("s.yaml", text).telemetry().opcUa();
  }
}
