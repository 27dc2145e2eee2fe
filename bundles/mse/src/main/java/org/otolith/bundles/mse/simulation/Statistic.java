package org.otolith.bundles.mse.simulation;

import java.util.List;
import java.util.Locale;

/** What a future is judged by. */
public enum Statistic {
  YIELD,
  RISK,
  AAV,
  FINAL_SB;

  /** Returns its column in {@code mse.csv}. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  double[] of(List<Trajectory> futures, double unfished, double riskShare) {
    double[] values = new double[futures.size()];
    for (int i = 0; i < values.length; i++) {
      Trajectory future = futures.get(i);
      values[i] =
          switch (this) {
            case YIELD -> future.meanYield();
            case RISK -> future.risk(riskShare * unfished);
            case AAV -> future.averageAnnualVariation();
            case FINAL_SB -> future.finalBiomass() / unfished;
          };
    }
    return values;
  }
}
