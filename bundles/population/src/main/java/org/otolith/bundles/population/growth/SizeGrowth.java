package org.otolith.bundles.population.growth;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Reporting;

/** The life cycle of a size-structured model: growth between classes, and the sizes of recruits. */
public final class SizeGrowth {
  public static final Option GROWTH =
      Option.group(
              "growth",
              "Yearly increments in length, which are gamma about a von Bertalanffy mean.",
              Option.parameter("linf", "The length at which growth stops."),
              Option.parameter("k", "The yearly rate of approach to it."),
              Option.parameter("variance_intercept", "The variance of an increment of mean 0."),
              Option.parameter(
                  "variance_slope", "The rise in variance per unit of mean increment."),
              Option.number(
                      "least_increment",
                      "The smallest mean increment; by default 1% of a class's width.")
                  .positive(),
              Option.choice(
                      "increments",
                      "Whether growth_increments.csv holds measurements, tells only the class that"
                          + " each fish reached, or is not used.",
                      "measured",
                      "by-class",
                      "ignored")
                  .orElse("measured"),
              Option.choice(
                      "matrix",
                      "Whether the chances of growing follow from these increments, or are those of"
                          + " growth_matrix.csv.",
                      "increments",
                      "data")
                  .orElse("increments"),
              ByLength.logisticOption(
                      "moulting",
                      "The chance of growing at all in a year, which falls with length.")
                  .with(
                      Option.text(
                          "column", "A column of biology_by_length.csv that gives it instead.")))
          .orElse("{}");
  public static final Option RECRUIT_SIZES =
      Option.group(
          "recruit_sizes",
          "A gamma distribution for the lengths of recruits. Without it they are the fish of"
              + " prerecruit_sizes.csv, grown for a year.",
          Option.parameter("mean", "Their mean length above the lower edge of the first class."),
          Option.parameter("sd", "The SD of their lengths."));

  private final ModelContext context;
  private final Settings population;
  private final Settings settings;
  private final Frame frame;
  private final List<Double> edges;

  private SizeGrowth(ModelContext context, Settings population, Frame frame) {
    this.context = context;
    this.population = population;
    this.frame = frame;
    settings = population.child("growth");
    edges = frame.bins();
  }

  public static LifeCycle lifeCycle(ModelContext context, Settings population, Frame frame) {
    return new SizeGrowth(context, population, frame).lifeCycle();
  }

  public static boolean isGiven(Settings population) {
    return population.child("growth").text("matrix").equals("data");
  }

  private LifeCycle lifeCycle() {
    LifeCycle.Transition growing;
    Schedule sizes;
    Optional<YearlyIncrements> increments = Optional.empty();
    if (isGiven(population)) {
      Real[][][] given = new Real[frame.sexCount()][][];
      Arrays.setAll(given, sex -> GrowthMatrix.of(context, settings, frame, sex));
      growing = (year, sex) -> given[sex];
      if (!population.has("recruit_sizes")) {
        throw new InputException(
            settings.location("matrix"),
            "with a given matrix, the sizes of recruits need population.recruit_sizes");
      }
      sizes = gammaSizes();
    } else {
      YearlyIncrements growth = YearlyIncrements.of(context, settings, frame);
      new MeasuredIncrements(context, settings, frame, growth).fit();
      double[] middles = frame.positions();
      Map<Increments, Real[][]> matrices = new HashMap<>();
      growing =
          (year, sex) ->
              matrices.computeIfAbsent(
                  growth.at(year, sex),
                  own ->
                      Reals.rows(
                          middles.length,
                          from -> own.from(middles[from]).over(edges, middles[from])));
      sizes = population.has("recruit_sizes") ? gammaSizes() : grownSizes(growth);
      increments = Optional.of(growth);
    }
    LifeCycle.Transition transition = settings.has("moulting") ? moulting(growing) : growing;
    report(transition, sizes, increments);
    return new LifeCycle(transition, LifeCycle.bySex(frame, population, sizes), edges.size());
  }

