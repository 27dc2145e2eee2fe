package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.math.Special;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.IndividualFit;

/** The life cycle of a size-structured model: growth between classes, and the sizes of recruits. */
final class SizeGrowth {
  static final Option GROWTH =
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
                  .orElse("measured"))
          .orElse("{}");
  static final Option RECRUIT_SIZES =
      Option.group(
          "recruit_sizes",
          "A gamma distribution for the lengths of recruits. Without it they are the fish of"
              + " prerecruit_sizes.csv, grown for a year.",
          Option.parameter("mean", "Their mean length above the lower edge of the first class."),
          Option.parameter("sd", "The SD of their lengths."));

  /** Keeps the residual of a wild increment finite, at about 8, so that it is drawn. */
  private static final double LEAST_TAIL = 1e-15;

  private final ModelContext context;
  private final Settings settings;
  private final Frame frame;
  private final List<Double> edges;
  private final double width;
  private final Increments[] growth;

  private SizeGrowth(ModelContext context, Settings settings, Frame frame) {
    this.context = context;
    this.settings = settings;
    this.frame = frame;
    edges = frame.bins();
    width = Frame.width(edges, 0);
    double largest = edges.get(edges.size() - 1) + width;
    Domain sexes = new Domain(List.of(), frame.sexes(), List.of());
    ParameterField linf =
        context.field(
            settings,
            "linf",
            Parameter.positive(1.05 * largest).between(largest / 3, largest * 10),
            sexes);
    ParameterField k =
        context.field(settings, "k", Parameter.positive(0.25).between(0.002, 5), sexes);
    double area = width * width;
    ParameterField intercept =
        context.field(
            settings,
            "variance_intercept",
            Parameter.positive(area).between(area / 1e4, area * 1e4),
            sexes);
    ParameterField slope =
        context.field(
            settings,
            "variance_slope",
            Parameter.positive(width / 4).between(width / 1e3, width * 1e3),
            sexes);
    double least =
        settings.has("least_increment") ? settings.number("least_increment") : width / 100;
    growth = new Increments[frame.sexCount()];
    for (int sex = 0; sex < growth.length; sex++) {
      Cell cell = frame.cell(sex);
      growth[sex] =
          new Increments(linf.at(cell), k.at(cell), intercept.at(cell), slope.at(cell), least);
    }
  }

  static LifeCycle lifeCycle(ModelContext context, Settings population, Frame frame) {
    SizeGrowth model = new SizeGrowth(context, population.child("growth"), frame);
    model.fitIncrements();
    // Sexes that grow alike share one matrix.
    boolean alike = model.growsAlike();
    Real[][][] transition = new Real[frame.sexCount()][][];
    Real[][] sizes = new Real[frame.sexCount()][];
    for (int sex = 0; sex < transition.length; sex++) {
      if (alike && sex > 0) {
        transition[sex] = transition[0];
        sizes[sex] = sizes[0];
      } else {
        Cell cell = alike ? Cell.ALL : frame.cell(sex);
        transition[sex] = model.transition(model.growth[sex], cell);
        sizes[sex] = model.recruitSizes(population, model.growth[sex]);
        Reports.row(
            context,
            new Quantity("recruit_share", "Share of recruits", "", Scale.IDENTITY),
            cell,
            frame.bins(),
            sizes[sex]);
      }
    }
    return new LifeCycle(transition, LifeCycle.shares(frame, population, sex -> sizes[sex]), false);
  }

  private Real[][] transition(Increments increments, Cell cell) {
    double[] middles = frame.positions();
    Real[][] matrix =
        Reals.rows(
            middles.length, from -> increments.from(middles[from]).over(edges, middles[from]));
    Reports.matrix(
        context, "growth_to_", "Chance of growing into length class ", cell, edges, matrix);
    Quantity mean =
        Quantity.positive("growth_increment", "Mean yearly growth", context.unit("length"));
    Reports.row(
        context,
        mean,
        cell,
        edges,
        Reals.of(middles.length, from -> increments.mean(middles[from])));
    return matrix;
  }

  private Real[] recruitSizes(Settings population, Increments increments) {
    if (population.has("recruit_sizes")) {
      Settings sizes = population.child("recruit_sizes");
      Parameter defaults = Parameter.positive(width).between(width / 20, width * edges.size());
      Real mean = context.parameter(sizes, "mean", defaults);
      return Increments.Gamma.of(mean, context.parameter(sizes, "sd", defaults).square())
          .over(edges, edges.get(0));
    }
    Table table =
        context.data().table(TableLayout.PRERECRUIT_SIZES).filter(row -> row.has("proportion"));
    List<Double> small = Frame.distinct(table, "length");
    if (table.rows().stream().noneMatch(row -> row.number("proportion") > 0)) {
      throw new InputException(
          population.location(),
          "the sizes of recruits need prerecruit_sizes.csv, or 'recruit_sizes: {}' to estimate"
              + " them");
    }
    assume(
        Kind.INTERPRETED,
        table,
        "are grown for a year, cut at the model's first class and scaled to sum to 1",
        population.path("recruit_sizes"),
        "Give " + population.path("recruit_sizes") + " to estimate the recruits' lengths instead.",
        false);
    Real[] grown = Reals.filled(edges.size(), Real.ZERO);
    for (Row row : table.rows()) {
      double edge = row.number("length");
      double middle =
          edge + (small.size() > 1 ? Frame.width(small, small.indexOf(edge)) : width) / 2;
      Increments.Gamma step = increments.from(middle);
      Real[] landing = step.over(edges, middle);
      landing[0] = landing[0].minus(step.below(edges.get(0) - middle));
      grown = Reals.plus(grown, Reals.times(landing, Real.of(row.number("proportion"))));
    }
    return Reals.times(grown, Real.sum(grown).reciprocal());
  }

  private void fitIncrements() {
    String kind = settings.text("increments");
    boolean refused = false;
    Table table = context.data().table(TableLayout.GROWTH_INCREMENTS);
    assumeIncrements(table, kind);
    List<Supplier<IndividualFit.Point>> fish = new ArrayList<>();
    context.show(
        () ->
            new IndividualFit(
                table.name(),
                Axis.of("Length at the start of the year", context.unit("length")),
                Axis.of("Growth in a year", context.unit("length")).including(0),
                fish.stream().map(Supplier::get).toList()));
    for (Row row : table.rows()) {
      if (kind.equals("ignored") || !row.has("increment")) {
        continue;
      }
      double length = row.number("length");
      double increment = row.number("increment");
      int sex = row.has("sex") ? Math.max(0, frame.sexes().indexOf(row.text("sex"))) : 0;
      Increments.Gamma step = growth[sex].from(length);
      if (kind.equals("by-class")) {
        int reached = Math.max(0, frame.binOf(length + increment));
        Real upper =
            reached + 1 < edges.size() ? step.below(edges.get(reached + 1) - length) : Real.ONE;
        Real lower = reached > 0 ? step.below(edges.get(reached) - length) : Real.ZERO;
        context.observe(
            settings.path(), row, upper.minus(lower).log().negate(), "increment", step::draw);
        fish.add(() -> fitted(row, sex, step, (lower.value() + upper.value()) / 2));
      } else if (increment > 0) {
        context.observe(
            settings.path(), row, step.negativeLogDensity(increment), "increment", step::draw);
        fish.add(() -> fitted(row, sex, step, step.below(increment).value()));
      } else if (!refused) {
        refused = true;
        context.reject(
            row.location()
                .problem(
                    "an increment of 0 has no gamma density; if increments are differences between"
                        + " length classes, set growth.increments to by-class"));
      }
    }
  }

  private void assumeIncrements(Table table, String kind) {
    String key = settings.path("increments");
    if (kind.equals("ignored")) {
      assume(Kind.DROPPED, table, "are not used", key, "That is what " + key + " says.", false);
      return;
    }
    String file = table.name() + ".csv";
    Table measured = table.filter(row -> row.has("increment"));
    assume(
        Kind.DROPPED,
        table.filter(row -> !row.has("increment")),
        "that have no increment are left out",
        file,
        "Any that are known can be given in " + file + ".",
        false);
    if (!growsAlike()) {
      Table unsexed =
          measured.filter(row -> !row.has("sex") || !frame.sexes().contains(row.text("sex")));
      assume(
          Kind.INTERPRETED,
          unsexed,
          "that have no sex are taken as females, since the sexes grow differently",
          file,
          "Give " + file + " a column sex.",
          true);
    }
    if (kind.equals("by-class")) {
      Table small =
          measured.filter(row -> row.number("length") + row.number("increment") < edges.get(0));
      assume(
          Kind.POOLED,
          small,
          "that end below the model's first class are counted in it",
          "biology_by_length.csv",
          "The model's classes are those of biology_by_length.csv.",
          false);
    }
  }

  private void assume(
      Kind kind, Table rows, String statement, String key, String remedy, boolean material) {
    if (!rows.rows().isEmpty()) {
      context.assume(
          Assumption.of(kind, rows.name(), "The " + rows.name() + " rows", statement)
              .at(rows.rows().get(0).location())
              .changedBy(key, remedy)
              .material(material));
    }
  }

  /** Returns a fish's fit, given the share of the distribution that lies below its increment. */
  private IndividualFit.Point fitted(Row row, int sex, Increments.Gamma step, double below) {
    double length = row.number("length");
    return new IndividualFit.Point(
        growsAlike() ? Cell.ALL : frame.cell(sex),
        length,
        row.number("increment"),
        growth[sex].mean(length).value(),
        Special.normalQuantile(Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, below))),
        step.quantile(0.025),
        step.quantile(0.975));
  }

  /** A record of the same parameters is equal. */
  private boolean growsAlike() {
    return growth[0].equals(growth[growth.length - 1]);
  }
}
