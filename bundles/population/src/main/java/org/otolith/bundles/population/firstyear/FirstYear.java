package org.otolith.bundles.population.firstyear;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.cycle.Conditions;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.SolvedFishing;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;

/**
 * The model as the part for its initial abundance sees it. Each row of its arrays is a sex: of one
 * area, or of all together if the part does not follow areas.
 */
public final class FirstYear implements InitialAbundance.Start {
  private final Model model;
  private final Frame frame;
  private final Cells cells;
  private final boolean together;
  private final int year;
  private final Map<Integer, Conditions> fished = new HashMap<>();
  private final IdentityHashMap<Real[][], Conditions> known = new IdentityHashMap<>();

  private FirstYear(Model model, boolean followsAreas) {
    this.model = model;
    frame = model.frame();
    cells = frame.cells();
    together = !followsAreas && cells.areas() > 1;
    year = frame.years().first();
  }

  /** Returns the numbers at the start of the first year, without its recruits. */
  public static Amounts numbers(ModelContext context, Settings population, Model model) {
    InitialAbundance service = population.service("initial_abundance", InitialAbundance.class);
    FirstYear start = new FirstYear(model, service.followsAreas());
    if (start.together) {
      String key = population.path("initial_abundance");
      context.assume(
          Assumption.of(
                  Assumption.Kind.FILLED,
                  "",
                  "The first year's fish",
                  "are spread over the areas as they would be in equilibrium without fishing")
              .changedBy(key, "With " + key + " set to equilibrium, fishing shapes them too."));
    }
    return start.spread(service.numbers(context, population.child("initial_abundance"), start));
  }

  @Override
  public Stock stock() {
    return together || cells.areas() == 1 ? frame : new InEachArea(frame);
  }

  @Override
  public Schedule naturalMortality() {
    return (when, row) -> model.naturalMortality().at(when, row % cells.sexes());
  }

  @Override
  public Schedule totalMortality() {
    return (when, row) -> {
      Real[] fishing = rows(fished(when).total(Season::fishing))[row];
      return Reals.plus(
          naturalMortality().at(when, row),
          Reals.times(fishing, Real.of(together ? 1.0 / cells.areas() : 1)));
    };
  }

  @Override
  public List<Real> earlierRecruits(int years, boolean unfished) {
    return model.recruits().begin(years, unfished);
  }

  @Override
  public Optional<Real> unfishedRecruits() {
    return model.recruits().relation().logUnfished().map(Real::exp);
  }

  @Override
  public Real[][] entering(Real recruits) {
    return rows(asAtTheStart().times(recruits));
  }

  @Override
  public Real[][] equilibrium(Real recruits, Real[][] mortality) {
    return rows(
        model.cycle().perRecruit(under(mortality)).older().plus(asAtTheStart()).times(recruits));
  }

  @Override
  public Real[][] aYearOn(Real[][] numbers, Real[][] mortality) {
    Amounts all = spread(numbers);
    if (!frame.isAgeStructured() || frame.seasons().count() == 1) {
      return rows(model.cycle().run(under(mortality), all, Real.ZERO).next());
    }
    // The fish of the first age are the year's recruits, who enter in their own seasons.
    Amounts young = all.times(cells.where(cell -> cell % cells.bins() == 0));
    return rows(
        model
            .cycle()
            .run(
                under(mortality),
                all.times(cells.where(cell -> cell % cells.bins() > 0)),
                young.sum())
            .next());
  }

  @Override
  public Real[][] aYearOn(Real[][] older, Real recruits, Real[][] mortality) {
    return rows(model.cycle().run(under(mortality), spread(older), recruits).next());
  }

  @Override
  public Real[][] olderInEquilibrium(Real recruits, Real[][] mortality) {
    return rows(model.cycle().perRecruit(under(mortality)).older().times(recruits));
  }

  @Override
  public Optional<StateProcess> survival() {
    return model
        .survivalError()
        .filter(error -> cells.areas() == 1)
        .map(error -> error.processes().get(0));
  }

  @Override
  public double[] roughNumbers(int row) {
    return Vectors.times(
        model.rough().numbers(row % cells.sexes()), together ? 1 : 1.0 / cells.areas());
  }

  /**
   * By size, later recruits cannot be told from older fish, so they count as they would have been.
   */
  private Amounts asAtTheStart() {
    Amounts total = cells.zeros();
    Amounts earlier = cells.zeros();
    for (Season season : model.conditions(year).seasons()) {
      total =
          total.plus(
              frame.isAgeStructured()
                  ? season.recruitShares()
                  : season.recruitShares().timesExp(earlier));
      earlier = earlier.plus(season.natural());
    }
    return total;
  }

  private Conditions fished(int when) {
    return fished.computeIfAbsent(when, new SolvedFishing(model)::beforeTheStart);
  }

  /**
   * Returns the first year at a total mortality. What exceeds M falls in the seasons that F does.
   */
  private Conditions under(Real[][] mortality) {
    return known.computeIfAbsent(
        mortality,
        given -> {
          Conditions first = model.conditions(year).unstocked();
          Amounts total =
              cells.byArea((area, sex) -> given[together ? sex : area * cells.sexes() + sex]);
          if (first.seasons().size() == 1) {
            return first.each(s -> first.seasons().get(s).with(total, List.of()));
          }
          Amounts excess = total.minus(first.total(Season::natural));
          return first.each(
              s -> {
                Season season = first.seasons().get(s);
                Amounts byLength =
                    cells.where(cell -> true).times(Real.of(frame.seasons().lengths()[s]));
                Amounts share =
                    isOnlyNatural(given)
                        ? byLength
                        : fished(year)
                            .seasons()
                            .get(s)
                            .fishing()
                            .over(fished(year).total(Season::fishing), byLength);
                return season.with(season.natural().plus(excess.times(share)), List.of());
              });
        });
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isOnlyNatural(Real[][] mortality) {
    return mortality[0] == model.naturalMortality().at(year, 0);
  }

  private Real[][] rows(Amounts amounts) {
    return together
        ? Reals.rows(cells.sexes(), sex -> cells.sum(amounts, sex))
        : Reals.rows(
            cells.areas() * cells.sexes(),
            row -> cells.of(amounts, row / cells.sexes(), row % cells.sexes()));
  }

  private Amounts spread(Real[][] rows) {
    return together
        ? cells
            .everywhere(sex -> rows[sex])
            .times(cells.shares(model.unfishedPerRecruit().start(0)))
        : cells.byArea((area, sex) -> rows[area * cells.sexes() + sex]);
  }

  /** A stock whose sexes are those of each area in turn. */
  private record InEachArea(Frame frame) implements Stock {
    @Override
    public Years years() {
      return frame.years();
    }

    @Override
    public List<String> sexes() {
      return frame.sexes();
    }

    @Override
    public List<Double> bins() {
      return frame.bins();
    }

    @Override
    public boolean isAgeStructured() {
      return frame.isAgeStructured();
    }

    @Override
    public double[] biology(String column, int year, int row, Location askedAt) {
      return frame.biology(column, year, row % frame.sexCount(), askedAt);
    }

    @Override
    public int sexCount() {
      return frame.areas().size() * frame.sexCount();
    }

    @Override
    public Cell cell(int row) {
      return frame.cell(row % frame.sexCount());
    }
  }
}
