package org.otolith.bundles.population.results;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.cycle.Part;
import org.otolith.bundles.population.cycle.Season;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Products;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.model.Model;
import org.otolith.bundles.population.model.Past;
import org.otolith.bundles.population.observations.Predictions;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Reporting;

/** The derived quantities of a whole population. */
public record Reports(ModelContext context, Model model, Past past) {
  static final String RATE = "per year";
  static final Quantity FBAR = Quantity.positive(Quantity.FBAR, "Mean fishing mortality", RATE);
  private static final Quantity SELECTIVITY =
      Quantity.positive(Quantity.SELECTIVITY, "Selectivity", "");

  public void write(Settings population, List<Integer> fbarBins) {
    spawningStock();
    totals(population.text("exploitation_of").equals("mature-biomass"));
    mortality(fbarBins);
    Domain everywhere = frame().domain();
    String at = " at " + frame().binName();
    byBin(
        Quantity.positive("numbers", "Numbers" + at, context.unit("numbers")),
        null,
        everywhere,
        past::numbers);
    byBin(
        Quantity.positive("fishing_mortality", "Fishing mortality" + at, RATE),
        null,
        everywhere,
        past.fishingMortality());
    for (Fleet fleet : model.fleets()) {
      if (!fleet.data().settings().has("catch_of")) {
        gear(fleet);
      }
    }
    new PartReports(this).write();
  }

  void gear(Fleet fleet) {
    Function<Part, Schedule> selectivity =
        part ->
            (year, sex) ->
                new Predictions(model, fleet, past.in(year), year).selectivity(part, sex);
    if (fleet.ownPattern()) {
      List<Integer> years =
          frame().fitted().stream().filter(year -> fleet.fishesIn(year, 0)).boxed().toList();
      byBin(
          SELECTIVITY,
          fleet.name(),
          new Domain(years, frame().sexes(), frame().bins()),
          selectivity.apply(Part.ALL));
    } else if (!fleet.gear().isFlat() && !fleet.data().activeYears().isEmpty()) {
      byBin(SELECTIVITY, fleet.name(), fleet.gear().differsOver(), selectivity.apply(Part.ALL));
    }
    fleet
        .gear()
        .retention()
        .filter(retention -> !retention.tabulated())
        .ifPresent(
            retention ->
                byBin(
                    Quantity.share("retention", "Share of the catch that is kept"),
                    fleet.name(),
                    retention.differsOver(),
                    (year, sex) ->
                        new Products()
                            .ratio(
                                selectivity.apply(Part.RETAINED).at(year, sex),
                                selectivity.apply(Part.ALL).at(year, sex))));
  }

  Quantity ssb() {
    boolean eggs = model.spawning().inEggs();
    String label =
        (frame().sexes().isEmpty() ? "Spawning " : "Female spawning ")
            + (eggs ? "output" : "biomass");
    return Quantity.positive(Quantity.SSB, label, eggs ? "" : context.unit("weight"));
  }

  private void spawningStock() {
    Real[] ssb = yearly(ssb(), year -> past.in(year).ssb());
    yearly(
        Quantity.positive(Quantity.RECRUITMENT, "Recruitment", context.unit("numbers")),
        year -> past.in(year).recruits());
    int first = frame().years().first();
    yearly(
        Quantity.positive("relative_ssb", "Spawning stock over its first level", ""),
        year -> ssb[year - first].dividedBy(ssb[0]));
    Recruitment.Relation relation = model.recruits().relation();
    if (relation.logUnfished().isPresent()) {
      String level = model.recruits().isBiasAdjusted() ? "mean" : "median";
      Real unfished = relation.logUnfished().get().exp().times(model.unfishedPerRecruit().ssb());
      context.report(
          Quantity.positive(
              Quantity.UNFISHED_SSB,
              ssb().label() + " without fishing, at " + level + " recruitment",
              ssb().unit()),
          Cell.ALL,
          unfished);
      yearly(
          Quantity.positive(Quantity.DEPLETION, "Depletion, at " + level + " recruitment", ""),
          year -> ssb[year - first].dividedBy(unfished));
    }
    if (relation.usesSpawners()) {
      stockRecruit();
    }
  }

