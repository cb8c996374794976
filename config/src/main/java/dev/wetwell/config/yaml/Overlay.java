package dev.wetwell.config.yaml;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/**
 * Lays a value over one place of a tree of nodes. The nodes on the way there are copied, so that
 * whatever shares them by an anchor keeps the file's value.
 */
final class Overlay {
  private Overlay() {}

  /** Keys that are missing are added, and so is the item just past the end of a list. */
  static Node laid(@Nullable Node node, List<Object> place, String text) {
    if (place.isEmpty()) {
      return scalar(text);
    }
    Object step = place.get(0);
    Node child = laid(child(node, step), place.subList(1, place.size()), text);
    if (step instanceof Integer index) {
      List<Node> items =
          new ArrayList<>(node instanceof SequenceNode list ? list.getValue() : List.of());
      if (index < items.size()) {
        items.set(index, child);
      } else {
        items.add(child);
      }
      return new SequenceNode(Tag.SEQ, items, FlowStyle.BLOCK);
    }
    List<NodeTuple> entries = entries(node);
    // In its old position, since the order of named profiles decides between them.
    int position = 0;
    while (position < entries.size() && !hasKey(entries.get(position), step)) {
      position++;
    }
    if (position < entries.size()) {
      entries.set(position, new NodeTuple(entries.get(position).getKeyNode(), child));
    } else {
      entries.add(new NodeTuple(scalar(step.toString()), child));
    }
    return new MappingNode(Tag.MAP, entries, FlowStyle.BLOCK);
  }

  static boolean has(Node root, List<Object> place) {
    Node node = root;
    for (Object step : place) {
      node = child(node, step);
    }
    return node != null;
  }

  private static @Nullable Node child(@Nullable Node node, Object step) {
    if (step instanceof Integer index) {
      return node instanceof SequenceNode list && index < list.getValue().size()
          ? list.getValue().get(index)
          : null;
    }
    return entries(node).stream()
        .filter(entry -> hasKey(entry, step))
        .findFirst()
        .map(NodeTuple::getValueNode)
        .orElse(null);
  }

  /** A mapping's own entries and then those of its merges, each key once, as they are read. */
  private static List<NodeTuple> entries(@Nullable Node node) {
    List<NodeTuple> entries = new ArrayList<>();
    collect(node, entries, new HashSet<>());
    return entries;
  }

  private static void collect(@Nullable Node node, List<NodeTuple> entries, Set<Node> visited) {
    if (!(node instanceof MappingNode mapping) || !visited.add(node)) {
      return;
    }
    List<Node> merged = new ArrayList<>();
    for (NodeTuple entry : Nodes.mendedEntries(mapping)) {
      if (hasKey(entry, "<<")) {
        Node value = entry.getValueNode();
        merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
      } else if (entry.getKeyNode() instanceof ScalarNode key
          && entries.stream().noneMatch(each -> hasKey(each, key.getValue().strip()))) {
        entries.add(entry);
      }
    }
    merged.forEach(each -> collect(each, entries, visited));
  }

  private static boolean hasKey(NodeTuple entry, Object key) {
    return entry.getKeyNode() instanceof ScalarNode typed
        && typed.getValue().strip().equalsIgnoreCase(key.toString());
  }

  private static Node scalar(String text) {
    return new ScalarNode(Tag.STR, text, ScalarStyle.DOUBLE_QUOTED);
  }
}
