package dev.wetwell.deploy.packaging;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class ManPageTest {
  @Test
  void everyCommandHasASectionWithTheFlagsOfItsHelp() throws Exception {
    CommandLine wetwell = PackageFiles.commands();
    String page = ManPage.of(wetwell, "1.0").replace("\\-", "-");
    assertTrue(page.contains("\n.SS wetwell run\n") && page.contains("\n.SS wetwell user add\n"));
    wetwell.getSubcommands().values().forEach(command -> assertDescribed(command, page));
    assertFalse(page.contains("${") || page.contains("%n"), "a placeholder is left");
  }

  private static void assertDescribed(CommandLine command, String page) {
    String heading = "\n.SS " + command.getCommandSpec().qualifiedName() + "\n";
    assertTrue(page.contains(heading), heading);
    String section = page.substring(page.indexOf(heading) + 1).split("\n\\.S[SH] ", -1)[0];
    Pattern.compile("(?m)^ {2}(?:-\\w,| {3}) (--(?!help|version)[a-z-]+)")
        .matcher(command.getUsageMessage(CommandLine.Help.Ansi.OFF))
        .results()
        .map(flag -> flag.group(1))
        .forEach(flag -> assertTrue(section.matches("(?s).*\\\\fB[^\n]*" + flag + ".*"), flag));
    command.getSubcommands().values().forEach(each -> assertDescribed(each, page));
  }
}
