package org.otolith.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Table;
import org.otolith.platform.input.tables.TableWriter;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/** Writes a simulated stock of ten ages, whose F rises to 0.4 and eases again. */
final class SurveyedStock {
  static final Path MODEL =
      Product.CHECKOUT.resolve("distribution/src/test/resources/diagnostics/surveyed.yaml");
  static final int FIRST = 2000;
  static final int LAST = 2024;

  private SurveyedStock() {}

  /**
   * Fills a folder, and returns it.
   *
   * @param cv of the index
   * @param aged how many fish each fleet ages in a year
   */
  static Path write(Path folder, double cv, int aged) throws IOException {
    StringBuilder biology = new StringBuilder("age,weight,maturity\n");
    StringBuilder catches = new StringBuilder("year,fleet,catch\n");
    StringBuilder index = new StringBuilder("year,fleet,value,cv\n");
    StringBuilder ages = new StringBuilder("year,fleet,age,proportion,n\n");
    for (int age = 1; age <= 10; age++) {
      double weight = 4 * Math.pow(1 - Math.exp(-0.3 * age), 3);
      biology.append(age + "," + weight + "," + 1 / (1 + Math.exp(2 * (3.5 - age))) + "\n");
    }
    Map<String, Double> truth = new HashMap<>();
    for (int year = FIRST; year <= LAST; year++) {
      catches.append(year + ",fishery,500000\n");
      index.append(year + ",survey,2000," + cv + "\n");
      for (int age = 1; age <= 10; age++) {
        ages.append(year + ",fishery," + age + ",0.1," + aged + "\n");
        ages.append(year + ",survey," + age + ",0.1," + aged + "\n");
      }
      truth.put(
          "fleets.fishery.fishing.intensity[" + year + "]",
          Math.log(0.1 + 0.3 * Math.sin(0.1 * (year - FIRST))));
    }
    Files.createDirectories(folder);
    Files.writeString(folder.resolve("biology.csv"), biology);
    Files.writeString(folder.resolve("catch.csv"), catches);
    Files.writeString(folder.resolve("index.csv"), index);
    Files.writeString(folder.resolve("age_comp.csv"), ages);
    try (Job job = Product.open(RunRequest.of("fit", MODEL).withData(folder))) {
      RandomGenerator random = new SplittableRandom(1);
      for (Table table :
          job.run().model().drawProcesses(truth, random).simulate(random).tables().values()) {
        TableWriter.write(table, folder.resolve(table.name() + ".csv"));
      }
    }
    return folder;
  }
}
