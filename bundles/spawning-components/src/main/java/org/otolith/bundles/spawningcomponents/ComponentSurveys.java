package org.otolith.bundles.spawningcomponents;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Special;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Observation;
import org.otolith.api.report.Axis;
import org.otolith.api.result.IndividualFit;

/** ln value ~ N(ln(catchability ssb x the component's share x the period's share), sd^2). */
@Component
public final class ComponentSurveys implements Observation {
  private static final TableLayout SURVEYS =
      TableLayout.of("spawning_components", "year component period", "value", "")
          .withTexts("component");

  @Override
  public Description description() {
    return Description.of(
        "spawning-components",
        "Each survey measures one component of the spawning stock, in some periods of its season."
            + " The components' shares follow a random walk.",
        Option.mapOf(
                Option.group(
                    "components",
                    "The components, by their names in spawning_components.csv.",
                    Option.parameter("sd", "The SD of the log of a value."),
                    Option.parameter("periods", "What each later period finds, over the first."),
                    Option.parameter(
                        "step_sd",
                        "The SD of a year's step in the log of its size over the first"
                            + " component's.")))
            .required(),
        Option.parameter(
            "catchability",
            "The value of all components and periods together, per unit of spawning stock."),
        Option.parameter("correlation", "Of the steps of any two components."),
        StateProcess.OPTION);
  }

  @Override
  public List<TableLayout> tables(Settings settings) {
    return List.of(SURVEYS);
  }

  @Override
  public void fit(ModelContext context, Settings settings, Fish fish) {
    Settings components = settings.child("components");
    Table table = context.data().table(SURVEYS).filter(row -> row.number("value", 0) > 0);
    List<List<Row>> rows =
        components.keys().stream()
            .map(name -> table.filter(row -> row.text("component").equalsIgnoreCase(name)).rows())
            .toList();
    for (int i = 0; i < rows.size(); i++) {
      if (rows.get(i).isEmpty()) {
        throw new InputException(
            components.location(components.keys().get(i)),
            "spawning_components.csv has no value above 0 for this component in the model's years");
      }
    }
    List<Row> all = rows.stream().flatMap(List::stream).toList();
    Years years =
        new Years(
            all.stream().mapToInt(Row::year).min().orElseThrow(), context.fittedYears().last());
    double rough =
        all.stream().mapToDouble(row -> row.number("value") / fish.ssb(row.year()).value()).sum()
            / years.count();
    Real logCatchability =
        context.parameter(settings, "catchability", Parameter.positive(rough)).log();
    Real[][] logShares = Shares.walk(context, settings, years);
    List<Supplier<IndividualFit.Point>> fitted = new ArrayList<>();
    context.show(
        () ->
            new IndividualFit(
                SURVEYS.name(),
                Axis.of("Year").whole(),
                Axis.of("Index of a spawning component"),
                fitted.stream().map(Supplier::get).toList()));
    for (int i = 0; i < rows.size(); i++) {
      Settings own = components.child(components.keys().get(i));
      Real sd = context.parameter(own, "sd", Parameter.standardDeviation(0.7));
      List<Double> periods =
          rows.get(i).stream().map(row -> row.number("period")).distinct().sorted().toList();
      Real[] logPeriods = periods(context, own, periods, rows.get(i));
      for (Row row : rows.get(i)) {
        Real mean =
            Real.sum(
                logCatchability,
                fish.ssb(row.year()).log(),
                logShares[row.year() - years.first()][i],
                logPeriods[periods.indexOf(row.number("period"))]);
        context.observe(
            settings.path(),
            row,
            Real.of(Math.log(row.number("value"))).normalNll(mean, sd),
            "value",
            random -> Math.exp(mean.value() + sd.value() * random.nextGaussian()));
        fitted.add(() -> fitted(row, mean.value(), sd.value()));
      }
    }
  }

  private static IndividualFit.Point fitted(Row row, double mean, double sd) {
    double value = row.number("value");
    return new IndividualFit.Point(
        Cell.ALL.withFleet(row.text("component") + ", period " + row.text("period")),
        row.year(),
        value,
        Math.exp(mean),
        (Math.log(value) - mean) / sd,
        Math.exp(mean - Special.Z95 * sd),
        Math.exp(mean + Special.Z95 * sd));
  }

  /** Returns the geometric mean of a period's values. */
  private static double typical(List<Row> rows, double period) {
    return Math.exp(
        rows.stream()
            .filter(row -> row.number("period") == period)
            .mapToDouble(row -> Math.log(row.number("value")))
            .average()
            .orElse(0));
  }

  private static Real[] periods(
      ModelContext context, Settings component, List<Double> periods, List<Row> rows) {
    Real[] logs = new Real[periods.size()];
    Arrays.fill(logs, Real.ZERO);
    if (logs.length > 1) {
      Domain later = new Domain(List.of(), List.of(), periods.subList(1, logs.length));
      ParameterField ratios =
          context.field(
              component,
              "periods",
              cell ->
                  Parameter.positive(
                          typical(rows, Objects.requireNonNullElse(cell.bin(), periods.get(1)))
                              / typical(rows, periods.get(0)))
                      .between(1e-8, 1e8),
              later,
              Set.of(Domain.Axis.BIN));
      Arrays.setAll(
          logs, i -> i == 0 ? Real.ZERO : ratios.at(Cell.ALL.withBin(periods.get(i))).log());
    }
    return Shares.logsOfShares(logs);
  }
}
