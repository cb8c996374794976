package dev.wetwell.deploy.packaging;

import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands' own help, as one page of roff. picocli's generator would need Asciidoctor. */
final class ManPage {
  private final StringBuilder page = new StringBuilder();

  private ManPage() {}

  static String of(CommandLine wetwell, String version) {
    return new ManPage().whole(wetwell, version);
  }

  private String whole(CommandLine wetwell, String version) {
    CommandSpec spec = wetwell.getCommandSpec();
    line(".TH WETWELL 1 \"\" \"Wetwell " + version + "\" \"User Commands\"");
    line(".nh\n.ad l\n.SH NAME");
    text("wetwell - " + String.join(" ", spec.usageMessage().description()));
    line(".SH SYNOPSIS\n.B wetwell\n.IR COMMAND \" [\" ARGUMENT ]...");
    line(".SH OPTIONS\nEvery command takes these.");
    spec.options().forEach(this::argument);
    line(".SH COMMANDS");
    wetwell.getSubcommands().values().forEach(this::command);
    line(".SH EXIT STATUS");
    spec.usageMessage().exitCodeList().forEach(this::item);
    return page.toString();
  }

  private void command(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    if (spec.usageMessage().hidden()) {
      return;
    }
    line(".SS " + escaped(spec.qualifiedName()));
    text(new Help(spec, Help.defaultColorScheme(Help.Ansi.OFF)).synopsis(0));
    line(".PP");
    text(String.join(" ", spec.usageMessage().description()));
    spec.positionalParameters().forEach(this::argument);
    spec.options().stream()
        .filter(option -> !option.usageHelp() && !option.versionHelp())
        .forEach(this::argument);
    command.getSubcommands().values().forEach(this::command);
  }

  private void argument(ArgSpec argument) {
    if (argument.hidden()) {
      return;
    }
    String label = argument.paramLabel();
    if (argument instanceof OptionSpec option) {
      label = String.join(", ", option.names()) + (option.arity().max() > 0 ? " " + label : "");
    }
    item(label, String.join(" ", List.of(argument.description())));
  }

  private void item(String label, String meaning) {
    line(".TP\n\\fB" + escaped(label) + "\\fR");
    text(meaning);
  }

  /** The mark in front keeps a leading dot from being taken for a request. */
  private void text(String words) {
    line("\\&" + escaped(words.strip().replaceAll("\\s+", " ")));
  }

  private void line(String roff) {
    page.append(roff).append('\n');
  }

  private static String escaped(String words) {
    return words.replace("\\", "\\e").replace("-", "\\-").replace("|", "|\\:");
  }
}
