package dev.wetwell.hydraulics.storage;

import dev.wetwell.controller.level.StageStorage;
import java.util.List;

/** The wet well and all the storage that shares its water level. It spills at {@code overflowM}. */
public record Well(List<Shape> shapes, double designHighWaterM, double overflowM)
    implements StageStorage {

  public double bottomM() {
    return shapes.stream().mapToDouble(Shape::bottomM).min().orElseThrow();
  }

  @Override
  public double volumeM3(double elevationM) {
    double volume = 0;
    for (int index = 0; index < shapes.size(); index++) {
      volume += shapes.get(index).volumeM3(elevationM);
    }
    return volume;
  }
}
