package dev.wetwell.config.yaml;

import dev.wetwell.foundation.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** The entries of a mapping, with those of its {@code <<} merges, and each key once. */
final class Entries {
  /** The key is as it was typed in its owner. The defaults are those of the same key. */
  record Entry(Value owner, String key, Node keyNode, Node value, List<Value> defaults) {
    Value read() {
      Value read = owner.child(this);
      for (Value each : defaults) {
        read = read.over(each);
      }
      return read;
    }

    Entry over(Entry other) {
      List<Value> all = Stream.concat(defaults.stream(), Stream.of(other.read())).toList();
      return new Entry(owner, key, keyNode, value, all);
    }
  }

  private final Value owner;
  private final Map<String, Entry> byKey = new LinkedHashMap<>();
  private final Set<Node> visited = new HashSet<>();

  private Entries(Value owner) {
    this.owner = owner;
  }

  static List<Entry> of(Value owner, MappingNode mapping) {
    Entries entries = new Entries(owner);
    entries.collect(mapping);
    return List.copyOf(entries.byKey.values());
  }

  private void collect(MappingNode mapping) {
    if (!visited.add(mapping)) {
      return;
    }
    Map<String, Integer> lines = new HashMap<>();
    List<Entry> merges = new ArrayList<>();
    for (NodeTuple tuple : Nodes.mendedEntries(mapping)) {
      if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
        owner.refuseKey("?", tuple.getKeyNode(), "found brackets for a key; expected a word");
        continue;
      }
      Entry entry = new Entry(owner, key.getValue().strip(), key, tuple.getValueNode(), List.of());
      Integer first = lines.putIfAbsent(Words.lower(entry.key()), Nodes.line(key));
      if (first != null) {
        owner.refuseKey(entry.key(), key, "this key is repeated from line " + first + "; keep one");
      } else if (entry.key().equals("<<")) {
        merges.add(entry);
      } else {
        byKey.putIfAbsent(Words.lower(entry.key()), entry);
      }
    }
    merges.forEach(this::merge);
  }

  private void merge(Entry merge) {
    List<Node> sources =
        merge.value() instanceof SequenceNode list ? list.getValue() : List.of(merge.value());
    for (Node source : sources) {
      if (source instanceof MappingNode mapping) {
        collect(mapping);
      } else {
        String found = "found " + Nodes.describe(source);
        owner.refuseKey("<<", merge.keyNode(), found + "; expected an alias of keys and values");
      }
    }
  }
}
