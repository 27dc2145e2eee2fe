package org.otolith.platform.testkit;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Specification;

/** A process model that does whatever a contract needs, over ten years of one index. */
record Bench(List<Option> options, BiConsumer<ModelContext, Settings> body)
    implements ProcessModel {
  static final Years YEARS = new Years(2001, 2010);

  /** A level that wanders, seen with error: the least that gives a whole fit. */
  static final Bench WANDERING =
      new Bench(List.of(Option.parameter("sd", "The SD of a step.")), Bench::wander);

  static Table index() {
    List<Row> rows =
        YEARS.stream()
            .mapToObj(
                year -> Row.of("year", year, "fleet", "survey", "value", 100 + 40 * Math.sin(year)))
            .toList();
    return new Table("index", List.of("year", "fleet", "value"), rows);
  }

  /** Returns a model file whose population has some further keys. */
  static String modelFile(String keys) {
    return "format: 1\nfleets: {survey: {}}\npopulation: {type: bench, " + keys + "}\n";
  }

  Specification model(TestPlugins plugins, String keys, Table... more) {
    List<Table> tables = Stream.concat(Stream.of(index()), Stream.of(more)).toList();
    return plugins.with(this).models().parse(modelFile(keys), StockData.of(tables));
  }

  @Override
  public Description description() {
    return new Description("bench", "A stand-in for a population.", "", options);
  }

  @Override
  public List<Option> fleetOptions() {
    return List.of();
  }

  @Override
  public void build(ModelContext context, Settings population, Settings fleets) {
    body.accept(context, population);
  }

  private static void wander(ModelContext context, Settings settings) {
    StateProcess process = context.process("population.level", settings);
    Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(0.3));
    Real level = null;
    for (Row row : context.data().table(TableLayout.INDEX).rows()) {
      Cell cell = Cell.ofYear(row.year());
      Real observed = Real.of(row.number("value")).log();
      level =
          level == null
              ? process.free(cell, observed.value())
              : process.normal(cell, observed.value(), level, sd);
      context.observe("survey", row, observed.normalNll(level, Real.of(0.05)));
      for (String id : ProcessModelContract.TOTALS) {
        context.report(Quantity.positive(id, id, ""), cell, level.exp());
      }
    }
  }
}
