package org.otolith.bundles.mse.simulation;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.Regime;
import org.otolith.api.math.Draws;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;

/**
 * The random numbers of one future, by year. Every policy meets the same.
 *
 * @param assessment assessed over true biomass
 * @param implementation the catch sought over the quota
 * @param males the males' fishing over that of the stock's regime
 */
public record Chance(
    Outset stock,
    RecruitmentScenario.Future recruitment,
    double[] assessment,
    double[] implementation,
    double[] males) {
  /** Below this variance the past's sex ratio is taken never to have changed. */
  private static final double CONSTANT = 1e-12;

  /** Keeps the males' fishing finite. */
  private static final double HIGHEST_SHARE = 1 - 1e-6;

  /**
   * Each kind of chance has its own stream, so that changing one setting leaves the others' numbers
   * alone.
   */
  static Chance draw(
      Run run,
      Settings file,
      int simulation,
      Outset stock,
      RecruitmentScenario.Future recruitment) {
    int years = file.integer("years");
    Settings assessment = file.child("assessment");
    Settings fishing = file.child("fishing");
    double[] males = new double[years];
    Arrays.fill(males, 1);
    if (fishing.text("sex_ratio").equals("varying")) {
      varySexRatio(males, stock, run.random("sex ratio", simulation));
    }
    return new Chance(
        stock,
        recruitment,
        lognormal(
            years,
            1,
            assessment.number("sd"),
            assessment.number("correlation"),
            run.random("assessment", simulation)),
        lognormal(
            years,
            fishing.number("implementation_bias"),
            fishing.number("implementation_sd"),
            0,
            run.random("implementation", simulation)),
        males);
  }

  /** Returns mean exp(e - sd^2 / 2), where e is a stationary first-order autoregression. */
  private static double[] lognormal(
      int years, double mean, double sd, double correlation, RandomGenerator random) {
    double[] factors = new double[years];
    Arrays.fill(factors, mean);
    double error = 0;
    for (int step = 0; step < years && sd > 0; step++) {
      double innovation = sd * random.nextGaussian();
      error =
          step == 0
              ? innovation
              : correlation * error + Math.sqrt(1 - correlation * correlation) * innovation;
      factors[step] *= Math.exp(error - sd * sd / 2);
    }
    return factors;
  }

  /**
   * The males' share is beta with the past's mean and variance, or is resampled if no beta has
   * those.
   */
  private static void varySexRatio(double[] males, Outset stock, RandomGenerator random) {
    double[] past = stock.history().maleShares();
    double variance = past.length < 2 ? 0 : StatUtils.variance(past);
    Regime regime = stock.regime();
    if (variance < CONSTANT || !(regime.intensity(0) > 0 && regime.intensity(1) > 0)) {
      return;
    }
    double mean = StatUtils.mean(past);
    double size = mean * (1 - mean) / variance - 1;
    for (int step = 0; step < males.length; step++) {
      double share = size > 0 ? beta(mean * size, (1 - mean) * size, random) : Double.NaN;
      share =
          Math.min(HIGHEST_SHARE, Double.isNaN(share) ? past[random.nextInt(past.length)] : share);
      males[step] = share / (1 - share) * regime.intensity(0) / regime.intensity(1);
    }
  }

  private static double beta(double first, double second, RandomGenerator random) {
    double gamma = Draws.gamma(random, first);
    return gamma / (gamma + Draws.gamma(random, second));
  }
}