  private void stockRecruit() {
    yearly(Quantity.positive("spawners", "Spawners", ""), year -> past.in(year).spawners());
    Quantity parents = Quantity.positive("parent_spawners", "Spawners that gave the recruits", "");
    Quantity expected =
        Quantity.positive(
            "expected_recruitment", "Recruitment on the curve", context.unit("numbers"));
    int lag = model.recruits().lag();
    model
        .recruits()
        .logMedians()
        .forEach(
            (year, log) -> {
              if (year - lag >= frame().years().first()) {
                context.report(
                    parents,
                    Cell.ofYear(year),
                    lag == 0 ? past.in(year).parents() : past.in(year - lag).spawners());
                context.report(expected, Cell.ofYear(year), log.exp());
              }
            });
  }

  private void totals(boolean ofMature) {
    String weight = context.unit("weight");
    int first = frame().years().first();
    yearly(
        Quantity.positive(Quantity.ABUNDANCE, "Abundance", context.unit("numbers")),
        year -> past.in(year).start(0).sum());
    Real[] biomass =
        yearly(Quantity.positive("biomass", "Biomass", weight), year -> biomass(year).sum());
    Real[] yields =
        yearly(
            Quantity.positive("yield", "Yield", weight),
            year -> past.in(year).weight(Part.RETAINED));
    yearly(
        Quantity.positive(Quantity.EXPLOITATION_RATE, "Exploitation rate", ""),
        year ->
            yields[year - first].dividedBy(
                ofMature
                    ? biomass(year)
                        .dot(frame().cells().everywhere(sex -> model.traits().maturity(year, sex)))
                    : biomass[year - first]));
  }

  private void mortality(List<Integer> fbarBins) {
    yearly(FBAR, year -> mean(past.fishingMortality(), year, fbarBins));
    for (Fleet fleet : model.fisheries().size() > 1 ? model.fisheries() : List.<Fleet>of()) {
      frame().fitted().stream()
          .forEach(
              year ->
                  context.report(
                      FBAR,
                      Cell.ofYear(year).withFleet(fleet.name()),
                      mean(past.fishingMortality(fleet), year, fbarBins)));
    }
    List<Integer> all = IntStream.range(0, frame().binCount()).boxed().toList();
    yearly(
        Quantity.positive("mean_z", "Mean total mortality", RATE),
        year -> mean((when, sex) -> past.rate(Season::logSurvival, when, sex), year, all).negate());
  }

  /** Returns the weight of each cell at the start of a year. */
  Amounts biomass(int year) {
    return past.in(year)
        .start(0)
        .times(frame().cells().everywhere(sex -> model.traits().weight("weight", year, sex, 0)));
  }

  Real mean(Schedule rates, int year, List<Integer> bins) {
    Real sum = Real.ZERO;
    for (int sex = 0; sex < frame().sexCount(); sex++) {
      Real[] values = rates.at(year, sex);
      sum = sum.plus(Real.sum(Reals.of(bins.size(), i -> values[bins.get(i)])));
    }
    return sum.dividedBy((double) bins.size() * frame().sexCount());
  }

  Real[] yearly(Quantity quantity, IntFunction<Real> value) {
    int first = frame().years().first();
    Real[] values = Reals.of(frame().years().count(), y -> value.apply(first + y));
    for (int y = 0; y < values.length; y++) {
      context.report(quantity, Cell.ofYear(first + y), values[y]);
    }
    return values;
  }

  void byBin(Quantity quantity, @Nullable String fleet, Domain domain, Schedule schedule) {
    Reporting.schedule(context, frame(), quantity, Cell.ALL.withFleet(fleet), domain, schedule);
  }

  private Frame frame() {
    return model.frame();
  }
}
