package dev.wetwell.hydraulics.plant;

import dev.wetwell.hydraulics.storage.Well;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;

/** The storage curve turned round, as a fine table: from volume to level. */
final class LevelCurve {
  private static final int STEPS = 8192;

  /** A search routes one well a thousand times. The tables are never written to once made. */
  private static final Map<Well, double[]> TABLES =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final double bottomM;
  private final double stepM;
  private final double[] volumesM3;

  /** The water moves little between calls, so the search starts where the last one ended. */
  private int row;

  LevelCurve(Well well) {
    bottomM = well.bottomM();
    stepM = (well.overflowM() - bottomM) / STEPS;
    volumesM3 = TABLES.computeIfAbsent(well, this::table);
  }

  private double[] table(Well well) {
    double[] table = new double[STEPS + 1];
    Arrays.setAll(table, i -> well.volumeM3(bottomM + i * stepM));
    return table;
  }

  double levelM(double volumeM3) {
    while (row > 0 && volumesM3[row] > volumeM3) {
      row--;
    }
    while (row < STEPS - 1 && volumesM3[row + 1] <= volumeM3) {
      row++;
    }
    double layerM3 = volumesM3[row + 1] - volumesM3[row];
    return bottomM + stepM * (row + (layerM3 > 0 ? (volumeM3 - volumesM3[row]) / layerM3 : 1));
  }

  /** The exact inverse of {@link #levelM}. */
  double volumeM3(double levelM) {
    double place = Math.max(0, Math.min(STEPS, (levelM - bottomM) / stepM));
    int below = Math.min(STEPS - 1, (int) place);
    return volumesM3[below] + (place - below) * (volumesM3[below + 1] - volumesM3[below]);
  }
}
