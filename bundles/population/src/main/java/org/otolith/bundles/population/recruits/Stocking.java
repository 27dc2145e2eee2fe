package org.otolith.bundles.population.recruits;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Names;

/** Known numbers of fish that are put into the stock, of which a share survives their release. */
public final class Stocking {
  public static final TableLayout TABLE =
      TableLayout.of("stocking", "year [season] [area] [sex] [age] [length]", "number", "")
          .withTexts("season", "area");

  public static final Option OPTION =
      Option.group(
          "stocking",
          "Adds the fish of stocking.csv to the stock. Rows without a sex, bin, season or area"
              + " enter as recruits do.",
          Option.parameter("survival", "The share of them that lives to join it.").orElse(1));

  private final ModelContext context;
  private final Frame frame;
  private final Map<Integer, List<Row>> byYear = new HashMap<>();
  private final Optional<ParameterField> survival;

  private Stocking(ModelContext context, Settings settings, Frame frame) {
    this.context = context;
    this.frame = frame;
    Table table = context.data().table(TABLE);
    // A peel may end before the stocking begins, and leave the table without rows.
    if (table.columns().isEmpty()) {
      throw new InputException(
          settings.location(), "this needs stocking.csv, with year and number");
    }
    List<Row> outside = new ArrayList<>();
    for (Row row : table.rows()) {
      if (!row.has("number")
          || (row.has(frame.binName()) && frame.binOf(row.number(frame.binName())) < 0)) {
        outside.add(row);
      } else if (frame.fitted().contains(row.year())) {
        byYear.computeIfAbsent(row.year(), year -> new ArrayList<>()).add(row);
        context.use(row);
      }
    }
    if (!outside.isEmpty()) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.DROPPED,
                  TABLE.name(),
                  "The stocking rows",
                  "have no number, or are of fish below the model's first "
                      + frame.binName()
                      + ", and are left out")
              .about(outside)
              .changedBy(
                  "stocking.csv",
                  "Give them in the year that they reach it, and their losses as "
                      + settings.path("survival")
                      + ".")
              .material(true));
    }
    reportUnplaced(table);
    List<Integer> years = frame.withYearsToCome(new TreeSet<>(byYear.keySet()));
    survival =
        years.isEmpty()
            ? Optional.empty()
            : Optional.of(
                context.field(
                    settings,
                    "survival",
                    Parameter.of(Scale.LOGIT, 0.5).between(1e-6, 1 - 1e-4),
                    new Domain(years, List.of(), List.of())));
  }

  public static Optional<Stocking> of(ModelContext context, Settings population, Frame frame) {
    return population.has("stocking")
        ? Optional.of(new Stocking(context, population.child("stocking"), frame))
        : Optional.empty();
  }

  /**
   * Returns the fish that join the stock as a season starts. Years to come repeat the last.
   *
   * @param bins with the next two, how the year's recruits are shared
   */
  public Amounts in(int year, int season, Schedule bins, Real[] areas, Real[] seasons) {
    Cells cells = frame.cells();
    Amounts total = cells.zeros();
    for (Row row : byYear.getOrDefault(Math.min(year, frame.fitted().last()), List.of())) {
      Real now = share(row, "season", frame.seasons().names(), seasons, season);
      total =
          total.plus(
              cells
                  .byArea(
                      (area, sex) ->
                          Reals.times(
                              inBins(row, bins, year, sex),
                              share(row, "area", frame.areas(), areas, area)))
                  .times(now.times(row.number("number"))));
    }
    return total.isZero() ? total : total.times(survival.orElseThrow().at(year));
  }

  /** An age-structured model cannot place a fish by its length, nor the other way round. */
  private void reportUnplaced(Table table) {
    String other = frame.isAgeStructured() ? "length" : "age";
    List<Row> rows = table.filter(row -> row.has(other) && !row.has(frame.binName())).rows();
    if (!rows.isEmpty()) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.INTERPRETED,
                  TABLE.name(),
                  "The stocked fish",
                  "have no "
                      + frame.binName()
                      + ", so they enter as recruits do, whatever their "
                      + other)
              .at(rows.get(0).location())
              .changedBy("stocking.csv", "Give their " + frame.binName() + " in stocking.csv.")
              .material(true));
    }
  }

  private Real[] inBins(Row row, Schedule bins, int year, int sex) {
    Real[] usual = bins.at(year, sex);
    Real ofSex = Real.sum(usual);
    Real wanted =
        !row.has("sex") || frame.sexes().isEmpty()
            ? ofSex
            : Real.of(row.text("sex").equals(frame.sexes().get(sex)) ? 1 : 0);
    if (!row.has(frame.binName())) {
      return Reals.times(usual, wanted.dividedBy(ofSex));
    }
    int own = frame.binOf(row.number(frame.binName()));
    return Reals.of(usual.length, bin -> bin == own ? wanted : Real.ZERO);
  }

  private Real share(Row row, String column, List<String> names, Real[] usual, int place) {
    return row.has(column) && !names.isEmpty()
        ? Real.of(Names.place(context, row.location(), row.text(column), names) == place ? 1 : 0)
        : usual[place];
  }
}
