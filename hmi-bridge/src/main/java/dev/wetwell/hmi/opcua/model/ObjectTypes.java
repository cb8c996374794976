package dev.wetwell.hmi.opcua.model;

import dev.wetwell.controller.point.Point;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.server.nodes.UaVariableNode;
import org.eclipse.milo.opcua.stack.core.NodeIds;

/** Declares each object type from the points that this station's objects of that type have. */
final class ObjectTypes {
  private ObjectTypes() {}

  static void add(NodeTree tree, List<Point> points) {
    for (ObjectKind kind : ObjectKind.values()) {
      tree.objectType(kind);
      List<Point> members =
          points.stream()
              .filter(point -> ObjectKind.of(point.owner()).equals(Optional.of(kind)))
              .toList();
      long objects = members.stream().map(Point::owner).distinct().count();
      members.stream()
          .collect(Collectors.groupingBy(Point::name, LinkedHashMap::new, Collectors.toList()))
          .forEach(
              (name, alike) ->
                  NodeTree.declare(
                      variable(tree, kind.typePath() + "/" + name, alike),
                      alike.size() == objects));
    }
  }

  private static UaVariableNode variable(NodeTree tree, String path, List<Point> alike) {
    Point first = alike.get(0);
    boolean oneDescription = alike.stream().map(Point::description).distinct().count() == 1;
    return tree.variable(
        path,
        oneDescription ? first.description() : "",
        Variables.dataType(first),
        alike.stream().allMatch(Variables::isAnalog)
            ? NodeIds.BaseAnalogType
            : NodeIds.BaseDataVariableType);
  }
}
