package org.otolith.bundles.population;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;
import org.otolith.api.population.Schedule;

/** The derived quantities of a population. */
record Reports(ModelContext context, Parts parts, Dynamics dynamics) {
  private static final String RATE = "per year";
  private static final Quantity FBAR =
      Quantity.positive(Quantity.FBAR, "Mean fishing mortality", RATE);
  private static final Quantity SELECTIVITY =
      Quantity.positive(Quantity.SELECTIVITY, "Selectivity", "");

  void write(Settings population, List<Integer> fbarBins) {
    spawningStock();
    totals(population.text("exploitation_of").equals("mature-biomass"));
    mortality(fbarBins);
    Domain everywhere = frame().domain();
    String at = " at " + frame().binName();
    byBin(
        Quantity.positive("numbers", "Numbers" + at, context.unit("numbers")),
        null,
        everywhere,
        dynamics::numbers);
    byBin(
        Quantity.positive("fishing_mortality", "Fishing mortality" + at, RATE),
        null,
        everywhere,
        parts.mortality().fishing());
    for (Fleet fleet : parts.fleets()) {
      if (fleet.ownPattern()) {
        List<Integer> years =
            everywhere.years().stream().filter(year -> fleet.fishesIn(year, 0)).toList();
        byBin(
            SELECTIVITY,
            fleet.name(),
            new Domain(years, frame().sexes(), frame().bins()),
            fleet::selectivity);
      } else if (!fleet.gear().isFlat() && !fleet.data().activeYears().isEmpty()) {
        byBin(SELECTIVITY, fleet.name(), fleet.gear().differsOver(), fleet::selectivity);
      }
    }
  }

  private void spawningStock() {
    Spawning measure = parts.ssb();
    String label =
        (frame().sexes().isEmpty() ? "Spawning " : "Female spawning ")
            + (measure.inEggs() ? "output" : "biomass");
    String unit = measure.inEggs() ? "" : context.unit("weight");
    Real[] ssb =
        yearly(
            Quantity.positive(Quantity.SSB, label, unit),
            year -> measure.of(year, dynamics.numbers(year, 0), parts.mortality()));
    yearly(
        Quantity.positive(Quantity.RECRUITMENT, "Recruitment", context.unit("numbers")),
        dynamics::recruits);

    int first = frame().years().first();
    yearly(
        Quantity.positive("relative_ssb", "Spawning stock over its first level", ""),
        year -> ssb[year - first].dividedBy(ssb[0]));
    Recruitment.Relation relation = parts.recruits().relation();
    if (relation.logUnfished().isPresent()) {
      Real perRecruit =
          measure.unfishedPerRecruit(first, parts.cycle(), parts.mortality().natural());
      Real unfished = relation.logUnfished().get().exp().times(perRecruit);
      context.report(
          Quantity.positive(
              "unfished_ssb", label + " without fishing, at median recruitment", unit),
          Cell.ALL,
          unfished);
      yearly(
          Quantity.positive("depletion", "Spawning stock over its unfished level", ""),
          year -> ssb[year - first].dividedBy(unfished));
    }
    if (relation.usesSpawners()) {
      stockRecruit();
    }
  }

  private void stockRecruit() {
    int first = frame().years().first();
    Real[] spawners =
        yearly(
            Quantity.positive("spawners", "Spawners", ""),
            year -> parts.spawners().of(year, dynamics.numbers(year, 0), parts.mortality()));
    Quantity parents = Quantity.positive("parent_spawners", "Spawners that gave the recruits", "");
    Quantity expected =
        Quantity.positive(
            "expected_recruitment", "Recruitment on the curve", context.unit("numbers"));
    parts
        .recruits()
        .logMedians()
        .forEach(
            (year, log) -> {
              int spawned = year - parts.recruits().lag();
              if (spawned >= first) {
                context.report(parents, Cell.ofYear(year), spawners[spawned - first]);
                context.report(expected, Cell.ofYear(year), log.exp());
              }
            });
  }

