package org.otolith.api.harvest;

import org.otolith.api.data.Years;
import org.otolith.api.population.Population;

/**
 * Lays a population's values out in one array: the bins of the females, then those of any males.
 */
record Cells(int sexes, int bins) {
  Cells(Population population) {
    this(population.sexCount(), population.bins().size());
  }

  int count() {
    return sexes * bins;
  }

  double[] in(int year, Population.Values values) {
    return mean(new Years(year, year), values);
  }

  double[] mean(Years years, Population.Values values) {
    double[] mean = new double[count()];
    for (int year = years.first(); year <= years.last(); year++) {
      for (int sex = 0; sex < sexes; sex++) {
        double[] ofSex = values.at(year, sex);
        for (int bin = 0; bin < bins; bin++) {
          mean[sex * bins + bin] += ofSex[bin] / years.count();
        }
      }
    }
    return mean;
  }
}
