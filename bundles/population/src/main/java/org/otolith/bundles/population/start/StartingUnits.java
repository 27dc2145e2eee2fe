package org.otolith.bundles.population.start;

import static org.otolith.bundles.population.start.Text.guess;
import static org.otolith.bundles.population.start.Text.quoted;
import static org.otolith.bundles.population.start.Text.rounded;
import static org.otolith.bundles.population.start.Text.warning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/**
 * The model's units, and how each series converts to them. The model counts fish in whatever unit
 * makes numbers times weight the catch, so the largest fishery's unit sets the rest.
 */
final class StartingUnits {
  /** Weights of the same fish that differ by more than this factor are in different units. */
  private static final double APART = 30;

  /**
   * A series that moves by more than this factor from one year to the next has changed its unit.
   */
  private static final double LEAP = 200;

  /** The range, in kg, in which the mean weight of a stock's largest fish can lie. */
  private static final double LIGHTEST = 1e-3;

  private static final double HEAVIEST = 700;

  /** A stock whose largest yearly catch is fewer fish than this is not being assessed. */
  private static final double FEWEST_FISH = 300;

  private final StockData data;
  private final Table biology;
  private final List<Records> fleets;
  private final List<Records> fisheries;

  /** The kilograms in a unit of the biology table's weights. NaN is unknown, here and below. */
  private final double fishWeight;

  /** The fish in one of the model's numbers. */
  private final double numbers;

  /** The kilograms in one of the model's weights. */
  private final double weight;

  StartingUnits(StockData data, Table biology, List<Records> fleets) {
    this.data = data;
    this.biology = biology;
    this.fleets = fleets;
    fisheries = fleets.stream().filter(Records::fishes).toList();
    fishWeight = weightUnit("weight");
    Unit main =
        fisheries.stream()
            .filter(fleet -> Double.isFinite(unit(fleet, TableLayout.CATCH).size()))
            .max(Comparator.comparingDouble(fleet -> largestCatch(fleet) * toWeight(fleet)))
            .map(fleet -> unit(fleet, TableLayout.CATCH))
            .orElse(new Unit(false, Double.NaN));
    double thousands = Math.rint(Math.log10(main.size() / fishWeight) / 3);
    numbers = main.isWeight() ? Math.pow(1000, Math.max(0, thousands)) : main.size();
    weight = main.isWeight() && Double.isNaN(fishWeight) ? main.size() : numbers * fishWeight;
  }

  /** Returns the key {@code units}, and a warning for whatever cannot fit together. */
  List<String> lines() {
    String length =
        data.tables().values().stream()
            .flatMap(table -> Optional.ofNullable(table.units().get("length")).stream())
            .findFirst()
            .orElse("");
    String line =
        "units: {weight: %s, numbers: %s, length: %s}"
            .formatted(
                quoted(new Unit(true, weight).label()),
                quoted(new Unit(false, numbers).label()),
                quoted(length));
    List<String> lines = new ArrayList<>();
    List<String> unstated =
        fisheries.stream()
            .filter(fleet -> stated(fleet, TableLayout.CATCH).isEmpty())
            .map(fleet -> fleet.key() + " in " + unit(fleet, TableLayout.CATCH).kind())
            .toList();
    if (unstated.isEmpty()) {
      lines.add(
          guess(
              line,
              "labels for results; a catch in t with weights in kg counts thousands of fish"));
    } else {
      lines.add(
          warning(
              line,
              "the catch's unit is not stated, and is taken to be: %s. If that is wrong, so is the stock's size. Give init --catch-unit and --weight-unit, or set each catch's unit and these labels"
                  .formatted(String.join(", ", unstated))));
    }
    misfits().forEach(misfit -> lines.add(warning("", misfit)));
    return lines;
  }

  /** Returns a catch's or an index's keys {@code unit} and {@code scale}. */
  List<String> lines(Records fleet, TableLayout layout) {
    Unit unit = unit(fleet, layout);
    String line = "unit: " + unit.kind();
    if (stated(fleet, layout).isEmpty()) {
      return List.of(guess(line, "numbers or weight"));
    }
    double scale = (unit.isWeight() ? weight : numbers) / unit.size();
    return layout.equals(TableLayout.CATCH) && Math.abs(scale - 1) > 1e-9
        ? List.of(
            line, "scale: " + rounded(scale, 9) + "  # from the model's units to " + unit.label())
        : List.of(line);
  }

  /** Returns the factor that makes a fishery's catches roughly comparable with the others'. */
  double toWeight(Records fleet) {
    Unit unit = unit(fleet, TableLayout.CATCH);
    double fish = unit.isWeight() ? 1 : usualWeight() * (Double.isNaN(fishWeight) ? 1 : fishWeight);
    return fish * (Double.isNaN(unit.size()) ? 1 : unit.size());
  }

  /** Returns whether a column of weights is in another unit than the column {@code weight}. */
  boolean differs(String column) {
    double[] ratios =
        biology.rows().stream()
            .filter(
                row ->
                    row.cells().get(column) instanceof Double value
                        && value > 0
                        && row.number("weight", 0) > 0)
            .mapToDouble(row -> row.number(column) / row.number("weight"))
            .sorted()
            .toArray();
    return ratios.length > 0
        && (Math.abs(Math.log(ratios[ratios.length / 2])) > Math.log(APART)
            || Math.abs(weightUnit(column) / fishWeight - 1) > 1e-9);
  }

