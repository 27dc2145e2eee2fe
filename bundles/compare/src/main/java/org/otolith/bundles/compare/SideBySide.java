package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Section;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.RunResult;

/**
 * The means, parameters and components of some converged fits, each against the first fit's.
 *
 * @param command starts the names of the files
 * @param key the column that names the fit
 */
record SideBySide(String command, String key, List<Compared> fits) {
  private static final Column CHANGE = Column.percent("Change", 1);
  private static final List<String> SUMMARISED =
      List.of(Quantity.ABUNDANCE, Quantity.RECRUITMENT, Quantity.SSB, "mean_z", Quantity.FBAR);

  void report(RunResult.Builder result) {
    List<Block> blocks = new ArrayList<>();
    List<String> legend = new Sheet(fits).legend();
    if (!legend.isEmpty()) {
      blocks.add(new Block.Items(legend));
    }
    blocks.addAll(means(result));
    blocks.addAll(history(result));
    blocks.addAll(parameters(result));
    blocks.addAll(components(result));
    result.section(new Section("Side by side", blocks));
  }

  private List<Block> means(RunResult.Builder result) {
    Sheet sheet = new Sheet(fits, Column.number(""), Column.number("SE"), CHANGE);
    List<Row> rows = new ArrayList<>();
    Map<Quantity, Map<String, Estimate>> means = Means.of(fits);
    for (Compared fit : fits) {
      means.forEach(
          (quantity, byFit) -> {
            Estimate own = byFit.get(fit.name());
            Estimate first = byFit.get(fits.get(0).name());
            if (own != null) {
              double change = change(own.value(), first == null ? null : first.value());
              sheet.put(title(quantity), fit, own.value(), own.se(), change);
              rows.add(
                  Row.of(key, fit.name(), "mean", quantity.id(), "estimate", own.value())
                      .with("se", own.se())
                      .with("lower", own.lower())
                      .with("upper", own.upper())
                      .with("change", change));
            }
          });
    }
    if (!rows.isEmpty()) {
      result.table(table("means", "mean estimate se lower upper change", rows));
    }
    List<Block> blocks = new ArrayList<>(Means.figures(command, fits));
    blocks.addAll(sheet.blocks("Mean", "The means that the model file asks for."));
    return blocks;
  }

  /** Sums up the stock's history over the years that all the fits have. */
  private List<Block> history(RunResult.Builder result) {
    int from = fits.stream().mapToInt(each -> each.fit().years().first()).max().orElseThrow();
    int to = fits.stream().mapToInt(each -> each.fit().years().last()).min().orElseThrow();
    Sheet sheet = new Sheet(fits, Column.number(""), CHANGE);
    List<Row> rows = new ArrayList<>();
    Map<String, Double> first = new HashMap<>();
    for (Compared fit : fits) {
      for (var series : overYears(fit, from, to).entrySet()) {
        Series what = series.getKey();
        for (var statistic : statistics(series.getValue()).entrySet()) {
          String title = what.title() + ": " + statistic.getKey();
          double value = statistic.getValue();
          if (fit.name().equals(fits.get(0).name())) {
            first.put(title, value);
          }
          double change = change(value, first.get(title));
          sheet.put(title, fit, value, change);
          rows.add(
              Row.of(
                      key,
                      fit.name(),
                      "quantity",
                      what.quantity().id(),
                      "fleet",
                      what.cell().fleet())
                  .with("statistic", statistic.getKey())
                  .with("first_year", from)
                  .with("last_year", to)
                  .with("estimate", value)
                  .with("change", change));
        }
      }
    }
    String columns = "quantity fleet statistic first_year last_year estimate change";
    result.table(table("summary", columns, rows));
    return sheet.blocks("Quantity", "The stock from " + from + " to " + to + ".");
  }

