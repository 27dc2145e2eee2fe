package org.otolith.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import org.otolith.api.math.Special;

/**
 * Simulates the records of the tutorial, by plain arithmetic that shares nothing with the models.
 */
final class TutorialStock {
  private static final int AGES = 20;
  private static final double NATURAL_MORTALITY = 0.2;
  private static final double MEAN_RECRUITS = 2e6;
  private static final double LENGTH_CV = 0.08;

  /** Its draws are specified, and so the same in every Java. */
  private final Random random = new Random(2010);

  private final StringBuilder fish = new StringBuilder("year,fleet,length,weight,age\n");
  private final StringBuilder yields = new StringBuilder("year,fleet,yield\n");
  private final StringBuilder index = new StringBuilder("year,fleet,value,cv\n");
  private final StringBuilder truth = new StringBuilder("year,ssb\n");

  /** Returns the text of each file, by name. */
  static Map<String, String> files() {
    TutorialStock stock = new TutorialStock();
    double[] numbers = new double[AGES + 1];
    for (int year = 1980; year <= 2024; year++) {
      numbers[1] = MEAN_RECRUITS * Math.exp(0.5 * stock.random.nextGaussian());
      numbers = stock.live(year, numbers, 0.2 + 0.35 * Math.exp(-Math.pow((year - 2016) / 4.0, 2)));
    }
    return Map.of(
        "fish.csv",
        stock.fish.toString(),
        "yield.csv",
        stock.yields.toString(),
        "index.csv",
        stock.index.toString(),
        "truth.csv",
        stock.truth.toString());
  }

  /** Writes the files into the folder that is named. */
  public static void main(String[] arguments) throws IOException {
    for (Map.Entry<String, String> file : files().entrySet()) {
      Files.writeString(Path.of(arguments[0], file.getKey()), file.getValue());
    }
  }

  private double[] live(int year, double[] numbers, double intensity) {
    double[] caught = new double[AGES + 1];
    double[] surveyed = new double[AGES + 1];
    double[] survivors = new double[AGES + 1];
    double landed = 0;
    double spawning = 0;
    for (int age = 1; age <= AGES; age++) {
      double f = intensity / (1 + Math.exp(-2.0 * (age - 3)));
      double z = f + NATURAL_MORTALITY;
      double meanWeight = grams(meanLength(age)) * (1 + 3 * LENGTH_CV * LENGTH_CV) / 1000;
      caught[age] = numbers[age] * f / z * (1 - Math.exp(-z));
      surveyed[age] = numbers[age] / (1 + Math.exp(-2.0 * (age - 1.5)));
      survivors[Math.min(age + 1, AGES)] += numbers[age] * Math.exp(-z);
      landed += caught[age] * meanWeight;
      spawning +=
          numbers[age] * meanWeight * Special.normalCdf((1 - 350 / meanLength(age)) / LENGTH_CV);
    }
    if (year >= 2010) {
      sample(year, "fishery", caught, 140);
      sample(year, "survey", surveyed, 100);
      yields.append(
          year + ",fishery," + Math.round(landed * Math.exp(0.03 * random.nextGaussian())) + "\n");
      index.append(
          year
              + ",survey,"
              + Math.round(
                  1e-4 * Arrays.stream(surveyed).sum() * Math.exp(0.15 * random.nextGaussian()))
              + ",0.15\n");
      truth.append(year + "," + Math.round(spawning) + "\n");
    }
    return survivors;
  }

  private void sample(int year, String fleet, double[] byAge, int count) {
    for (int i = 0; i < count; i++) {
      int age = 1;
      for (double rest = random.nextDouble() * Arrays.stream(byAge).sum();
          age < AGES && rest > byAge[age];
          age++) {
        rest -= byAge[age];
      }
      double length = meanLength(age) * (1 + LENGTH_CV * random.nextGaussian());
      String details =
          Math.round(grams(length) * Math.exp(0.08 * random.nextGaussian())) + "," + age;
      fish.append(
          year
              + ","
              + fleet
              + ","
              + Math.round(length)
              + ","
              + (i % 2 == 0 ? details : ",")
              + "\n");
    }
  }

  private static double meanLength(int age) {
    return 600 * (1 - Math.exp(-0.25 * (age + 0.5)));
  }

  private static double grams(double length) {
    return 1e-5 * length * length * length;
  }
}
