package org.otolith.distribution.hunt;

import java.util.Arrays;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * A stock whose truth is known, in plain arithmetic that uses nothing of Otolith. It has
 * autocorrelated Beverton-Holt recruitment, Baranov catches, and 40 years of history before the
 * data. Years and ages are counted from 0, weights are in kg, and females are sex 0.
 */
final class TrueStock {
  static final int SURVEY = 2;
  private static final int HISTORY = 40;

  final Set<Quirk> quirks;
  final int years;
  final int firstAge;
  final int ages;
  final double surveyTime;
  final double[] maturity;
  final double[] m;

  /** By sex and age. */
  final double[][] length;

  final double[][] weight;

  /** By fleet, of which two fish and the last is the survey, and then by age. */
  final double[][] selectivity;

  /** By fishery and year. */
  final double[][] intensity;

  /** By year, sex and age, at the start of the year. */
  final double[][][] numbers;

  /** By year and age: no fishery's selectivity is quite constant. */
  private final double[][] whim;

  private final SplittableRandom random;

  TrueStock(SplittableRandom random, Set<Quirk> quirks) {
    this.random = random;
    this.quirks = quirks;
    years = random.nextInt(16, 27);
    firstAge = random.nextInt(3);
    ages = random.nextInt(6, 10);
    surveyTime = random.nextDouble(0.2, 0.8);
    maturity = logistic(random.nextDouble(1.5, 3.5), random.nextDouble(1.5, 3));
    m = new double[ages];
    length = new double[2][ages];
    weight = new double[2][ages];
    double adultM = random.nextDouble(0.12, 0.4);
    double juvenileM = random.nextBoolean() ? 0 : adultM;
    double linf = random.nextDouble(30, 110);
    double k = random.nextDouble(0.18, 0.4);
    for (int a = 0; a < ages; a++) {
      m[a] = adultM + juvenileM * Math.exp(-a);
      for (int sex = 0; sex < 2; sex++) {
        double size = sex == 1 && has(Quirk.TWO_SEXES) ? 0.85 : 1;
        length[sex][a] = size * linf * (1 - Math.exp(-k * (firstAge + a + 0.7)));
        weight[sex][a] = 1e-5 * Math.pow(length[sex][a], 3);
      }
    }
    selectivity =
        new double[][] {
          logistic(random.nextDouble(1.2, 3), random.nextDouble(1.2, 3)),
          logistic(random.nextDouble(0.8, 3), random.nextDouble(1.2, 3)),
          logistic(random.nextDouble(0.3, 2), random.nextDouble(1.2, 3))
        };
    double[] escape = logistic(ages - random.nextDouble(1.5, 3), 1.5);
    for (int a = 0; a < ages && has(Quirk.DOME); a++) {
      selectivity[0][a] *= 1 - 0.7 * escape[a];
    }
    whim = new double[years][ages];
    for (double[] year : whim) {
      Arrays.setAll(year, a -> Math.exp(0.1 * random.nextGaussian()));
    }
    intensity = fishingHistory();
    numbers = live();
  }

  boolean has(Quirk quirk) {
    return quirks.contains(quirk);
  }

  double f(int fishery, int year, int sex, int age) {
    boolean spared = sex == 0 && has(Quirk.MALES_ONLY_FISHERY);
    return spared ? 0 : intensity[fishery][year] * selectivity[fishery][age] * whim[year][age];
  }

  double z(int year, int sex, int age) {
    return m[age] + f(0, year, sex, age) + f(1, year, sex, age);
  }

  /** Returns the fish that a fishery catches, or that the survey could. */
  double taken(int fleet, int year, int sex, int age) {
    double z = z(year, sex, age);
    return numbers[year][sex][age]
        * (fleet == SURVEY
            ? selectivity[SURVEY][age] * Math.exp(-surveyTime * z)
            : f(fleet, year, sex, age) / z * (1 - Math.exp(-z)));
  }

  double landings(int year) {
    double sum = 0;
    for (int sex = 0; sex < 2; sex++) {
      for (int a = 0; a < ages; a++) {
        sum += (taken(0, year, sex, a) + taken(1, year, sex, a)) * weight[sex][a];
      }
    }
    return sum;
  }

