package org.otolith.bundles.stocksynthesis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.otolith.api.importing.NumberStream;

/** The biology and recruitment in a control file. Parameters are taken at their initial values. */
final class Control {
  /**
   * The values on the line of a parameter, of which the third is its value and the seventh its
   * phase.
   */
  static final int PARAMETER_WIDTH = 14;

  private static final int BEVERTON_HOLT = 3;

  final boolean readsWeights;

  /** By sex; empty where the file's option is not one that we read. */
  final List<Growth> growth = new ArrayList<>();

  final List<IntToDoubleFunction> mortality = new ArrayList<>();
  final Optional<Spawning> spawning;
  final double femaleShare;
  final OptionalDouble steepness;
  final double recruitmentSd;
  final Tuning tuning;

  Control(Path path, Layout layout, List<String> notes) {
    NumberStream in = Folder.open(path);
    readsWeights = in.integer("the flag of wtatage.ss", 0, 1) == 1;
    int patterns = in.integer("the number of growth patterns", 1, 100);
    passStructure(in, layout.areas());
    Mortality rates = Mortality.read(in, layout, patterns);
    Growth.Form form = Growth.Form.read(in);
    int maturity = in.integer("the maturity option", 1, 6);
    double[] byAge =
        maturity == 3 || maturity == 4
            ? in.matrix(patterns, layout.oldest() + 1, "maturity at age")[0]
            : new double[0];
    for (int pattern = 0; maturity == 6 && pattern < patterns; pattern++) {
      Lists.line(in, 1, "maturity at length");
    }
    double firstMature = in.number("the first mature age");
    int fecundity = in.integer("the fecundity option", 0, 5);
    if (in.number("the hermaphroditism option") != 0) {
      notes.add("changes of sex are not carried over");
      in.numbers(2, "the settings of hermaphroditism");
    }
    int offsets = in.integer("the approach to parameter offsets", 1, 3);

    // Each pattern has M, growth, two spreads and two of weight; females also have four of
    // spawning.
    int own = rates.parameterCount() + form.parameterCount() + 2;
    double[] values =
        parameters(in, patterns * (own + 6 + (layout.sexes() - 1) * (own + 2)), "biology");
    double[] females = Arrays.copyOf(values, own + 2);
    for (int sex = 0; sex < layout.sexes(); sex++) {
      int from = sex * patterns * (own + 6);
      double[] given = Arrays.copyOfRange(values, from, from + own + 2);
      for (int i = 0; i < own; i++) {
        boolean ofYounger = offsets == 3 && (i == own - 1 || (i > 0 && i < rates.parameterCount()));
        if (ofYounger || (sex > 0 && offsets > 1)) {
          given[i] = (ofYounger ? given[i - 1] : females[i]) * Math.exp(given[i]);
        } else if (sex > 0 && given[i] == 0) {
          given[i] = females[i];
        }
      }
      Optional<Growth> curve =
          form.of(Arrays.copyOfRange(given, rates.parameterCount(), given.length));
      curve.ifPresent(growth::add);
      rates.of(given, sex * patterns, curve).ifPresent(mortality::add);
    }
    spawning =
        maturity > 4
            ? Optional.empty()
            : Optional.of(
                new Spawning(
                    maturity,
                    byAge,
                    firstMature,
                    fecundity,
                    Arrays.copyOfRange(values, own + 2, own + 6)));
    double share = values[values.length - patterns];
    femaleShare = share >= 0.001 && share <= 0.999 ? share : 0.5;
    if (patterns > 1) {
      notes.add("the biology is that of the first of " + patterns + " growth patterns");
    }
    while (in.ahead().size() > 1) {
      if (Lists.line(in, 1, "the parameters of biology").length == 7) {
        notes.add("changes of biology over years or seasons are not carried over");
      }
    }
    int curve = in.integer("the stock-recruit option", 1, 10);
    in.numbers(2, "the stock-recruit settings");
    double[] recruitment = parameters(in, 5, "recruitment");
    boolean usable = curve == BEVERTON_HOLT && recruitment[1] > 0.2;
    steepness = usable ? OptionalDouble.of(Math.min(1, recruitment[1])) : OptionalDouble.empty();
    recruitmentSd = recruitment[recruitment.length - 3];
    tuning = Tuning.read(in, notes);
  }

  /** Passes over platoons, the settlement of recruits, movement and time blocks. */
  private static void passStructure(NumberStream in, int areas) {
    int platoons = in.integer("the number of platoons", 1, 5);
    in.numbers(platoons > 1 ? 1 + platoons : 0, "the platoons");
    in.numbers(2, "the distribution of recruits");
    int settlements = in.integer("the number of settlements", 0, 1000);
    in.numbers(1 + 4 * settlements, "the settlements");
    int moves = areas > 1 ? in.integer("the number of movement definitions", 0, 10_000) : 0;
    in.numbers(moves > 0 ? 1 + 6 * moves : 0, "the movement definitions");
    int designs = in.integer("the number of block patterns", 0, 1000);
    int blocks =
        IntStream.range(0, designs)
            .map(design -> in.integer("the number of blocks", 0, 1000))
            .sum();
    in.numbers(2 * blocks, "the years of the blocks");
    in.numbers(6, "the settings of time-varying parameters");
  }

  private static double[] parameters(NumberStream in, int least, String what) {
    List<Double> values = new ArrayList<>();
    while (values.size() < least || in.ahead().size() == PARAMETER_WIDTH) {
      values.add(Lists.line(in, PARAMETER_WIDTH, "a parameter of " + what)[2]);
    }
    return values.stream().mapToDouble(value -> value).toArray();
  }
}