  private void totals(boolean ofMature) {
    Frame frame = frame();
    String weight = context.unit("weight");
    yearly(
        Quantity.positive(Quantity.ABUNDANCE, "Abundance", context.unit("numbers")),
        year -> overSexes(sex -> Real.sum(dynamics.numbers(year, sex))));
    yearly(Quantity.positive("biomass", "Biomass", weight), year -> biomass(year, false));
    Real[] yields = yearly(Quantity.positive("yield", "Yield", weight), this::catchWeight);
    yearly(
        Quantity.positive(Quantity.EXPLOITATION_RATE, "Exploitation rate", ""),
        year -> yields[year - frame.years().first()].dividedBy(biomass(year, ofMature)));
  }

  private void mortality(List<Integer> fbarBins) {
    yearly(FBAR, year -> mean(parts.mortality().fishing(), year, fbarBins));
    List<Fleet> fisheries = parts.fleets().stream().filter(Fleet::fishes).toList();
    if (fisheries.size() > 1) {
      for (Fleet fleet : fisheries) {
        frame().years().stream()
            .forEach(
                year ->
                    context.report(
                        FBAR,
                        Cell.ofYear(year).withFleet(fleet.name()),
                        mean(fleet.fishingMortality(), year, fbarBins)));
      }
    }
    List<Integer> all = IntStream.range(0, frame().binCount()).boxed().toList();
    yearly(
        Quantity.positive("mean_z", "Mean total mortality", RATE),
        year -> mean(parts.mortality().logSurvival(), year, all).negate());
  }

  private Real biomass(int year, boolean mature) {
    return overSexes(
        sex -> {
          double[] weights = frame().weights("weight", year, sex);
          return Real.dot(
              dynamics.numbers(year, sex),
              mature ? Vectors.times(weights, frame().maturity(year, sex)) : weights);
        });
  }

  private Real catchWeight(int year) {
    Real total = Real.ZERO;
    for (Fleet fleet : parts.fleets()) {
      if (fleet.fishes()) {
        total =
            total.plus(
                overSexes(
                    sex -> Real.dot(dynamics.caught(fleet, year, sex), fleet.weights(year, sex))));
      }
    }
    return total;
  }

  private Real mean(Schedule rates, int year, List<Integer> bins) {
    Real sum =
        overSexes(
            sex -> {
              Real[] values = rates.at(year, sex);
              return Real.sum(Reals.of(bins.size(), i -> values[bins.get(i)]));
            });
    return sum.dividedBy((double) bins.size() * frame().sexCount());
  }

  private Real overSexes(IntFunction<Real> ofSex) {
    return Real.sum(Reals.of(frame().sexCount(), ofSex));
  }

  private Real[] yearly(Quantity quantity, IntFunction<Real> value) {
    int first = frame().years().first();
    Real[] values = Reals.of(frame().years().count(), y -> value.apply(first + y));
    for (int y = 0; y < values.length; y++) {
      context.report(quantity, Cell.ofYear(first + y), values[y]);
    }
    return values;
  }

  private void byBin(Quantity quantity, @Nullable String fleet, Domain domain, Schedule schedule) {
    for (Cell cell : new Domain(domain.years(), domain.sexes(), List.of()).cells()) {
      int year = Objects.requireNonNullElse(cell.year(), frame().years().last());
      int sex = cell.sex() == null ? 0 : frame().sexes().indexOf(cell.sex());
      row(context, quantity, cell.withFleet(fleet), frame().bins(), schedule.at(year, sex));
    }
  }

  /** Reports a value for each bin. */
  static void row(
      ModelContext context, Quantity quantity, Cell cell, List<Double> bins, Real[] values) {
    for (int bin = 0; bin < values.length; bin++) {
      context.report(quantity, cell.withBin(bins.get(bin)), values[bin]);
    }
  }

  /**
   * Reports a square matrix of chances as a quantity for each column, whose id and label end in its
   * bin.
   */
  static void matrix(
      ModelContext context,
      String id,
      String label,
      Cell cell,
      List<Double> bins,
      Real[][] matrix) {
    for (int to = 0; to < bins.size(); to++) {
      int column = to;
      String bin = Row.format(bins.get(to));
      Quantity quantity = Quantity.share(id + bin, label + bin);
      row(context, quantity, cell, bins, Reals.of(matrix.length, from -> matrix[from][column]));
    }
  }

  private Frame frame() {
    return parts.frame();
  }
}
