package dev.wetwell.deploy.admin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.wetwell.deploy.testing.Cli;
import dev.wetwell.deploy.testing.RecordedFlood;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class ReplayCommandTest {
  private static final String WHO = "night\u001b[2J\u009b\n-shift";

  @TempDir Path root;

  private Path record(UnaryOperator<String> told) throws Exception {
    return RecordedFlood.record(root, WHO, told);
  }

  @Test
  void showsTheTimelineInTheStationsTimeAndUnits() throws Exception {
    Path record = record(text -> text);
    Cli cli = Cli.run("replay", record.toString());
    assertEquals(0, cli.status(), cli.err());
    for (String line :
        List.of(
            "2026-01-31 \\(UTC-05:00\\)",
            "03:00:\\d\\d.0 +6.\\d\\d ft  P1 start: .*",
            ".* ft  P1: running as lead until the level falls to 2.62 ft",
            ".* ft  high_level alarm: The water is high.*",
            ".* night\\?\\[2J\\?\\?-shift: .*\\(from local\\)",
            "The replay is identical to the live run.")) {
      assertTrue(
          cli.out().lines().anyMatch(each -> each.matches(line)), line + " in\n" + cli.out());
    }

    Cli json = Cli.run("replay", record.toString(), "--json");
    assertTrue(json.json().get("identical").getAsBoolean());
    assertEquals(180, json.json().get("scans").getAsInt());
    assertEquals(
        List.of(WHO),
        json.json().getAsJsonArray("timeline").asList().stream()
            .map(entry -> entry.getAsJsonObject().get("who"))
            .filter(Objects::nonNull)
            .map(who -> who.getAsString())
            .toList());
    assertFalse(Pattern.compile("[\\p{Cc}&&[^\r\n]]").matcher(cli.out() + json.out()).find());
  }

  @Test
  void aFolderIsListedAndItsNewestRecordReplayed() throws Exception {
    Path newest = record(text -> text);
    Files.writeString(newest.resolveSibling("000000-older.incident"), "");
    Cli cli = Cli.run("replay", "--data-dir", root.toString());
    assertEquals(0, cli.status(), cli.err());
    assertTrue(
        cli.out().contains("  000000-older.incident") && cli.out().contains("Record " + newest));
    assertEquals(cli, Cli.run("replay", root.toString()));
    assertEquals(cli, Cli.run("replay", newest.getParent().toString()));
    assertEquals(
        0,
        Cli.run("replay", "--data-dir", root.toString(), newest.getFileName().toString()).status());
  }

  @Test
  void otherDecisionsExitWith1AndSayWhere() throws Exception {
    String record = record(text -> text.replace("start: 2.6 m", "start: 2.9 m")).toString();
    Cli cli = Cli.run("replay", record);
    assertEquals(1, cli.status());
    assertTrue(cli.out().contains("DIFFERS in outputs: P2 run was 1.0, and is now 0.0"), cli.out());
    assertTrue(
        cli.out()
            .contains(
                "The timeline is what the station did. This release would decide differently."));
    JsonObject json = Cli.run("replay", record, "--json").json();
    assertFalse(
        json.get("identical").getAsBoolean() || json.getAsJsonArray("differences").isEmpty());
  }

  @Test
  void aDifferenceInWordingDoesNotHideALaterDecision() throws Exception {
    String record =
        record(
                text ->
                    text.replace("stop: 0.8 m", "stop: 0.9 m")
                        .replace("start: 2.6 m", "start: 2.9 m"))
            .toString();
    String out = Cli.run("replay", record).out();
    int wording = out.indexOf("DIFFERS in events: wording only: ");
    assertTrue(wording > 0 && out.indexOf("DIFFERS in events: the live run had") > wording, out);
    assertTrue(out.contains("This release would decide differently."), out);
  }

  @Test
  void badInputIsExplained() throws Exception {
    assertRefused("Name an incident record", "replay");
    assertRefused("There is no incident record in", "replay", root.toString());
    assertRefused("no such file", "replay", root.resolve("lost").toString());
    assertRefused("there is no folder", "replay", "--data-dir", root.resolve("lost").toString());
    assertRefused("is not an incident record", "replay", Cli.example("duplex.yaml"));

    Path record = record(text -> text);
    byte[] bytes = Files.readAllBytes(record);
    Files.write(record, Arrays.copyOf(bytes, bytes.length - 2000));
    Cli cut = Cli.run("replay", record.toString());
    assertEquals(0, cut.status());
    assertTrue(cut.out().contains("cut short") && cut.out().contains("as far as the record goes"));
    Files.write(record, Arrays.copyOf(bytes, 100));
    assertRefused("cut short", "replay", record.toString());
    bytes[bytes.length - 2000] ^= 1;
    Files.write(record, bytes);
    assertRefused("a checksum is wrong", "replay", record.toString());
    assertFalse(
        Cli.run("replay", record.toString(), "--json").json().get("identical").getAsBoolean());
  }

  private static void assertRefused(String message, String... args) {
    Cli cli = Cli.run(args);
    assertEquals(2, cli.status());
    assertTrue(cli.err().contains(message), cli.err());
  }
}
