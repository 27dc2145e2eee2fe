package org.otolith.bundles.stocksynthesis;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.otolith.api.importing.NumberStream;

/**
 * How a control file gives natural mortality.
 *
 * @param type 0 constant, 1 between breakpoints, 2 and 6 Lorenzen's, 3 and 4 by age, 5 by maturity
 * @param ages the breakpoints, or the reference ages
 * @param byAge by sex and growth pattern, then age
 */
record Mortality(int type, double[] ages, double[][] byAge, int parameterCount) {
  static Mortality read(NumberStream in, Layout layout, int patterns) {
    int type = in.integer("the type of natural mortality", 0, 6);
    int count =
        switch (type) {
          case 1 -> in.integer("the number of breakpoints of M", 1, 200);
          case 2, 5 -> 1;
          case 6 -> 2;
          default -> 0;
        };
    double[] ages = in.numbers(count, "the settings of M");
    double[][] byAge =
        in.matrix(
            type == 3 || type == 4 ? patterns * layout.sexes() : 0,
            layout.oldest() + 1,
            "M at age");
    return new Mortality(
        type,
        ages,
        byAge,
        switch (type) {
          case 1 -> count;
          case 3, 4 -> 0;
          case 5 -> ages[0] == 3 ? 6 : 4;
          default -> 1;
        });
  }

  /** Returns M at age from one sex's parameters, or from its row of {@link #byAge}. */
  Optional<IntToDoubleFunction> of(double[] parameters, int row, Optional<Growth> growth) {
    return switch (type) {
      case 0 -> Optional.of(age -> parameters[0]);
      case 1 -> Optional.of(age -> between(parameters, age + 0.5));
      case 3, 4 -> Optional.of(age -> byAge[row][age]);
      case 2, 6 ->
          growth.map(
              curve ->
                  age ->
                      parameters[0]
                          * curve.length((ages[0] + ages[ages.length - 1] + 1) / 2)
                          / curve.length(age + 0.5));
      default -> Optional.empty();
    };
  }

  private double between(double[] rates, double age) {
    for (int i = 0; i < ages.length; i++) {
      if (age < ages[i]) {
        return i == 0
            ? rates[0]
            : rates[i - 1]
                + (rates[i] - rates[i - 1]) * (age - ages[i - 1]) / (ages[i] - ages[i - 1]);
      }
    }
    return rates[ages.length - 1];
  }
}