  private List<Block> parameters(RunResult.Builder result) {
    Map<String, Double> first = new HashMap<>();
    fits.get(0).fit().parameters().forEach(each -> first.put(each.label(), each.value()));
    Set<String> shown = new HashSet<>();
    for (Compared fit : fits) {
      for (ParameterEstimate each : notStates(fit)) {
        boolean fixed = each.role() == ParameterEstimate.Role.FIXED;
        boolean differs = !Double.valueOf(each.value()).equals(first.get(each.label()));
        if (each.cell().year() == null && (!fixed || differs)) {
          shown.add(each.label());
        }
      }
    }
    Sheet sheet = new Sheet(fits, Column.number(""), Column.number("SE"), CHANGE);
    List<Row> rows = new ArrayList<>();
    for (Compared fit : fits) {
      for (ParameterEstimate each : notStates(fit)) {
        double change = change(each.value(), first.get(each.label()));
        if (shown.contains(each.label())) {
          sheet.put(each.label(), fit, each.value(), each.se(), change);
        }
        rows.add(
            Row.of(key, fit.name(), "parameter", each.label(), "estimate", each.value())
                .with("se", each.se())
                .with("change", change)
                .with("fixed", each.role() == ParameterEstimate.Role.FIXED)
                .with("at_bound", each.atBound()));
      }
    }
    result.table(table("parameters", "parameter estimate se change fixed at_bound", rows));
    return sheet.blocks(
        "Parameter",
        "The parameters that are estimated or changed, but for those of single years. One without"
            + " an SE is fixed or on a bound.");
  }

  private List<Block> components(RunResult.Builder result) {
    Compared base = fits.get(0);
    Map<String, Object> traits = new HashMap<>();
    base.fit().components().keySet().forEach(n -> traits.put(n, Condition.ofComponent(base, n)));
    Sheet sheet = new Sheet(fits, Column.fixed("", 2), Column.fixed("Difference", 2));
    List<Row> rows = new ArrayList<>();
    for (Compared fit : fits) {
      fit.fit()
          .components()
          .forEach(
              (name, value) -> {
                double difference =
                    Condition.ofComponent(fit, name).equals(traits.get(name))
                        ? value - base.fit().components().getOrDefault(name, Double.NaN)
                        : Double.NaN;
                sheet.put(name, fit, value, difference);
                rows.add(
                    Row.of(key, fit.name(), "component", name, "value", value)
                        .with("difference", difference));
              });
    }
    result.table(table("components", "component value difference", rows));
    return sheet.blocks(
        "Component",
        "The components of the objective; lower is a closer fit. A difference is given only where"
            + " the component has the same observations, likelihood, sample sizes, process SDs or"
            + " prior as in the first fit.");
  }

  /** A quantity of the whole stock or of one fleet. */
  private record Series(Quantity quantity, Cell cell) {
    String title() {
      return SideBySide.title(quantity) + (cell.fleet() == null ? "" : ", " + cell.fleet());
    }
  }

  private static Map<Series, DoubleSummaryStatistics> overYears(Compared fit, int from, int to) {
    Map<Series, DoubleSummaryStatistics> all = new LinkedHashMap<>();
    for (String id : SUMMARISED) {
      for (Estimate each : fit.fit().estimates(id)) {
        Cell cell = each.cell();
        Integer year = cell.year();
        if (year != null
            && year >= from
            && year <= to
            && cell.bin() == null
            && cell.sex() == null) {
          Series series = new Series(each.quantity(), Cell.ALL.withFleet(cell.fleet()));
          all.computeIfAbsent(series, any -> new DoubleSummaryStatistics()).accept(each.value());
        }
      }
    }
    return all;
  }

  private static Map<String, Double> statistics(DoubleSummaryStatistics years) {
    Map<String, Double> statistics = new LinkedHashMap<>();
    statistics.put("mean", years.getAverage());
    statistics.put("minimum", years.getMin());
    statistics.put("maximum", years.getMax());
    statistics.put("range", years.getMax() - years.getMin());
    return statistics;
  }

  private static List<ParameterEstimate> notStates(Compared fit) {
    return fit.fit().parameters().stream().filter(each -> !Terms.isState(each)).toList();
  }

  private static double change(double value, @Nullable Double first) {
    return first == null || first == 0 ? Double.NaN : (value - first) / Math.abs(first);
  }

  private static String title(Quantity quantity) {
    return Axis.of(quantity.label(), quantity.unit()).title();
  }

  private Table table(String name, String columns, List<Row> rows) {
    return new Table(command + "_" + name, List.of((key + " " + columns).split(" ")), rows);
  }
}
