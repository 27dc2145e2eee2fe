package org.otolith.platform.run.commands;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** {@code otolith simulate}. */
final class SimulateCommand implements Analysis {
  private static final String SOURCE =
      """
      # Simulated data

      These observations are not real. `otolith simulate` drew them with seed %s from the model
      "%s", at %s, %s.
      Sample sizes, effort and biology are those of the data that the model was given.

      The true values are in `truth/quantities.csv` and `truth/parameters.csv`.
      """;

  @Override
  public Description description() {
    return Description.of(
        "simulate",
        "Draws new observations from a model, and writes them as a stock's folder with the truth.",
        Option.flag("no_fit", "Uses the model's fixed and starting values instead of fitting it."),
        Option.choice(
                "processes",
                "Whether recruitment and every other random process keep their course, or are drawn"
                    + " anew.",
                "keep",
                "draw")
            .orElse("keep"));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Specification model = run.model();
    Map<String, Double> point = Map.of();
    RunResult.Builder result = RunResult.builder(model.name());
    String values = "its fixed and starting values";
    if (!options.flag("no_fit")) {
      model = run.fit().specification();
      point = run.fit().result().point();
      result = RunResult.builder(run.fit().result());
      boolean converged = run.fit().result().convergence().converged();
      values = converged ? "its estimates" : "the end of a fit that DID NOT CONVERGE";
    }
    boolean anew = options.text("processes").equals("draw");
    Evaluation truth =
        anew ? model.drawProcesses(point, run.random("processes", 0)) : model.evaluate(point);
    DataFolder folder = new DataFolder(run.folder());
    folder.write(truth.simulate(run.random("observations", 0)).tables().values());
    new DataFolder(run.folder().resolve("truth")).write(truthTables(truth));
    String processes = anew ? "with its processes drawn anew" : "keeping its processes' course";
    folder.write("SOURCE.md", SOURCE.formatted(run.seed(), model.name(), values, processes));
    return result.summary("Simulated at " + values + ", " + processes + ".").build();
  }

  private static List<Table> truthTables(Evaluation truth) {
    List<Row> quantities = new ArrayList<>();
    truth
        .estimates()
        .forEach(e -> quantities.add(row("quantity", e.quantity().id(), e.cell(), e.value())));
    List<Row> parameters = new ArrayList<>();
    truth
        .parameters()
        .forEach(p -> parameters.add(row("parameter", p.name(), p.cell(), p.value())));
    return List.of(
        table("quantities", "quantity", quantities), table("parameters", "parameter", parameters));
  }

  private static Table table(String name, String key, List<Row> rows) {
    return new Table(name, List.of(key, "fleet", "sex", "year", "bin", "value"), rows);
  }

  private static Row row(String key, String name, Cell cell, double value) {
    return Row.of("fleet", cell.fleet(), "sex", cell.sex(), "year", cell.year(), "bin", cell.bin())
        .with(key, name)
        .with("value", value);
  }
}
