package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.FailsafeSchema;

/** Turns text into YAML nodes, within limits, or says where it is not YAML. */
final class Syntax {
  private static final Pattern TAB_INDENT = Pattern.compile(" *\t[ \t]*+[^#]");

  private final FileMessages problems;
  private final YamlLimits limits;

  Syntax(FileMessages problems, YamlLimits limits) {
    this.problems = problems;
    this.limits = limits;
  }

  Node compose(String typed) throws BadInput {
    try {
      limits.startFile(typed);
    } catch (BadInput e) {
      throw failure(1, e.getMessage());
    }
    String text = withoutTabs(TextFile.tidy(typed));
    try {
      checkLimits(text);
      return onlyDocument(text);
    } catch (MarkedYamlEngineException e) {
      throw notYaml(e);
    } catch (YamlEngineException | IllegalArgumentException e) {
      // The scanner lets a NumberFormatException out for some escapes in quotes.
      throw failure(1, "this is not YAML (" + Words.shown(String.valueOf(e.getMessage())) + ")");
    }
  }

  private String withoutTabs(String text) throws BadInput {
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (TAB_INDENT.matcher(line).lookingAt()) {
        throw failure(number, "this line is indented with a tab; YAML needs spaces on every line");
      }
      if (!StreamReader.isPrintable(line)) {
        throw failure(number, "this line holds a control character; type it again");
      }
    }
    return text.replace('\t', ' ');
  }

  /**
   * The failsafe schema leaves every scalar as it was typed, so that "no" and "01" stay ids. The
   * buffer holds all the text, since the scanner copies a long token again for each refill.
   */
  private static LoadSettings settings(String text) {
    return LoadSettings.builder()
        .setSchema(new FailsafeSchema())
        .setMaxAliasesForCollections(YamlLimits.MAX_ALIASES)
        .setAllowNonScalarKeys(true)
        .setBufferSize(text.length() + 2)
        .build();
  }

  /** Before nodes are built, because building them recurses. */
  private void checkLimits(String text) throws BadInput {
    for (Event event : new Parse(settings(text)).parseString(text)) {
      try {
        limits.take(event);
      } catch (BadInput e) {
        throw failure(Nodes.line(event.getStartMark()), e.getMessage());
      }
    }
  }

  private Node onlyDocument(String text) throws BadInput {
    Node only = null;
    for (Node document : new Compose(settings(text)).composeAllFromString(text)) {
      if (!Nodes.isEmpty(document)) {
        if (only != null) {
          throw failure(Nodes.line(document), "a second document starts here; remove the ---");
        }
        only = document;
      }
    }
    if (only == null) {
      throw failure(1, "the file is empty; start from one of the examples");
    }
    return only;
  }

  private BadInput notYaml(MarkedYamlEngineException e) {
    int line = Nodes.line(e.getProblemMark());
    int from = e.getContextMark().isPresent() ? Nodes.line(e.getContextMark()) : line;
    String problem = Words.shown(String.valueOf(e.getProblem()));
    if (problem.contains("could not find expected ':'")) {
      return failure(
          from, "this line is not \"key: value\"; put a colon and a space after the key");
    }
    return failure(
        line,
        "this is not YAML (%s); check the indentation, colons, brackets and quotes %s"
            .formatted(
                problem, from == line ? "here and just above" : "from line " + from + " on"));
  }

  private BadInput failure(int line, String text) {
    return problems.add(line, "", text).asBadInput();
  }
}