  private List<String> misfits() {
    List<String> misfits = new ArrayList<>();
    String said = biology.units().getOrDefault("weight", "");
    double heaviest = weights().max().orElse(Double.NaN) * fishWeight;
    if (!said.isEmpty() && Double.isNaN(fishWeight)) {
      misfits.add(
          quoted(said)
              + " is not known as a unit of weight; give init --weight-unit g, kg, t or lb");
    } else if (heaviest < LIGHTEST || heaviest > HEAVIEST) {
      misfits.add(
          "if weights are in %s, the heaviest fish weigh %s kg; correct their unit"
              .formatted(quoted(said), rounded(heaviest, 3)));
    }
    for (String column : List.of("catch_weight", "spawning_weight")) {
      if (differs(column)) {
        misfits.add(
            "the columns %s and weight cannot be in one unit, as they must be; %s"
                .formatted(
                    column,
                    column.equals("catch_weight")
                        ? "the catch takes weight until you convert it"
                        : "spawning biomass is not in the model's unit until you convert it"));
      }
    }
    leap(heaviestByYear()).ifPresent(leap -> misfits.add("the weight of a fish " + leap));
    if (Double.isNaN(weight * numbers)
        && fisheries.stream().map(fleet -> unit(fleet, TableLayout.CATCH).kind()).distinct().count()
            > 1) {
      misfits.add(
          "some catches are numbers and some are weights, which fit together only if numbers times"
              + " a fish's weight is in the unit of those weights; give init --catch-unit"
              + " FLEET=UNIT and --weight-unit");
    }
    double fish =
        fisheries.stream()
            .mapToDouble(
                fleet -> {
                  Unit unit = unit(fleet, TableLayout.CATCH);
                  return largestCatch(fleet)
                      * unit.size()
                      / (unit.isWeight() ? usualWeight() * fishWeight : 1);
                })
            .sum();
    if (fish > 0 && fish < FEWEST_FISH) {
      misfits.add(
          "in the units stated, the largest catch is about %s fish; correct the unit of the catch or of the weights"
              .formatted(rounded(fish, 2)));
    }
    for (Records fleet : fleets) {
      for (TableLayout layout : List.of(TableLayout.CATCH, TableLayout.INDEX)) {
        String series = "the " + layout.name() + " of " + fleet.key() + " ";
        List<String> units = fleet.statedUnits(layout);
        String words = units.stream().map(Text::quoted).collect(Collectors.joining(" and "));
        if (units.stream().map(Unit::of).distinct().count() > 1) {
          misfits.add(
              series + "is in " + words + ", and is not converted; put its rows in one unit");
        } else if (layout.equals(TableLayout.CATCH)
            && !units.isEmpty()
            && stated(fleet, layout).isEmpty()) {
          misfits.add(
              series
                  + "is in "
                  + words
                  + ", which is not known as a unit; give init --catch-unit t, kg, lb, fish or"
                  + " thousands");
        }
        leap(fleet.byYear(layout)).ifPresent(leap -> misfits.add(series + leap));
      }
    }
    return misfits;
  }

  /** Describes a lasting step in a series that is too large to be anything but a change of unit. */
  private static Optional<String> leap(Map<Integer, Double> byYear) {
    List<Map.Entry<Integer, Double>> known =
        byYear.entrySet().stream()
            .filter(each -> each.getValue() > 0)
            .sorted(Map.Entry.comparingByKey())
            .toList();
    double[] logs = known.stream().mapToDouble(each -> Math.log(each.getValue())).toArray();
    for (int i = 2; i + 1 < logs.length; i++) {
      double step = logs[i] - logs[i - 1];
      if (Math.abs(step) > Math.log(LEAP)
          && Math.abs(logs[i + 1] - logs[i - 2]) > Math.log(LEAP)
          && known.get(i).getKey() - known.get(i - 1).getKey() <= 2) {
        return Optional.of(
            "%s %s-fold in %d and stays there; if its unit changes, put its rows in one unit"
                .formatted(
                    step > 0 ? "rises" : "falls",
                    rounded(Math.exp(Math.abs(step)), 2),
                    known.get(i).getKey()));
      }
    }
    return Optional.empty();
  }

  private Map<Integer, Double> heaviestByYear() {
    return biology.rows().stream()
        .filter(row -> row.has("year") && row.has("weight"))
        .collect(Collectors.toMap(Row::year, row -> row.number("weight"), Math::max));
  }

  private static Optional<Unit> stated(Records fleet, TableLayout layout) {
    return fleet.statedUnits(layout).stream().findFirst().flatMap(Unit::of);
  }

  /** Returns a series' stated unit. Otherwise total catches are weights, and the rest numbers. */
  private static Unit unit(Records fleet, TableLayout layout) {
    return stated(fleet, layout)
        .orElseGet(
            () -> new Unit(layout.equals(TableLayout.CATCH) && !fleet.catchesByAge(), Double.NaN));
  }

  private static double largestCatch(Records fleet) {
    return fleet.byYear(TableLayout.CATCH).values().stream().reduce(0.0, Math::max);
  }

  private double weightUnit(String column) {
    return Unit.of(biology.units().getOrDefault(column, ""))
        .filter(Unit::isWeight)
        .map(Unit::size)
        .orElse(Double.NaN);
  }

  private double usualWeight() {
    return weights().average().orElse(1);
  }

  private DoubleStream weights() {
    return biology.rows().stream()
        .filter(row -> row.has("weight"))
        .mapToDouble(row -> row.number("weight"));
  }
}
