package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.BadInput;
import dev.wetwell.foundation.text.FileMessages;
import dev.wetwell.foundation.text.TextFile;
import dev.wetwell.foundation.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * Puts {@code (secret 1)} and so on in the place of a file's secrets, and keeps its lines. One mask
 * gives the same secret the same number in every text, so a change shows and its value does not.
 *
 * <p>A secret is what stands at a key declared so. Where nothing is declared, as in a comment or
 * under an {@code x-} key, it is any address, and whatever follows such a key's name.
 */
public final class SecretMask {
  private static final String ADDRESS = "[a-z][a-z\\d+]{1,9}://\\S+";
  private static final Pattern ANY_ADDRESS = Pattern.compile("(?i)" + ADDRESS);
  private static final Pattern COMMENT = Pattern.compile("(?<!\\S)#[^\\n]*");
  private static final Pattern ANCHOR = Pattern.compile("&\\S+\\s+");

  /** What a value is taken for. One with aliases is the last that any of its places makes it. */
  private enum Verdict {
    UNDECLARED,
    LOOKS_SECRET,
    OPEN,
    SECRET
  }

  private record Scalar(ScalarNode node, Verdict verdict) {
    Scalar or(Scalar other) {
      return verdict.compareTo(other.verdict) >= 0 ? this : other;
    }
  }

  private final Set<String> secretNames;
  private final Pattern inComment;
  private final Map<String, Integer> numbers = new HashMap<>();

  /** The declaration gives the names of the secret keys. */
  public SecretMask(Keys declaration) {
    secretNames = secretNames(declaration).collect(Collectors.toUnmodifiableSet());
    String names = String.join("|", secretNames).replace("_", "[_ -]?");
    inComment =
        Pattern.compile(
            "(?i)(?<![a-z])(?:%s)[\"']?\\h*+[:=]\\h*+(?!\\{\\h*(?:file|env)\\h*:)(\\S.*)|(%s)"
                .formatted(names, ADDRESS),
            Pattern.DOTALL);
  }

  /**
   * Fails where the text is not YAML, since its secrets cannot then be found.
   *
   * @param keys null where the file's keys are not declared
   */
  public String over(String fileName, String typed, @Nullable Keys keys) throws BadInput {
    String text = TextFile.tidy(typed).replace('\t', ' ');
    Map<Integer, Scalar> scalars = new TreeMap<>();
    Node root = new Syntax(new FileMessages(fileName), new YamlLimits()).compose(text);
    walk(root, keys == null ? List.of() : List.of(keys), Verdict.UNDECLARED, scalars);

    StringBuilder masked = new StringBuilder();
    // The parser counts code points.
    int point = 0;
    int at = 0;
    for (Scalar scalar : scalars.values()) {
      int startPoint = Nodes.index(scalar.node().getStartMark());
      int endPoint = Nodes.index(scalar.node().getEndMark());
      int start = text.offsetByCodePoints(at, startPoint - point);
      int end = text.offsetByCodePoints(start, endPoint - startPoint);
      masked.append(between(text, at, start)).append(shown(scalar, text.substring(start, end)));
      point = endPoint;
      at = end;
    }
    return masked.append(between(text, at, text.length())).toString();
  }

  /** The kinds are those that the node may be; none where it is not declared. */
  private void walk(Node node, List<Kind> kinds, Verdict verdict, Map<Integer, Scalar> found) {
    if (node instanceof ScalarNode scalar && !scalar.getValue().isEmpty()) {
      boolean address = ANY_ADDRESS.matcher(scalar.getValue()).find();
      Verdict its = verdict == Verdict.UNDECLARED && address ? Verdict.LOOKS_SECRET : verdict;
      found.merge(Nodes.index(node.getStartMark()), new Scalar(scalar, its), Scalar::or);
    } else if (node instanceof SequenceNode list) {
      list.getValue().forEach(item -> walk(item, kinds, verdict, found));
    } else if (node instanceof MappingNode mapping) {
      mapping.getValue().forEach(entry -> walk(entry, kinds, found));
    }
  }

  private void walk(NodeTuple entry, List<Kind> kinds, Map<Integer, Scalar> found) {
    String name = entry.getKeyNode() instanceof ScalarNode key ? key.getValue().strip() : "";
    walk(entry.getKeyNode(), List.of(), Verdict.UNDECLARED, found);
    if (name.equals("<<")) {
      walk(entry.getValueNode(), kinds, Verdict.UNDECLARED, found);
      return;
    }
    String squeezed = Words.squeezed(name);
    List<Keys.Key> declared =
        kinds.stream()
            .flatMap(SecretMask::keysOf)
            .filter(key -> key.name().isEmpty() || Words.squeezed(key.name()).equals(squeezed))
            .toList();
    Verdict verdict;
    if (declared.isEmpty()) {
      boolean named = secretNames.stream().map(Words::squeezed).anyMatch(squeezed::endsWith);
      verdict = named ? Verdict.LOOKS_SECRET : Verdict.UNDECLARED;
    } else {
      verdict = declared.stream().anyMatch(Keys.Key::secret) ? Verdict.SECRET : Verdict.OPEN;
    }
    walk(entry.getValueNode(), declared.stream().map(Keys.Key::kind).toList(), verdict, found);
  }

  /** A key that the user names has an empty name here. */
  private static Stream<Keys.Key> keysOf(Kind kind) {
    return Kind.within(kind)
        .flatMap(
            each ->
                each instanceof Kind.Named named
                    ? Stream.of(new Keys.Key("", named.item(), null, ""))
                    : each instanceof Keys keys ? keys.all().stream() : Stream.empty());
  }

  private static Stream<String> secretNames(Kind kind) {
    return keysOf(kind)
        .flatMap(key -> key.secret() ? Stream.of(key.name()) : secretNames(key.kind()));
  }

  private String shown(Scalar scalar, String typed) {
    if (scalar.verdict() != Verdict.SECRET && scalar.verdict() != Verdict.LOOKS_SECRET) {
      return typed;
    }
    Matcher anchor = ANCHOR.matcher(typed);
    int from = anchor.lookingAt() ? anchor.end() : 0;
    return typed.substring(0, from)
        + label(scalar.node().getValue())
        + typed.substring(from).replaceAll("[^\\n]", "");
  }

  /** What lies between two values: punctuation, and comments. */
  private String between(String text, int from, int to) {
    return COMMENT
        .matcher(text.substring(from, to))
        .replaceAll(
            comment ->
                Matcher.quoteReplacement(
                    inComment.matcher(comment.group()).replaceAll(this::hidden)));
  }

  private String hidden(MatchResult match) {
    String secret = match.group(1) == null ? match.group() : match.group(1);
    String lead = match.group().substring(0, match.group().length() - secret.length());
    return Matcher.quoteReplacement(lead + label(secret));
  }

  private String label(String secret) {
    numbers.putIfAbsent(secret.strip(), numbers.size() + 1);
    return "(secret " + numbers.get(secret.strip()) + ")";
  }
}
