package org.otolith.bundles.population.recruits;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.bundles.population.cycle.Spawning;
import org.otolith.bundles.population.growth.Traits;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Seasons;
import org.otolith.bundles.population.stock.Timing;

/** How the spawning stock is measured in each year. Of two sexes, only females count. */
public final class SpawningStock {
  private final Frame frame;
  private final Traits traits;
  private final Settings settings;
  private final Settings recruitment;
  private final boolean inEggs;

  /** Empty where the biology table gives the shares of mortality that precede spawning. */
  private final OptionalDouble timing;

  public SpawningStock(ModelContext context, Settings population, Frame frame, Traits traits) {
    this.frame = frame;
    this.traits = traits;
    settings = population.child("spawning");
    recruitment = population.child("recruitment");
    inEggs =
        settings.has("output")
            ? settings.text("output").equals("fecundity")
            : traits.hasFecundity();
    if (!traits.hasMaturity() && (!inEggs || population.has("fecundity_at_length"))) {
      String table = frame.isAgeStructured() ? "biology" : "biology_by_length";
      context.assume(
          Assumption.of(
                  Assumption.Kind.FILLED,
                  table,
                  "The biology table",
                  "has neither maturity nor fecundity, so all fish count as spawners")
              .changedBy(table + ".csv", "Add a column maturity to " + table + ".csv.")
              .material(true));
    }
    if (!inEggs) {
      population.noEffect("fecundity_at_length", "the spawning stock is measured by its biomass");
    } else if (population.has("maturity_at_length") && !population.has("fecundity_at_length")) {
      context.assume(
          Assumption.of(
                  Assumption.Kind.INTERPRETED,
                  "biology",
                  "The column fecundity",
                  "is taken to allow for maturity, so maturity_at_length does not reach the"
                      + " spawning stock")
              .changedBy(
                  settings.path("output"),
                  "Give population.fecundity_at_length, or set "
                      + settings.path("output")
                      + " to biomass.")
              .material(true));
    }
    boolean given = settings.has("timing");
    boolean fromData =
        given
            ? Timing.word(settings).equals("data")
            : frame.biology().has("f_before_spawning") || frame.biology().has("m_before_spawning");
    timing =
        fromData
            ? OptionalDouble.empty()
            : OptionalDouble.of(given ? Timing.fraction(context, settings, "data") : 0);
    if (fromData && frame.seasons().count() > 1) {
      context.reject(
          settings
              .location("timing")
              .problem(
                  "in a model with seasons, give "
                      + settings.path("timing")
                      + " as a fraction of the year, in place of f_before_spawning and"
                      + " m_before_spawning"));
    }
  }

  public boolean inEggs() {
    return inEggs;
  }

  /** Returns the measure that is reported. */
  public Spawning reported(int year) {
    return measure(year, timing, 1);
  }

  /** Returns the measure that a stock-recruit curve takes, if that is another. */
  public Optional<Spawning> forRecruitment(int year) {
    if (!recruitment.has("spawners")) {
      return Optional.empty();
    }
    Settings own = recruitment.child("spawners");
    return Optional.of(
        measure(
            year,
            own.has("timing") ? OptionalDouble.of(own.number("timing")) : timing,
            own.number("multiplier")));
  }

  private Spawning measure(int year, OptionalDouble when, double multiplier) {
    Cells cells = frame.cells();
    Real[] none = Reals.filled(frame.binCount(), Real.ZERO);
    double time = when.orElse(0);
    Amounts output =
        cells
            .everywhere(
                sex ->
                    sex > 0
                        ? none
                        : inEggs
                            ? traits.eggs(year, sex, time, settings.location("output"))
                            : traits.matureWeight(year, sex, time))
            .times(Real.of(multiplier));
    if (when.isEmpty()) {
      Function<String, Amounts> column =
          name ->
              cells.everywhere(
                  sex ->
                      sex > 0
                          ? none
                          : Real.of(frame.biology(name, year, sex, settings.location("timing"))));
      return new Spawning(
          0, output, column.apply("f_before_spawning"), column.apply("m_before_spawning"));
    }
    Seasons.Moment moment = frame.seasons().at(time);
    Amounts before = cells.where(cell -> true).times(Real.of(moment.fraction()));
    return new Spawning(moment.season(), output, before, before);
  }
}
