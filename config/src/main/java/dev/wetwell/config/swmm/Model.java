package dev.wetwell.config.swmm;

import dev.wetwell.config.text.BadInput;
import dev.wetwell.config.text.TextFile;
import dev.wetwell.config.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The rows of a SWMM input file, by section and by name. */
final class Model {
  private static final int MOST_ROWS = 300_000;
  private static final int LONGEST_ROW = 1024;

  private final Map<Part, List<Row>> rows = new EnumMap<>(Part.class);
  private final Map<Part, Map<String, List<Row>>> byName = new EnumMap<>(Part.class);
  private final Map<String, List<Row>> leaving = new HashMap<>();
  private final Units units;
  private final boolean offsetsAreElevations;

  Model(String fileName, String text) throws BadInput {
    split(fileName, TextFile.tidy(text));
    if (rows.isEmpty()) {
      throw new BadInput(
          fileName
              + ": this is not a SWMM input file; expected sections such as [STORAGE] and [PUMPS]");
    }
    rows.forEach(
        (part, all) ->
            byName.put(part, all.stream().collect(Collectors.groupingBy(row -> row.key(0)))));
    for (Part part : Part.GRAVITY_LINKS) {
      rows(part)
          .forEach(
              link -> leaving.computeIfAbsent(link.key(1), key -> new ArrayList<>()).add(link));
    }
    List<String> flowUnits = Arrays.stream(Units.values()).map(Units::name).toList();
    units = Units.valueOf(choice("flow_units", flowUnits));
    offsetsAreElevations =
        choice("link_offsets", List.of("DEPTH", "ELEVATION")).equals("ELEVATION");
  }

  Units units() {
    return units;
  }

  List<Row> rows(Part part) {
    return rows.getOrDefault(part, List.of());
  }

  List<Row> named(Part part, String name) {
    return byName.getOrDefault(part, Map.of()).getOrDefault(Words.lower(name), List.of());
  }

  /** Where a name comes twice, as an option may, the later row holds. */
  Optional<Row> last(Part part, String name) {
    return named(part, name).stream().reduce((earlier, later) -> later);
  }

  /** The word that an option is set to. The first is SWMM's default. */
  String choice(String option, List<String> words) throws BadInput {
    Row row = last(Part.OPTIONS, option).orElse(null);
    return row == null
        ? words.get(0)
        : words.stream()
            .filter(row.word(1)::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> row.refusal(1, Words.either(words)));
  }

  /** The node at which a link starts. */
  Row from(Row link) throws BadInput {
    return node(link, 1);
  }

  Row to(Row link) throws BadInput {
    return node(link, 2);
  }

  /** All links but pumps. */
  List<Row> leaving(Row node) {
    return leaving.getOrDefault(node.key(0), List.of());
  }

  List<Row> conduitsInto(Row node) {
    String key = node.key(0);
    return rows(Part.CONDUITS).stream().filter(link -> link.key(2).equals(key)).toList();
  }

  double invertM(Row node) throws BadInput {
    return units.metres(node.number(1, "the invert's elevation"));
  }

  /** The elevation of a link's invert or crest where it starts. */
  double startM(Row link) throws BadInput {
    return switch (link.part()) {
      case CONDUITS -> offsetM(link, 5, from(link));
      case OUTLETS -> offsetM(link, 3, from(link));
      default -> offsetM(link, 4, from(link));
    };
  }

  double endM(Row conduit) throws BadInput {
    return offsetM(conduit, 6, to(conduit));
  }

  Row crossSection(Row conduit) throws BadInput {
    return last(Part.XSECTIONS, conduit.word(0))
        .orElseThrow(() -> conduit.problem("it has no line in [XSECTIONS]"));
  }

  private double offsetM(Row link, int index, Row node) throws BadInput {
    double invertM = invertM(node);
    if (link.word(index).equals("*")) {
      return invertM;
    }
    double offsetM = units.metres(link.number(index, "an offset"));
    return Math.max(invertM, offsetsAreElevations ? offsetM : invertM + offsetM);
  }

  private Row node(Row link, int index) throws BadInput {
    List<Row> found =
        Part.NODES.stream().flatMap(part -> named(part, link.word(index)).stream()).toList();
    if (found.isEmpty()) {
      throw link.refusal(index, "the name of a node in [STORAGE], [JUNCTIONS] or [OUTFALLS]");
    }
    if (found.size() > 1) {
      throw found.get(1).problem("the node on line " + found.get(0).line() + " has this name too");
    }
    return found.get(0);
  }

  private void split(String fileName, String text) throws BadInput {
    Optional<Part> part = Optional.empty();
    int line = 0;
    int kept = 0;
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      line++;
      String content = lines.next().split(";", 2)[0].strip();
      if (content.startsWith("[")) {
        part = Part.headed(content);
      } else if (part.isPresent() && !content.isEmpty()) {
        Row row = new Row(fileName, line, part.get(), content);
        if (content.length() > LONGEST_ROW) {
          throw row.problem("the line is longer than SWMM's " + LONGEST_ROW + " characters");
        }
        if (++kept > MOST_ROWS) {
          throw row.problem("the network is too large; the limit is " + MOST_ROWS + " lines");
        }
        rows.computeIfAbsent(part.get(), key -> new ArrayList<>()).add(row);
      }
    }
  }
}
