package org.otolith.bundles.population.growth;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Growth;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Reporting;

/**
 * The share of each age that is in each length class. The first and last classes take the tails.
 */
public final class LengthAtAge {
  public static final Option OPTION =
      Option.service(
              "growth",
              "The lengths at each age, for length compositions and for whatever goes by length.",
              Growth.class)
          .typeByDefault("von-bertalanffy");

  private final List<Double> edges;
  private final Growth.Curve curve;
  private final Settings settings;
  private final Map<List<Object>, Real[][]> keys = new HashMap<>();
  private final Products products = new Products();

  private LengthAtAge(List<Double> edges, Growth.Curve curve, Settings settings) {
    this.edges = edges;
    this.curve = curve;
    this.settings = settings;
  }

  public static Optional<LengthAtAge> of(ModelContext context, Settings population, Frame frame) {
    if (!population.has("growth")) {
      return Optional.empty();
    }
    Settings settings = population.child("growth");
    Table byLength = context.data().table(TableLayout.BIOLOGY_BY_LENGTH);
    List<Double> edges =
        settings.has("classes")
            ? List.copyOf(new TreeSet<>(settings.numbers("classes")))
            : Frame.distinct(
                byLength.rows().isEmpty()
                    ? context.data().table(TableLayout.LENGTH_COMP)
                    : byLength,
                "length");
    if (edges.size() < 2) {
      throw new InputException(
          settings.location(),
          "growth needs length classes, from biology_by_length.csv, length_comp.csv or its key"
              + " classes");
    }
    Growth.Curve curve =
        population.service("growth", Growth.class).lengths(context, settings, frame, edges);
    LengthAtAge growth = new LengthAtAge(edges, curve, settings);
    growth.report(context, frame);
    if (!settings.isGiven("within_year")) {
      String key = settings.path("within_year");
      context.assume(
          Assumption.of(
                  Assumption.Kind.CARRIED_OVER,
                  "",
                  "The length of each age",
                  "is that of the start of the year, whenever fish are sampled")
              .changedBy(key, "To let them grow until then, set " + key + " to true."));
    }
    return Optional.of(growth);
  }

  /** Returns the lower edges of the length classes. */
  public List<Double> edges() {
    return edges;
  }

  /** Returns the mean length of each age at the start of a year. */
  public Real[] means(int year, int sex) {
    return curve.at(year, sex, 0).mean();
  }

  /** Returns whether lengths differ between the fitted years. */
  @SuppressWarnings("ReferenceEquality")
  public boolean changes(Frame frame) {
    return means(frame.fitted().first(), 0) != means(frame.fitted().last(), 0);
  }

  /** Returns the shares, by age and class, after a fraction of the year. */
  public Real[][] key(int year, int sex, double timing) {
    Growth.Lengths lengths =
        curve.at(year, sex, timing > 0 && settings.flag("within_year") ? timing : 0);
    return keys.computeIfAbsent(
        List.of(lengths.mean(), lengths.sd()),
        same ->
            Reals.rows(
                lengths.mean().length,
                age -> {
                  Real precision = lengths.sd()[age].reciprocal();
                  return Reals.classes(
                      edges.size(),
                      i ->
                          Real.of(edges.get(i))
                              .minus(lengths.mean()[age])
                              .times(precision)
                              .normalCdf());
                }));
  }

  /** Returns, for each age, the mean of something that is known by length class. */
  public Real[] meanOf(Real[] byLength, int year, int sex, double timing) {
    return products.times(key(year, sex, timing), byLength);
  }

  private void report(ModelContext context, Frame frame) {
    Domain domain =
        new Domain(
            changes(frame) ? Domain.of(frame.fitted()).years() : List.of(),
            frame.sexes(),
            List.of());
    Reporting.schedule(
        context,
        frame,
        Quantity.positive("mean_length", "Mean length", context.unit("length")),
        Cell.ALL,
        domain,
        this::means);
  }
}
