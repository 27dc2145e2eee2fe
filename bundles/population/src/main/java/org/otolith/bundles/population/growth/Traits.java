package org.otolith.bundles.population.growth;

import java.util.List;
import java.util.Optional;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Biology;
import org.otolith.bundles.population.stock.Frame;

/** Weight, maturity and fecundity in each bin: from the biology table, or else from length. */
public final class Traits {
  public static final List<Option> OPTIONS =
      List.of(
          ByLength.powerOption(
              "weight_at_length",
              "Weights that follow from length, in place of the biology table's."),
          ByLength.logisticOption(
              "maturity_at_length",
              "Maturity that rises with length, in place of the biology table's."),
          ByLength.powerOption(
              "fecundity_at_length",
              "The eggs of a mature female, in place of the biology table's fecundity."));

  private final Frame frame;
  private final Optional<LengthAtAge> growth;
  private final Optional<Schedule> weight;
  private final Optional<Schedule> maturity;
  private final Optional<Schedule> fecundity;
  private final Optional<Schedule> fleetWeight;
  private final Products products = new Products();

  public Traits(
      ModelContext context, Settings population, Frame frame, Optional<LengthAtAge> growth) {
    this.frame = frame;
    this.growth = growth;
    List<Double> edges = growth.map(LengthAtAge::edges).orElse(frame.bins());
    weight =
        given(population, "weight_at_length")
            .map(own -> ByLength.power(context, own, frame, frame.yearsAndSexes(), edges));
    maturity =
        given(population, "maturity_at_length")
            .map(own -> ByLength.logistic(context, own, frame, edges, 1));
    Settings spawning = population.child("spawning");
    fecundity =
        given(population, "fecundity_at_length")
            .filter(own -> !spawning.has("output") || spawning.text("output").equals("fecundity"))
            .map(own -> ByLength.power(context, own, frame, Domain.of(frame.years()), edges));
    fleetWeight =
        growth.isPresent() && population.child("growth").flag("weigh_by_length")
            ? Optional.of(tabulated(context, population, edges))
            : weight.filter(own -> growth.isPresent());
  }

  public Optional<LengthAtAge> growth() {
    return growth;
  }

  /** Returns the weight in each length class, where that gives a fleet's weights at age. */
  public Optional<Schedule> fleetWeight() {
    return fleetWeight;
  }

  public boolean weighsByLength() {
    return weight.isPresent();
  }

  public boolean hasFecundity() {
    return fecundity.isPresent() || frame.biology().has("fecundity");
  }

  public boolean hasMaturity() {
    return maturity.isPresent() || frame.biology().has("maturity");
  }

  /** Returns the weights after a fraction of the year; from the table, those of a column. */
  public Real[] weight(String column, int year, int sex, double timing) {
    return weight.isPresent()
        ? inBins(weight.get().at(year, sex), year, sex, timing)
        : frame.weights(column, year, sex);
  }

  /** Returns the share that is mature at the start of the year. */
  public Real[] maturity(int year, int sex) {
    return maturity.isPresent()
        ? inBins(maturity.get().at(year, sex), year, sex, 0)
        : frame.maturity(year, sex);
  }

  /** Returns maturity times weight, for fish that spawn after a fraction of the year. */
  public Real[] matureWeight(int year, int sex, double timing) {
    return weight.isPresent()
        ? whenMature(weight.get(), year, sex, timing)
        : Reals.times(
            maturity.isPresent()
                ? inBins(maturity.get().at(year, sex), year, sex, timing)
                : maturity(year, sex),
            weight("spawning_weight", year, sex, timing));
  }

  /** Returns the eggs of the average fish. The table's column allows for maturity already. */
  public Real[] eggs(int year, int sex, double timing, Location askedAt) {
    return fecundity.isPresent()
        ? whenMature(fecundity.get(), year, sex, timing)
        : frame.trueBiology("fecundity", year, sex, askedAt);
  }

  private Real[] whenMature(Schedule byLength, int year, int sex, double timing) {
    Real[] each = byLength.at(year, sex);
    return maturity.isPresent()
        ? inBins(products.times(each, maturity.get().at(year, sex)), year, sex, timing)
        : Reals.times(maturity(year, sex), inBins(each, year, sex, timing));
  }

  private Real[] inBins(Real[] byLength, int year, int sex, double timing) {
    return growth.isPresent() ? growth.get().meanOf(byLength, year, sex, timing) : byLength;
  }

  private Optional<Settings> given(Settings population, String key) {
    if (population.has(key) && frame.isAgeStructured() && growth.isEmpty()) {
      throw new InputException(
          population.location(key), key + " needs the lengths at each age: add population.growth");
    }
    return population.has(key) ? Optional.of(population.child(key)) : Optional.empty();
  }

  private Schedule tabulated(ModelContext context, Settings population, List<Double> edges) {
    Biology table =
        new Biology(
            context,
            population,
            context.data().table(TableLayout.BIOLOGY_BY_LENGTH),
            "length",
            edges,
            !frame.sexes().isEmpty());
    Location at = population.child("growth").location("weigh_by_length");
    return frame.remembered((year, sex) -> Real.of(table.at("weight", year, sex, at)));
  }
}
