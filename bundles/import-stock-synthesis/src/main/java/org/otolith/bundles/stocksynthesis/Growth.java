package org.otolith.bundles.stocksynthesis;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.otolith.api.importing.NumberStream;

/**
 * One sex's growth: L^b follows von Bertalanffy's curve, where b is 1 unless the curve is
 * Richards's. Below the first reference age, length is in proportion to age.
 *
 * @param spreads the CV or SD of length at the two reference ages
 * @param weight a and b of a L^b
 */
record Growth(
    Growth.Form form,
    double youngLength,
    double oldLength,
    double k,
    double shape,
    double[] spreads,
    double[] weight) {
  private static final int ASYMPTOTE = 999;

  /**
   * A control file's options of growth.
   *
   * @param model 1 for von Bertalanffy and 2 for Richards
   * @param spread 0 or 1 if the spreads are CVs, 2 or 3 if SDs, and 4 if SDs of logs
   */
  record Form(int model, double youngAge, double oldAge, int parameterCount, int spread) {
    static Form read(NumberStream in) {
      int model = in.integer("the growth model", 1, 8);
      double[] ages = in.numbers(4, "the reference ages and settings of growth");
      int further = model == 2 || model == 8 ? 1 : 0;
      if (model >= 3 && model <= 5) {
        further =
            in.numbers(
                    in.integer("the number of ages with their own K", 0, 200),
                    "the ages with their own K")
                .length;
      }
      in.number("the constant added to the SD of length");
      return new Form(
          model,
          ages[0],
          ages[1],
          3 + further,
          in.integer("the pattern of the CV of length", 0, 4));
    }

    /**
     * Returns the curve of the parameters of growth, spread and weight, if it is one that we read.
     */
    Optional<Growth> of(double[] values) {
      int n = parameterCount;
      Growth growth =
          new Growth(
              this,
              values[0],
              values[1],
              values[2],
              model == 2 ? values[3] : 1,
              Arrays.copyOfRange(values, n, n + 2),
              Arrays.copyOfRange(values, n + 2, n + 4));
      return model <= 2 && growth.k > 0 && growth.linf() > growth.youngLength
          ? Optional.of(growth)
          : Optional.empty();
    }
  }

  double linf() {
    double young = Math.pow(youngLength, shape);
    double reached = form.oldAge == ASYMPTOTE ? 1 : -Math.expm1(-k * (form.oldAge - form.youngAge));
    return Math.pow(young + (Math.pow(oldLength, shape) - young) / reached, 1 / shape);
  }

  /** Returns the age at which von Bertalanffy's curve has a length of 0. */
  double t0() {
    return form.youngAge + Math.log(1 - youngLength / linf()) / k;
  }

  double length(double age) {
    if (age < form.youngAge) {
      return Math.max(0, youngLength) * age / form.youngAge;
    }
    double limit = Math.pow(linf(), shape);
    return Math.max(
        0,
        Math.pow(
            limit + (Math.pow(youngLength, shape) - limit) * Math.exp(-k * (age - form.youngAge)),
            1 / shape));
  }

  /**
   * Returns the SD of length about a mean. The spread is linear in that between the reference ages.
   */
  double sd(double mean) {
    double along = Math.max(0, Math.min(1, (mean - youngLength) / (oldLength - youngLength)));
    double spread = spreads[0] + along * (spreads[1] - spreads[0]);
    return form.spread == 2 || form.spread == 3 ? spread : spread * mean;
  }

  double weightAt(double length) {
    return weight[0] * Math.pow(length, weight[1]);
  }

  /** Returns the mean of a function of length over the fish of an age. */
  double mean(double age, DoubleUnaryOperator ofLength) {
    double mean = length(age);
    double sum = 0;
    double total = 0;
    for (int step = -16; step <= 16; step++) {
      double z = step / 4.0;
      double density = Math.exp(-z * z / 2);
      sum += density * ofLength.applyAsDouble(Math.max(0, mean + z * sd(mean)));
      total += density;
    }
    return sum / total;
  }
}
