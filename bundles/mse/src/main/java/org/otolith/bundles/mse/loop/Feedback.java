package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.StockData;
import org.otolith.api.harvest.Window;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.simulation.Assessor;
import org.otolith.bundles.mse.simulation.World;

/** Sets up the assessors of a closed loop. */
public final class Feedback {
  private final Run run;
  private final Origin.Model model;
  private final Window window;
  private final boolean byModel;
  private final Monitoring usual;
  private final Refitting.Procedure procedure;
  private final Optional<Surveying.Calibration> survey;

  /**
   * Takes the file's {@code assessment}, for an origin that has a model.
   *
   * @throws InputException if the model has no such survey
   */
  public Feedback(Run run, Settings file, Origin origin) {
    this.run = run;
    model = origin.model().orElseThrow();
    Fit fit = model.fit();
    window = Window.of(file).in(fit);
    byModel = origin.stocks().get(0).outlook().isPresent();
    usual = monitoring(fit.atEstimates());
    procedure = Refitting.Procedure.of(run, fit, file, usual);
    Settings settings = file.child("assessment");
    survey =
        settings.text("method").equals("survey")
            ? Optional.of(Surveying.Calibration.of(fit, usual, settings))
            : Optional.empty();
  }

  /** Returns what makes a new assessor in one future, for a policy's id. */
  public Function<String, Assessor> in(int simulation, World world) {
    Function<String, RandomGenerator> streams = purpose -> run.random(purpose, simulation);
    Monitoring monitoring = monitoring(model.truth().apply(world.draw(simulation)));
    double unfished = world.assumedUnfished();
    return policy ->
        survey.isPresent()
            ? new Surveying(survey.get(), monitoring, streams, unfished)
            : new Refitting(
                procedure,
                monitoring,
                streams,
                unfished,
                "policy " + policy + ", simulation " + (simulation + 1));
  }

  /** Returns how the simulated data differ from the real ones. */
  public List<String> warnings() {
    return Stream.of(missingProcesses(), missingTables(), missingCorrelations())
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> missingCorrelations() {
    Specification fitted = model.fit().specification();
    List<String> paths =
        model.fit().result().scalarFits().stream()
            .map(ScalarFit::series)
            .filter(id -> Source.isOfAFleet(id) && Source.of(id, fitted).has("correlation"))
            .map(SeriesId::path)
            .toList();
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The simulated errors of "
                + String.join(", ", paths)
                + " are independent among ages, and so tell more than the real ones.");
  }

  private Optional<String> missingTables() {
    StockData data = model.fit().specification().data();
    int since = model.fit().result().years().last() - Monitoring.RECENT_YEARS;
    boolean hasCovariateStates = model.fit().specification().settings().has("covariates");
    List<String> running =
        data.declared().stream()
            .filter(
                layout ->
                    (!layout.allYears()
                            || (hasCovariateStates && layout.name().equals(CovariateColumn.TABLE)))
                        && layout.keys().contains("year"))
            .filter(
                layout ->
                    data.table(layout).rows().stream()
                        .anyMatch(row -> row.has("year") && row.year() > since))
            .map(layout -> layout.name() + ".csv")
            .toList();
    return running.isEmpty() || survey.isPresent()
        ? Optional.empty()
        : Optional.of(
            "The refits get no new rows of "
                + String.join(" or ", running)
                + ", so they know less than the real assessment does.");
  }

  private Optional<String> missingProcesses() {
    List<String> varying =
        model.fit().result().processSteps().stream()
            .map(ProcessStep::process)
            .filter(name -> name.contains("." + Quantity.CATCHABILITY))
            .distinct()
            .toList();
    return byModel || varying.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "These stocks do not follow the model's own cycle, so the simulated data lack its"
                + " processes "
                + String.join(", ", varying)
                + ", and are better than the real ones.");
  }

  /** Returns sentences on the data that are simulated. */
  public List<String> account() {
    if (survey.isPresent()) {
      return List.of(
          String.format(
              Locale.ROOT,
              "The index is that of %s. One unit of it stands for a biomass of %.4g a year later,"
                  + " as it has in the past.",
              survey.get().fleet(),
              survey.get().biomassPerUnit()));
    }
    String simulated =
        usual.series().stream()
            .map(each -> each.fleet() + " " + each.layout().name())
            .collect(Collectors.joining(", "));
    List<String> account =
        new ArrayList<>(List.of("These data are simulated every year: " + simulated + "."));
    if (!usual.ended().isEmpty()) {
      account.add("These series do not go on: " + String.join(", ", usual.ended()) + ".");
    }
    return account;
  }

  private Monitoring monitoring(Evaluation truth) {
    return Monitoring.of(model.fit().specification(), truth, window, byModel);
  }
}
