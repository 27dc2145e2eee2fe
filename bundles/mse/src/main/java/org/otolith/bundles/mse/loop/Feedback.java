package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.simulation.Assessor;
import org.otolith.bundles.mse.simulation.World;

/** Sets up the assessors of a closed loop. */
public final class Feedback {
  private final Run run;
  private final Origin.Model model;
  private final Population frame;
  private final Window window;
  private final Monitoring usual;
  private final Refitting.Procedure procedure;
  private final Optional<Surveying.Calibration> survey;
  private final Optional<Drift> drift;

  /**
   * Takes the file's {@code assessment}, for an origin that has a model.
   *
   * @throws InputException if the model has no such survey
   */
  public Feedback(Run run, Settings file, Origin origin) {
    this.run = run;
    model = origin.model().orElseThrow();
    window = Window.of(file);
    Fit fit = model.fit();
    frame = fit.atEstimates().view(Population.class).orElseThrow();
    Catchabilities fitted = new Catchabilities(fit.atEstimates());
    usual = monitoring(fit.atEstimates(), fitted);
    procedure = Refitting.Procedure.of(run, fit, file);
    drift =
        fitted.vary()
            ? Optional.of(Drift.of(procedure.model(), frame, usual.series(), file.integer("years")))
            : Optional.empty();
    Settings settings = file.child("assessment");
    survey =
        settings.text("method").equals("survey")
            ? Optional.of(Surveying.Calibration.of(fit, usual, settings))
            : Optional.empty();
  }

  /** Returns what makes a new assessor in one future, for a policy's id. */
  public Function<String, Assessor> in(int simulation, World world) {
    Function<String, RandomGenerator> streams = purpose -> run.random(purpose, simulation);
    Evaluation truth = model.truth().apply(world.draw(simulation));
    Monitoring monitoring =
        monitoring(
            truth,
            drift
                .map(each -> each.draw(truth, streams.apply("catchability")))
                .orElseGet(() -> new Catchabilities(truth)));
    double unfished = world.assumedUnfished();
    return policy ->
        survey.isPresent()
            ? new Surveying(survey.get(), monitoring, frame, streams, unfished)
            : new Refitting(
                procedure,
                monitoring,
                frame,
                streams,
                unfished,
                "policy " + policy + ", simulation " + (simulation + 1));
  }

  /** Returns sentences on the data that are simulated. */
  public List<String> account() {
    List<String> account = new ArrayList<>(series());
    if (drift.isPresent()) {
      account.add(
          "Catchability goes on varying as it does in the model, so effort and indices carry that"
              + " process error.");
    }
    return account;
  }

  private List<String> series() {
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

  private Monitoring monitoring(Evaluation truth, Catchabilities catchabilities) {
    Regime regime =
        truth
            .view(Population.class)
            .flatMap(population -> Regime.of(population, window))
            .orElseThrow();
    return Monitoring.of(model.fit().specification(), truth, regime, catchabilities);
  }
}
