package org.otolith.bundles.population.growth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.api.result.IndividualFit;
import org.otolith.bundles.population.stock.Frame;

/** Fits growth to the increments of single fish. */
final class MeasuredIncrements {
  /** Keeps the residual of a wild increment finite, at about 8, so that it is drawn. */
  private static final double LEAST_TAIL = 1e-15;

  private final ModelContext context;
  private final Settings settings;
  private final Frame frame;
  private final List<Double> edges;
  private final YearlyIncrements growth;

  MeasuredIncrements(
      ModelContext context, Settings settings, Frame frame, YearlyIncrements growth) {
    this.context = context;
    this.settings = settings;
    this.frame = frame;
    this.growth = growth;
    edges = frame.bins();
  }

  void fit() {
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
      Increments.Gamma step = growth(row, sex).from(length);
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
    if (growth.differsBySex()) {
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
    if (growth.differsByYear()) {
      assume(
          Kind.INTERPRETED,
          measured.filter(row -> !row.has("year")),
          "that have no year are taken to be of the model's middle year, since growth changes",
          file,
          "Give " + file + " a column year.",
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
        !growth.differsBySex() ? Cell.ALL : frame.cell(sex),
        length,
        row.number("increment"),
        growth(row, sex).mean(length).value(),
        Special.normalQuantile(Math.max(LEAST_TAIL, Math.min(1 - LEAST_TAIL, below))),
        step.quantile(0.025),
        step.quantile(0.975));
  }

  private Increments growth(Row row, int sex) {
    int middle = (frame.fitted().first() + frame.fitted().last()) / 2;
    return growth.at(growth.differsByYear() && row.has("year") ? row.year() : middle, sex);
  }
}
