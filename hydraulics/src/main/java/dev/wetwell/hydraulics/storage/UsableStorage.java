package dev.wetwell.hydraulics.storage;

import dev.wetwell.controller.level.StageStorage;
import java.util.List;

/** The storage that a pump can cycle in: all of it, less what the pipes hold in flow. */
public final class UsableStorage implements StageStorage {
  private final List<StageStorage> parts;

  /** HEC-24 7.2.10. Every pipe is taken to carry the whole inflow. */
  public UsableStorage(Well well, double inflowM3s, double manningN) {
    parts = well.shapes().stream().map(shape -> usable(shape, inflowM3s, manningN)).toList();
  }

  @Override
  public double volumeM3(double elevationM) {
    double volume = 0;
    for (StageStorage part : parts) {
      volume += part.volumeM3(elevationM);
    }
    return volume;
  }

  private static StageStorage usable(Shape shape, double inflowM3s, double manningN) {
    if (shape instanceof Pipe pipe) {
      double depthM = pipe.flowDepthM(inflowM3s, manningN);
      return elevationM -> pipe.volumeOverFlowM3(elevationM, depthM);
    }
    return shape::volumeM3;
  }
}
