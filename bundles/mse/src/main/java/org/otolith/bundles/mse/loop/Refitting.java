package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.Status;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.model.Horizon;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/**
 * Adds each year's data to the real ones, and fits the real assessment model again from its last
 * estimates.
 */
final class Refitting extends Observer {
  /**
   * What all futures share.
   *
   * @param model the assessment, free to take further years
   * @param fallback what follows a failed refit, as the file names it
   */
  record Procedure(Run run, Specification model, Fit first, Window window, String fallback) {
    static Procedure of(Run run, Fit fit, Settings file, Monitoring monitoring) {
      Specification model = fit.specification();
      if (model.settings().has("last_year")) {
        int last = model.years().last();
        StockData data = model.data().withoutDeclaredIn(year -> year > last);
        for (TableLayout layout :
            Stream.concat(TableLayout.OBSERVATIONS.stream(), Stream.of(TableLayout.EFFORT))
                .toList()) {
          data = data.with(data.table(layout).filter(row -> row.year() <= last));
        }
        model = model.withData(data).with("last_year", "null");
      }
      for (Series each : monitoring.series()) {
        if (each instanceof Totals catches && each.layout().equals(TableLayout.CATCH)) {
          model = fishingOn(model, catches, fit.result().years().last(), file.integer("years"));
        }
      }
      return new Procedure(
          run, model, fit, Window.of(file), file.child("assessment").text("fallback"));
    }

    /**
     * Lengthens the {@code years} of a fleet that goes on. Any years since they ended stay closed.
     */
    private static Specification fishingOn(
        Specification model, Totals catches, int last, int more) {
      Settings fleets = model.settings().untracked().child("fleets");
      List<Double> years =
          fleets.has(catches.fleet()) ? fleets.child(catches.fleet()).numbers("years") : List.of();
      if (years.size() != 2 || years.get(1) >= last + more) {
        return model;
      }
      Table table = model.data().table(TableLayout.CATCH);
      List<Row> rows = new ArrayList<>(table.rows());
      for (int year = years.get(1).intValue() + 1; year <= last; year++) {
        for (Row closed : catches.closed(year)) {
          if (rows.stream().noneMatch(row -> row.cell().equals(closed.cell()))) {
            rows.add(closed);
          }
        }
      }
      return model
          .withData(model.data().with(table.withRows(rows)))
          .with(
              "fleets." + catches.fleet() + ".years",
              List.of(years.get(0).intValue(), last + more).toString());
    }
  }

  /** A search with no gradient above this has reached an optimum, though perhaps a flat one. */
  private static final double LEVEL = 1e-4;

  private final Procedure procedure;
  private final String label;
  private final double unfished;
  private final List<String> outcomes = new ArrayList<>();

  /** The catches since the last year of the fit that is believed. */
  private final List<Double> catches = new ArrayList<>();

  private StockData data;
  private FitResult lastGood;
  private Outset believed;

  Refitting(
      Procedure procedure,
      Monitoring monitoring,
      Function<String, RandomGenerator> streams,
      double unfished,
      String label) {
    super(monitoring.series(), monitoring, streams);
    this.procedure = procedure;
    this.unfished = unfished;
    this.label = label;
    data = procedure.model.data();
    lastGood = procedure.first.result();
    believed = stock(procedure.first).orElseThrow();
  }

  @Override
  void receive(Series from, List<Row> rows) {
    Table table = data.table(from.layout());
    data = data.with(table.withRows(Stream.concat(table.rows().stream(), rows.stream()).toList()));
  }

  @Override
  public void afterFishing(Projection truth, Projection.Harvest harvest) {
    super.afterFishing(truth, harvest);
    catches.add(harvest.yield());
  }

  @Override
  public Optional<Status> assess(int step, Projection truth) {
    if (step > 0) {
      String failure = refit(step);
      outcomes.add(
          failure.isEmpty() ? "" : "In " + label + ", year " + (step + 1) + ": " + failure);
      if (!failure.isEmpty() && procedure.fallback.equals("last-quota")) {
        return Optional.empty();
      }
    }
    Outset expected = believed.carriedOn(Horizon.expected(catches.size() + 1), false);
    Projection stock = new Projection(expected);
    RecruitmentScenario.Future median =
        RecruitmentScenario.Future.own(expected, new double[catches.size() + 1]);
    for (double caught : catches) {
      stock.recruit(median);
      stock.take(caught, believed.regime().highestF());
    }
    stock.recruit(median);
    return Optional.of(stock.assessed(1, unfished));
  }

  @Override
  public List<String> refits() {
    return outcomes;
  }

  /** Refits, takes up the estimates if they may be used, and returns why it failed, if it did. */
  private String refit(int step) {
    int lastYear = procedure.first.result().years().last() + step;
    Fit fit;
    try {
      FitOptions options =
          FitOptions.labelled(label + ", year " + step)
              .startingAt(start(lastYear))
              .withoutStandardErrors()
              .withoutRestarts();
      fit = procedure.run.fit(procedure.model.withData(data), options);
    } catch (InputException e) {
      return "The model refused the simulated data: " + e.problems().get(0).cause();
    }
    Convergence search = fit.result().convergence();
    String failure =
        search.converged()
            ? ""
            : search.reasons().stream().findFirst().orElse("It did not converge.");
    if (!search.converged()
        && !(procedure.fallback.equals("best-available") && search.maxGradient() < LEVEL)) {
      return failure;
    }
    Optional<Outset> stock = stock(fit).filter(Outset::isFinite);
    if (stock.isEmpty() || fit.result().years().last() != lastYear) {
      return "It gave no estimate of the last year's stock.";
    }
    believed = stock.get();
    catches.clear();
    // A search that began on a flat optimum would never leave it.
    lastGood = search.converged() ? fit.result() : lastGood;
    return failure;
  }

  private Optional<Outset> stock(Fit fit) {
    return fit.atEstimates()
        .view(Population.class)
        .flatMap(population -> Outset.of(population, procedure.window.in(fit)));
  }

  /** Whatever has a value in each year starts, in the new years, at its last. */
  private Map<String, Double> start(int lastYear) {
    Map<String, Double> start = new HashMap<>(lastGood.point());
    int known = lastGood.years().last();
    for (ParameterEstimate parameter : lastGood.parameters()) {
      if (Objects.equals(parameter.cell().year(), known) && start.containsKey(parameter.label())) {
        for (int year = known + 1; year <= lastYear; year++) {
          start.put(parameter.cell().withYear(year).label(parameter.name()), parameter.link());
        }
      }
    }
    return start;
  }
}
