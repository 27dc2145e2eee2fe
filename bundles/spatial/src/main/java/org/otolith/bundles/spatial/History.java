package org.otolith.bundles.spatial;

import java.util.List;
import org.otolith.api.math.Vectors;

/**
 * A population's years of fishing, the first of which is year 1.
 *
 * @param sampledAtRandom false if samples of it take their expected values
 */
record History(
    Inputs inputs, double[] contactSelectivity, List<FishedYear> years, boolean sampledAtRandom) {
  FishedYear year(int year) {
    return years.get(year - 1);
  }

  int lastYear() {
    return years.size();
  }

  double yieldIn(FishedYear year) {
    return Vectors.dot(year.catchAtAge(), inputs.biology().weight());
  }
}
