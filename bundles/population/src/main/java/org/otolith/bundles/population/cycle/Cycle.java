package org.otolith.bundles.population.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.stock.Cells;

/** The steps of a year. The fitted years, equilibria and the years to come all go through it. */
public final class Cycle {
  private final Cells cells;
  private final List<Step> steps = new ArrayList<>();

  public Cycle(Cells cells, int seasons) {
    this.cells = cells;
    for (int season = 0; season < seasons; season++) {
      steps.add(new Recruit(season));
      steps.add(new Die(season));
      if (cells.areas() > 1) {
        steps.add(new Move(season));
      }
    }
  }

  public Cells cells() {
    return cells;
  }

  /** Takes the fish that are alive before its recruits through a year. */
  public Year run(Conditions conditions, Amounts older, Real recruits) {
    return run(conditions, older, year -> recruits);
  }

  /** Does the same, asking for the recruits when the first of them enter. */
  public Year run(Conditions conditions, Amounts older, Function<Year, Real> recruits) {
    Year year = new Year(conditions, older, recruits);
    for (Step step : steps) {
      year.survivors = step.apply(year.survivors, year);
    }
    return year;
  }

  /** Returns the numbers at the start of a year, with the fish that enter then. */
  public Amounts opening(Conditions conditions, Amounts older, Real recruits) {
    return steps.get(0).apply(older, new Year(conditions, older, year -> recruits));
  }

  /** Returns the year that repeats for ever under some conditions, with one recruit a year. */
  public Year perRecruit(Conditions given) {
    Conditions conditions = given.unstocked();
    // Within a year fish keep their sex and bin, so one run shows the fate of a whole area's.
    Amounts[] fates = new Amounts[cells.areas()];
    Arrays.setAll(
        fates,
        area ->
            run(conditions, cells.where(cell -> cells.areaOf(cell) == area), Real.ZERO).survivors);
    Amounts young = run(conditions, cells.zeros(), Real.ONE).survivors;
    return run(conditions, SteadyState.of(cells, conditions.ageing(), fates, young), Real.ONE);
  }
}
