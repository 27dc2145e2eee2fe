package org.otolith.bundles.mortality;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Stock;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;

/** Intensity = catchability x effort. */
@Component
public final class EffortFishing implements Fishing {
  private static final Quantity CATCHABILITY =
      Quantity.positive(Quantity.CATCHABILITY, "Catchability", "per unit of effort");
  private static final Quantity EFFORT = Quantity.positive("effort", "Effort", "");

  @Override
  public Description description() {
    return Description.of(
        "effort",
        "Fishing intensity is effort times catchability.",
        Option.parameter("catchability", "F per unit of effort, at a selectivity of 1."),
        Option.parameter("missing_effort", "The effort of years that have a catch but no effort."));
  }

  @Override
  public Schedule intensity(ModelContext context, Settings settings, Fishery fishery) {
    Stock stock = fishery.stock();
    Real[] none = Real.of(new double[stock.bins().size()]);
    NavigableMap<Integer, Double> known = new TreeMap<>();
    List<Integer> missing = read(context, fishery, known);
    if (known.isEmpty()) {
      if (!missing.isEmpty()) {
        context.reject(
            settings.location().problem("effort.csv has no effort for " + fishery.nameInData()));
      }
      return (year, sex) -> none;
    }
    NavigableMap<Integer, Real> effort = new TreeMap<>();
    known.forEach((year, value) -> effort.put(year, Real.of(value)));
    double typical = geometricMean(known.values().stream().mapToDouble(value -> value));
    if (!missing.isEmpty()) {
      context.assume(
          gap(fishery, Kind.FILLED, missing, "is missing, so it is estimated from the catch")
              .material(true));
      Domain domain = new Domain(missing, List.of(), List.of());
      ParameterField estimated =
          context.field(
              settings,
              "missing_effort",
              cell -> Parameter.positive(typical),
              domain,
              Set.of(Domain.Axis.YEAR));
      missing.forEach(year -> effort.put(year, estimated.at(year)));
    }

    // Catchability goes on through any years to come, at the last effort.
    for (int year = context.fittedYears().last() + 1; year <= stock.years().last(); year++) {
      effort.put(year, effort.lastEntry().getValue());
    }
    // Each cell starts from the same year's worth of catch, so a random walk starts level.
    double ratio =
        geometricMean(
                known.keySet().stream()
                    .mapToDouble(year -> fishery.roughIntensity(Cell.ofYear(year))))
            / (typical * fishery.roughIntensity(Cell.ALL));
    ParameterField field =
        context.field(
            settings,
            "catchability",
            cell ->
                Parameter.positive(
                    ratio * fishery.roughIntensity(new Cell(null, cell.sex(), null, cell.bin()))),
            new Domain(List.copyOf(effort.keySet()), stock.sexes(), fishery.bins()),
            Set.of());
    field.report(context, CATCHABILITY, fishery.name());
    // A catch that is given as unknown is not a catch of 0, even without an effort.
    List<Integer> unknown = new ArrayList<>(fishery.unknownYears());
    rows(context, fishery).forEach(row -> unknown.remove(Integer.valueOf(row.year())));
    for (int year : unknown) {
      effort.put(
          year,
          Objects.requireNonNullElse(effort.lowerEntry(year), effort.firstEntry()).getValue());
    }
    if (!unknown.isEmpty()) {
      context.assume(
          gap(
              fishery,
              Kind.CARRIED_OVER,
              unknown,
              "is missing, so it is that of a neighbouring year"));
    }
    NavigableMap<Integer, Real> reported = new TreeMap<>();
    rows(context, fishery).forEach(row -> reported.put(row.year(), Real.of(row.number("effort"))));
    reported.putAll(effort);
    reported.forEach(
        (year, value) ->
            context.report(EFFORT, Cell.ofYear(year).withFleet(fishery.name()), value));
    Schedule catchability = stock.schedule(field);
    List<Integer> spared =
        IntStream.range(0, stock.sexes().size())
            .filter(sex -> !fishery.catches().isEmpty() && !fishery.takes(sex))
            .boxed()
            .toList();
    return (year, sex) -> {
      Real amount = effort.get(year);
      if (amount == null || spared.contains(sex) || fishery.isClosed(year, sex)) {
        return none;
      }
      Real[] q = catchability.at(year, sex);
      Real[] intensity = new Real[q.length];
      for (int bin = 0; bin < q.length; bin++) {
        intensity[bin] =
            bin > 0 && q[bin] == q[bin - 1] ? intensity[bin - 1] : q[bin].times(amount);
      }
      return intensity;
    };
  }

  /** Collects the effort of the years that were fished, and returns those that lack one. */
  private static List<Integer> read(
      ModelContext context, Fishery fishery, Map<Integer, Double> effort) {
    SortedSet<Integer> caught = new TreeSet<>();
    for (Row row : fishery.catches()) {
      if (row.number("catch") > 0) {
        caught.add(row.year());
      }
    }
    int last = fishery.stock().sexCount() - 1;
    Map<Integer, Row> seen = new TreeMap<>();
    for (Row row : rows(context, fishery)) {
      int year = row.year();
      Row twin = seen.put(year, row);
      if (twin != null && twin.number("effort") != row.number("effort")) {
        context.reject(
            row.location()
                .problem(
                    "line "
                        + twin.location().line()
                        + " also gives the effort of "
                        + fishery.name()
                        + " in "
                        + year
                        + "; give their sum, or give each a fleet of its own"));
      }
      boolean hasCatch = caught.remove(year);
      if (row.number("effort") == 0 && hasCatch) {
        context.reject(
            row.location()
                .problem(
                    "the effort is 0, but there is a catch in "
                        + year
                        + "; leave it empty if it is unknown"));
      } else if (row.number("effort") > 0
          && !(fishery.isClosed(year, 0) && fishery.isClosed(year, last))) {
        effort.put(year, row.number("effort"));
      }
    }
    return List.copyOf(caught);
  }

  private static List<Row> rows(ModelContext context, Fishery fishery) {
    return fishery.rowsOf(context.data().table(TableLayout.EFFORT)).stream()
        .filter(row -> row.has("effort"))
        .toList();
  }

  private static Assumption gap(Fishery fishery, Kind kind, List<Integer> years, String statement) {
    return Assumption.of(
            kind, TableLayout.EFFORT.name(), "The effort of " + fishery.name(), statement)
        .in(years.stream().map(year -> Cell.ofYear(year).withFleet(fishery.name())).toList())
        .changedBy("effort.csv", "If it is known, give it in effort.csv.");
  }

  private static double geometricMean(DoubleStream values) {
    return Math.exp(values.map(Math::log).average().orElseThrow());
  }
}
