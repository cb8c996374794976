package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Questions about YAML nodes, and the mending of numbers that YAML split at a comma. */
final class Nodes {
  private static final Set<String> NOTHING = Set.of("", "~", "null");
  private static final int MAX_NUMBER_LENGTH = 80;

  private Nodes() {}

  static int line(Node node) {
    return line(node.getStartMark());
  }

  static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }

  static boolean isEmpty(@Nullable Node node) {
    return node instanceof ScalarNode scalar
        && scalar.isPlain()
        && NOTHING.contains(Words.lower(scalar.getValue()));
  }

  static String describe(@Nullable Node node) {
    if (node instanceof ScalarNode scalar) {
      return scalar.getValue().isBlank() ? "nothing" : Words.quoted(scalar.getValue());
    }
    return node == null ? "nothing" : node instanceof MappingNode ? "keys and values" : "a list";
  }

  /** To YAML, {@code {capacity: 1,200 gpm}} is a capacity of 1 and a key "200 gpm". */
  static List<NodeTuple> mendedEntries(MappingNode mapping) {
    List<NodeTuple> mended = new ArrayList<>();
    for (NodeTuple entry : mapping.getValue()) {
      int last = mended.size() - 1;
      Node whole =
          last >= 0 && isEmpty(entry.getValueNode())
              ? joined(mended.get(last).getValueNode(), entry.getKeyNode())
              : null;
      if (whole == null) {
        mended.add(entry);
      } else {
        mended.set(last, new NodeTuple(mended.get(last).getKeyNode(), whole));
      }
    }
    return mended;
  }

  /** The same for {@code [2 ft, 1,200 gal]}. */
  static List<Node> mendedItems(List<Node> items) {
    List<Node> mended = new ArrayList<>();
    for (Node item : items) {
      int last = mended.size() - 1;
      Node whole = last >= 0 ? joined(mended.get(last), item) : null;
      if (whole == null) {
        mended.add(item);
      } else {
        mended.set(last, whole);
      }
    }
    return mended;
  }

  private static @Nullable Node joined(Node left, Node right) {
    if (left instanceof ScalarNode head
        && right instanceof ScalarNode tail
        && head.isPlain()
        && tail.isPlain()
        && index(head.getEndMark()) + 1 == index(tail.getStartMark())
        && head.getValue().length() < MAX_NUMBER_LENGTH
        && head.getValue().matches("[^\\p{L}]*\\d")
        && tail.getValue().matches("\\d.*")) {
      String text = head.getValue() + "," + tail.getValue();
      return new ScalarNode(
          head.getTag(), true, text, ScalarStyle.PLAIN, head.getStartMark(), tail.getEndMark());
    }
    return null;
  }

  static int index(Optional<Mark> mark) {
    return mark.map(Mark::getIndex).orElse(0);
  }
}
