package org.otolith.distribution.benchmark.cases;

import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.Years;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.Usage;
import org.otolith.platform.engine.search.LaplaceObjective;
import org.otolith.platform.engine.tape.Replay;
import org.otolith.platform.model.ModelSpecification;
import org.otolith.platform.model.fit.RecordedModel;
import org.otolith.platform.run.Job;
import org.otolith.platform.run.RunRequest;

/**
 * One evaluation of the whitefish state-space model's marginal likelihood and gradient, inner
 * search included, and the heap that the tape and its sweeps hold.
 */
public final class LinearInYears implements Case {
  /** Small enough that three centuries of random walk leave a plausible stock. */
  private static final double PROCESS_SD = 0.02;

  /** How far each evaluation lies from the last, as late in an outer search. */
  private static final double STEP = 0.01;

  @Override
  public String summary() {
    return "One Laplace evaluation on simulated data. Aim: 320 years cost at most 13 times 32.";
  }

  @Override
  public void run(Bench bench) {
    try (Job job =
        bench.otolith().open(RunRequest.of("fit", bench.example("whitefish/ssm.yaml")))) {
      Usage brief = measure(bench, job.run(), 32);
      bench.compare("32 years", brief, "320 years", measure(bench, job.run(), 320));
    }
  }

  private static Usage measure(Bench bench, Run run, int years) {
    Specification design = run.model().withData(repeated(run.model(), years));
    Map<String, Double> point = new HashMap<>(run.fit().result().point());
    point.replaceAll((label, link) -> label.endsWith(".sd") ? Math.log(PROCESS_SD) : link);
    Evaluation truth = design.drawProcesses(point, run.random("processes", years));
    for (ParameterEstimate parameter : truth.parameters()) {
      point.put(parameter.label(), parameter.link());
    }
    Specification simulated = design.withData(truth.simulate(run.random("observations", years)));

    double before = heapMegabytes();
    RecordedModel model = new RecordedModel(((ModelSpecification) simulated).blueprint(), point);
    Replay replay = new Replay(model.tape(), model.start());
    LaplaceObjective objective = new LaplaceObjective(replay, model.fixedEffects());
    double[] x = replay.get(model.fixedEffects());
    double[] step = {STEP};
    Usage time =
        bench.warm(
            () -> {
              step[0] = -step[0];
              Arrays.setAll(x, i -> x[i] + step[0]);
              if (!Double.isFinite(objective.evaluate(x, new double[x.length]))) {
                throw new IllegalStateException("the inner problem has no mode");
              }
              objective.accept();
            });
    try {
      return new Usage(time.wall(), time.cpu(), heapMegabytes() - before);
    } finally {
      Reference.reachabilityFence(List.of(model, objective, truth, simulated));
    }
  }

  /** Returns a model's data with its years repeated in turn, as the design of a longer series. */
  private static StockData repeated(Specification model, int years) {
    Years given = model.years();
    List<Table> tables = new ArrayList<>();
    for (Table table : model.data().tables().values()) {
      List<Row> rows = new ArrayList<>(table.filter(row -> !row.has("year")).rows());
      for (int offset = 0; offset < years; offset++) {
        int source = given.first() + offset % given.count();
        for (Row row : table.filter(each -> each.has("year") && each.year() == source).rows()) {
          rows.add(row.with("year", given.first() + offset));
        }
      }
      tables.add(table.withRows(rows));
    }
    return StockData.of(tables);
  }

  private static double heapMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1048576.0;
  }
}