  double matureBiomass(int year, int sex) {
    return mature(numbers[year][sex], sex);
  }

  private double mature(double[] fish, int sex) {
    double sum = 0;
    for (int a = 0; a < ages; a++) {
      sum += fish[a] * maturity[a] * weight[sex][a];
    }
    return sum;
  }

  private double[] logistic(double midpoint, double slope) {
    double[] curve = new double[ages];
    for (int a = 0; a < ages; a++) {
      curve[a] = 1 / (1 + Math.exp(-slope * (a - midpoint)));
    }
    return curve;
  }

  /**
   * F rises, falls or turns about a level, with noise; a second fleet starts late or stops early.
   */
  private double[][] fishingHistory() {
    double level =
        has(Quirk.LIGHT_FISHING) ? random.nextDouble(0.02, 0.08) : random.nextDouble(0.12, 0.6);
    double phase = random.nextDouble(2 * Math.PI);
    double swing = random.nextDouble(0.1, 0.7);
    int closes = random.nextInt(5, years - 8);
    int reopens = closes + random.nextInt(1, 5);
    int ends = years - random.nextInt(1, 6);
    int change = random.nextInt(4, years - 4);
    boolean joins = random.nextBoolean();
    double second = has(Quirk.SECOND_FLEET) ? level * random.nextDouble(0.1, 0.7) : 0;
    double[][] f = new double[2][years];
    for (int y = 0; y < years; y++) {
      double grown = has(Quirk.NEW_FISHERY) ? Math.min(1, Math.pow(100, y / (0.4 * years) - 1)) : 1;
      boolean closed =
          (has(Quirk.CLOSURE) && y >= closes && y < reopens)
              || (has(Quirk.CLOSED_AT_END) && y >= ends);
      double open = closed ? 0 : grown * Math.exp(swing * Math.sin(phase + 5.0 * y / years));
      f[0][y] = open * level * Math.exp(0.15 * random.nextGaussian());
      f[1][y] = joins == (y >= change) ? open * second * Math.exp(0.2 * random.nextGaussian()) : 0;
    }
    return f;
  }

  private double[][][] live() {
    double r0 = Math.pow(10, random.nextDouble(5.5, 8.5));
    double steepness = random.nextDouble(0.65, 0.95);
    double sd = random.nextDouble(0.3, 0.9);
    double memory = random.nextDouble(0, 0.4);
    double[][] now = new double[2][ages];
    for (double[] fish : now) {
      fish[0] = r0 / 2;
      for (int a = 1; a < ages; a++) {
        fish[a] = fish[a - 1] * Math.exp(-m[a - 1]);
      }
      fish[ages - 1] /= 1 - Math.exp(-m[ages - 1]);
    }
    double unfished = mature(now[0], 0);
    double[] depletion = new double[HISTORY + years];
    double[][][] all = new double[years][][];
    double deviation = 0;
    for (int t = 0; t < HISTORY + years; t++) {
      int y = Math.max(0, t - HISTORY);
      all[y] = now;
      depletion[t] = mature(now[0], 0) / unfished;
      double parents = depletion[Math.max(0, t + 1 - Math.max(1, firstAge))];
      deviation = memory * deviation + Math.sqrt(1 - memory * memory) * sd * random.nextGaussian();
      double recruits =
          4 * steepness * r0 * parents / (1 - steepness + parents * (5 * steepness - 1));
      boolean fished = t >= HISTORY || (t >= HISTORY / 2 && !has(Quirk.NEW_FISHERY));
      double[][] next = new double[2][ages];
      for (int sex = 0; sex < 2; sex++) {
        next[sex][0] = recruits / 2 * Math.exp(deviation - sd * sd / 2);
        for (int a = 0; a < ages; a++) {
          next[sex][Math.min(a + 1, ages - 1)] +=
              now[sex][a] * Math.exp(-(fished ? z(y, sex, a) : m[a]));
        }
      }
      now = next;
    }
    return all;
  }
}
