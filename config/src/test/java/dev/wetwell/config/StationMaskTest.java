package dev.wetwell.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.wetwell.config.station.KeyChange;
import dev.wetwell.config.station.StationSource;
import dev.wetwell.foundation.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StationMaskTest {
  private static final String RECIPIENT = "notifications:\n  recipients:\n    duty:\n      ";

  private final StationMask mask = new StationMask();

  @ParameterizedTest
  @ValueSource(
      strings = {
        RECIPIENT + "webhook: https://example.org/HUSH",
        RECIPIENT + "Webhook: 'https://example.org/HUSH' # Slack",
        RECIPIENT + "webhook: \"https:\\/\\/example.org\\/\\\n        HUSH\"\n      after: 1 min",
        RECIPIENT + "webhook: >-\n        https://example.org/HUSH\n      after: 1 min",
        RECIPIENT + "webhook:\r\n        https://example.org/HUSH\r\n",
        RECIPIENT + "token: HUSH",
        RECIPIENT + "<<: {webhook: https://example.org/HUSH}\n      webhook: {env: HOOK}",
        "\uFEFFstation: {name: \uD83C\uDF27\uD83C\uDF27}\n" + RECIPIENT + "webhook:\tHUSH",
        "x-a: &hook HUSH\n" + RECIPIENT + "webhook: *hook",
        "{\"notifications\":{\"recipients\":{\"a\":{\"webhook\":\"https://example.org/HUSH\"}}}}",
        "notifications: {email: {oauth: {token_url: 'https://example.org/?key=HUSH'}}}",
        "mqtt: [{user: scada, password: HUSH}]",
        "x-old: {hook: https://example.org/HUSH, mail_password: HUSH}",
        "version: 1 # was https://example.org/HUSH",
        "version: 1\n#   password: two HUSH words\n# Client-Secret = HUSH",
        "version: 1\n# duty: {token: {env: A}, webhook: HUSH}"
      })
  void noSecretIsLeftAndAChangedOneStillDiffers(String text) throws BadInput {
    StationSource one = masked(text);
    StationSource other = masked(text.replace("HUSH", "HUSH2"));
    assertFalse((one.text() + other.text()).contains("HUSH"), one.text());
    assertEquals(text.split("\n", -1).length, one.text().split("\n", -1).length, one.text());
    assertFalse(one.equals(other), one.text());
    assertEquals(one, masked(text));
    assertFalse(KeyChange.between(one, other).toString().contains("HUSH"));
  }

  @Test
  void whereASecretIsKeptIsNoneAndNeitherIsAnyOtherDeclaredValue() throws BadInput {
    String text =
        """
        x-login: &login {user: scada, password: {file: /etc/wetwell/secret}}
        station: {name: "Pit #2, token: 7"}
        mqtt:
          - {<<: *login, broker: "ssl://broker.example.org"}
        notifications:
          recipients:
            password: {email: duty@example.org}  # token: {env: OLD}
        """;
    assertEquals(text, masked(text).text());
  }

  @Test
  void theKeysOfAShippedExampleAreUntouched() throws BadInput, IOException {
    StationSource example = source(Files.readString(Path.of("examples", "duplex.yaml")));
    assertEquals(List.of(), KeyChange.between(example, mask.over(example)));
  }

  @Test
  void aProfilesCommentsAreMaskedToo() throws BadInput {
    StationSource source =
        new StationSource("s.yaml", "version: 1", Map.of("io.yaml", "unit: 1 # password: HUSH"));
    assertEquals("unit: 1 # password: (secret 1)", mask.over(source).profiles().get("io.yaml"));
  }

  @Test
  void textThatIsNotYamlIsNotShownAtAll() {
    assertThrows(BadInput.class, () -> masked("mqtt: [{password: HUSH"));
  }

  @Test
  void theJournalIsNotToldAnAddressThatAnAliasHolds() throws BadInput {
    String text = "x-a: &hook https://example.org/HUSH\n" + RECIPIENT + "webhook: *hook";
    String told = KeyChange.between(source(text), source(text.replace("HUSH", "HUSH2"))).toString();
    assertTrue(told.contains("x-a"), told);
    assertFalse(told.contains("HUSH"), told);
  }

  private StationSource masked(String text) throws BadInput {
    return mask.over(source(text));
  }

  private static StationSource source(String text) {
    return new StationSource("s.yaml", text, Map.of());
  }
}
