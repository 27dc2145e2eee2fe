package org.otolith.bundles.stocksynthesis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.math.Special;

/**
 * The definitions of ageing error, each a normal distribution of read age at every true age.
 *
 * @param rows for each definition, its means and then its SDs; a negative mean is age + 0.5
 */
record AgeingErrors(double[][] rows, int oldest) {
  static AgeingErrors read(NumberStream in, boolean present, int oldest) {
    int count = present ? in.integer("the number of ageing error definitions", 0, 1000) : 0;
    return new AgeingErrors(in.matrix(2 * count, oldest + 1, "the ageing errors"), oldest);
  }

  /** Returns the mean of the matrices that some samples use, since our model has one. */
  Table table(List<Samples.Sample> samples, List<String> notes) {
    Map<Integer, Long> uses =
        samples.stream()
            .map(Samples.Sample::ageingError)
            .filter(number -> number >= 1 && number <= rows.length / 2)
            .collect(Collectors.groupingBy(number -> number, TreeMap::new, Collectors.counting()));
    if (uses.keySet()
        .removeIf(number -> Arrays.stream(rows[2 * number - 1]).anyMatch(sd -> sd < 0))) {
      notes.add("ageing error that the control file's parameters define is not carried over");
    }
    if (uses.size() > 1) {
      notes.add(
          "the samples use "
              + uses.size()
              + " definitions of ageing error; ageing_error.csv is their mean");
    } else if (uses.isEmpty() && rows.length > 0) {
      notes.add(
          "the definitions of ageing error are not carried over, since no composition that was carried over needs them");
    }
    double total = uses.values().stream().mapToLong(count -> count).sum();
    List<Row> cells = new ArrayList<>();
    for (int age = 0; age <= oldest; age++) {
      for (int read = 0; read <= oldest; read++) {
        double share = 0;
        for (Map.Entry<Integer, Long> use : uses.entrySet()) {
          share +=
              use.getValue()
                  / total
                  * (below(use.getKey(), age, read + 1) - below(use.getKey(), age, read));
        }
        if (share > 1e-12) {
          cells.add(Row.of("age", age, "read_age", read, "proportion", Math.min(1, share)));
        }
      }
    }
    return new Table("ageing_error", List.of("age", "read_age", "proportion"), cells);
  }

  /** Returns the chance of being read as younger than an edge. The end ages take the tails. */
  private double below(int definition, int age, int edge) {
    if (edge == 0 || edge > oldest) {
      return edge == 0 ? 0 : 1;
    }
    double mean = rows[2 * definition - 2][age];
    return Special.normalCdf(
        (edge - (mean < 0 ? age + 0.5 : mean)) / Math.max(1e-6, rows[2 * definition - 1][age]));
  }
}
