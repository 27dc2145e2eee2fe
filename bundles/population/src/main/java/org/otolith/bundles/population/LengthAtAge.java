package org.otolith.bundles.population;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;

/**
 * Lengths at each age are normal, about Linf (1 - exp(-k (age - t0))), with an SD that is linear in
 * that mean.
 *
 * @param edges the lower edges of the length classes
 * @param means by sex and age
 * @param key by sex, age and length class; the first and last classes take the tails
 * @param weights of a fish in each length class, where those stand in for weights at age
 */
record LengthAtAge(
    List<Double> edges, Real[][] means, Real[][][] key, Optional<Population.Values> weights) {
  static final Option OPTION =
      Option.group(
          "growth",
          "A von Bertalanffy curve, for length compositions and for selection by length.",
          Option.parameter("linf", "The asymptotic mean length."),
          Option.parameter("k", "The yearly rate of approach to it."),
          Option.parameter("t0", "The age at which mean length would be 0."),
          Option.parameter("sd_intercept", "The SD of length at age, at a mean length of 0."),
          Option.parameter("sd_slope", "The rise in that SD per unit of mean length."),
          Option.flag(
              "weigh_by_length", "Whether fleets' weights come from biology_by_length.csv."));

  static Optional<LengthAtAge> of(ModelContext context, Settings population, Frame frame) {
    if (!population.has("growth")) {
      return Optional.empty();
    }
    Settings settings = population.child("growth");
    Table byLength = context.data().table(TableLayout.BIOLOGY_BY_LENGTH);
    List<Double> edges =
        Frame.distinct(
            byLength.rows().isEmpty() ? context.data().table(TableLayout.LENGTH_COMP) : byLength,
            "length");
    if (edges.size() < 2) {
      throw new InputException(
          settings.location(),
          "growth needs length classes, from biology_by_length.csv or length_comp.csv");
    }
    double largest = edges.get(edges.size() - 1);
    double youngest = frame.bins().get(0);
    double k0 = 4.0 / frame.binCount();
    double t0 =
        youngest
            + Math.log(1 - Math.max(0.1, edges.get(Math.min(2, edges.size() - 2)) / largest)) / k0;
    Domain sexes = new Domain(List.of(), frame.sexes(), List.of());
    ParameterField linf =
        context.field(
            settings, "linf", Parameter.positive(largest).between(largest / 5, largest * 5), sexes);
    ParameterField k =
        context.field(settings, "k", Parameter.positive(k0).between(0.005, 5), sexes);
    ParameterField origin =
        context.field(settings, "t0", Parameter.real(t0).between(t0 - 20, youngest), sexes);
    ParameterField intercept =
        context.field(
            settings,
            "sd_intercept",
            Parameter.positive(largest / 25).between(largest / 1000, largest).inPhase(2),
            sexes);
    ParameterField slope =
        context.field(settings, "sd_slope", Parameter.real(0.04).between(0, 1).inPhase(2), sexes);

    Real[][] means = new Real[frame.sexCount()][];
    Real[][][] key = new Real[frame.sexCount()][frame.binCount()][];
    for (int sex = 0; sex < means.length; sex++) {
      Cell cell = frame.cell(sex);
      means[sex] =
          Reals.of(
              frame.binCount(),
              age ->
                  origin
                      .at(cell)
                      .minus(frame.bins().get(age))
                      .times(k.at(cell))
                      .exp()
                      .complement()
                      .times(linf.at(cell)));
      for (int age = 0; age < frame.binCount(); age++) {
        Real mean = means[sex][age];
        Real precision = intercept.at(cell).plus(slope.at(cell).times(mean)).reciprocal();
        key[sex][age] =
            Reals.classes(
                edges.size(), i -> Real.of(edges.get(i)).minus(mean).times(precision).normalCdf());
      }
      Reports.row(
          context,
          Quantity.positive("mean_length", "Mean length", context.unit("length")),
          cell,
          frame.bins(),
          means[sex]);
    }
    Optional<Population.Values> weights = Optional.empty();
    if (settings.flag("weigh_by_length")) {
      Biology biology =
          new Biology(context, population, byLength, "length", edges, !frame.sexes().isEmpty());
      weights =
          Optional.of(
              (year, sex) -> biology.at("weight", year, sex, settings.location("weigh_by_length")));
    }
    return Optional.of(new LengthAtAge(edges, means, key, weights));
  }

  /** Returns, for each age, the mean of something that is known by length class. */
  Real[] meanOf(int sex, Real[] byLength) {
    return Reals.of(key[sex].length, age -> Real.dot(key[sex][age], byLength));
  }
}