  /** A fish that does not moult stays in its class. */
  private LifeCycle.Transition moulting(LifeCycle.Transition growing) {
    Settings own = settings.child("moulting");
    Schedule chance =
        own.has("column")
            ? frame.remembered(
                (year, sex) ->
                    Real.of(frame.biology(own.text("column"), year, sex, own.location("column"))))
            : ByLength.logistic(context, own, frame, edges, -1);
    Map<List<Object>, Real[][]> known = new HashMap<>();
    return (year, sex) -> {
      Real[][] grown = growing.at(year, sex);
      Real[] moults = chance.at(year, sex);
      if (Stream.of(moults).anyMatch(each -> each.value() > 1)) {
        throw new InputException(own.location("column"), "a chance of moulting is above 1");
      }
      return known.computeIfAbsent(
          List.of(grown, moults),
          same ->
              Reals.rows(
                  grown.length,
                  from -> {
                    Real[] row = Reals.times(grown[from], moults[from]);
                    row[from] = row[from].plus(moults[from].complement());
                    return row;
                  }));
    };
  }

  /** Reports the last year's matrices, and the mean increments of each year if they change. */
  @SuppressWarnings("ReferenceEquality")
  private void report(
      LifeCycle.Transition transition, Schedule sizes, Optional<YearlyIncrements> increments) {
    int last = frame.fitted().last();
    boolean alike = transition.at(last, 0) == transition.at(last, frame.sexCount() - 1);
    double[] middles = frame.positions();
    for (int sex = 0; sex < (alike ? 1 : frame.sexCount()); sex++) {
      Cell cell = alike ? Cell.ALL : frame.cell(sex);
      Reporting.matrix(
          context,
          "growth_to_",
          "Chance of growing into length class ",
          cell,
          edges,
          transition.at(last, sex));
      if (increments.isPresent()) {
        boolean yearly = increments.get().differsByYear();
        for (int year = yearly ? frame.fitted().first() : last; year <= last; year++) {
          Increments own = increments.get().at(year, sex);
          Reporting.row(
              context,
              Quantity.positive("growth_increment", "Mean yearly growth", context.unit("length")),
              yearly ? cell.withYear(year) : cell,
              edges,
              Reals.of(middles.length, from -> own.mean(middles[from])));
        }
      }
      Reporting.row(
          context,
          new Quantity("recruit_share", "Share of recruits", "", Scale.IDENTITY),
          cell,
          edges,
          sizes.at(last, sex));
    }
  }

  private Schedule gammaSizes() {
    Settings sizes = population.child("recruit_sizes");
    double width = Frame.width(edges, 0);
    Parameter defaults = Parameter.positive(width).between(width / 20, width * edges.size());
    Real mean = context.parameter(sizes, "mean", defaults);
    Real[] shares =
        Increments.Gamma.of(mean, context.parameter(sizes, "sd", defaults).square())
            .over(edges, edges.get(0));
    return (year, sex) -> shares;
  }

  private Schedule grownSizes(YearlyIncrements growth) {
    Table table =
        context.data().table(TableLayout.PRERECRUIT_SIZES).filter(row -> row.has("proportion"));
    if (table.rows().stream().noneMatch(row -> row.number("proportion") > 0)) {
      throw new InputException(
          population.location(),
          "the sizes of recruits need prerecruit_sizes.csv, or 'recruit_sizes: {}' to estimate"
              + " them");
    }
    String key = population.path("recruit_sizes");
    context.assume(
        Assumption.of(
                Assumption.Kind.INTERPRETED,
                table.name(),
                "The " + table.name() + " rows",
                "are grown for a year, cut at the model's first class and scaled to sum to 1")
            .at(table.rows().get(0).location())
            .changedBy(key, "Give " + key + " to estimate the recruits' lengths instead."));
    Map<Increments, Real[]> known = new HashMap<>();
    return (year, sex) -> known.computeIfAbsent(growth.at(year - 1, sex), own -> grown(table, own));
  }

  private Real[] grown(Table table, Increments increments) {
    List<Double> small = Frame.distinct(table, "length");
    Real[] grown = Reals.filled(edges.size(), Real.ZERO);
    for (Row row : table.rows()) {
      double edge = row.number("length");
      double middle =
          edge
              + (small.size() > 1 ? Frame.width(small, small.indexOf(edge)) : Frame.width(edges, 0))
                  / 2;
      Increments.Gamma step = increments.from(middle);
      Real[] landing = step.over(edges, middle);
      landing[0] = landing[0].minus(step.below(edges.get(0) - middle));
      grown = Reals.plus(grown, Reals.times(landing, Real.of(row.number("proportion"))));
    }
    return Reals.times(grown, Real.sum(grown).reciprocal());
  }
}
