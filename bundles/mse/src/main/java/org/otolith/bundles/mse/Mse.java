package org.otolith.bundles.mse;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.ReplicatedAnalysis;
import org.otolith.api.run.Replicates;
import org.otolith.api.run.Run;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.input.Origins;
import org.otolith.bundles.mse.input.Policies;
import org.otolith.bundles.mse.input.Policy;
import org.otolith.bundles.mse.report.MseResult;

/** {@code otolith mse}. */
@Component(service = Analysis.class)
public final class Mse implements ReplicatedAnalysis {
  /** The keys under {@code assessment} that only one method takes. */
  private static final Map<String, List<String>> KEYS_OF_METHODS =
      Map.of(
          "error",
          List.of("sd", "correlation"),
          "refit",
          List.of("fallback"),
          "survey",
          List.of("fleet", "survey_years"));

  /** The most years of all futures together that are kept in memory. */
  private static final long MOST_YEARS = 5_000_000;

  @Override
  public Description description() {
    return Description.of(
            "mse",
            "Compares harvest policies by their yield and risk over many simulated futures of a"
                + " fitted stock.",
            Option.path(
                "posterior",
                "The stock to start from: the folder of a sampled or a fitted run, or a CSV of"
                    + " draws."))
        .citing(
            "Fisch (2018) On the assessment and sustainability of Thunder Bay cisco, thesis,"
                + " Michigan State University, chapter 2");
  }

  @Override
  public Arguments arguments() {
    return new Arguments("FILE", "The file of policies and assumptions.", false);
  }

  @Override
  public Replicates plan(Run run, Settings options) {
    Settings file = run.readSettings(run.arguments().get(0), MseFile.OPTIONS);
    List<Policy> policies = Policies.read(run, file);
    explainIdleKeys(file.child("assessment"));
    // One file may serve its model and, through --posterior, any draws: neither use is a slip.
    var unusedUnit = file.text("weight_unit");
    if (options.has("posterior") && file.has("model")) {
      var unusedModel = file.yaml("model");
    }
    check(file, policies);
    Optional<Path> posterior =
        Stream.of(options, file)
            .filter(settings -> settings.has("posterior"))
            .map(settings -> settings.file("posterior"))
            .findFirst();
    Origin origin = new Origins(run, file).open(posterior);
    List<Problem> problems = new ArrayList<>();
    for (Policy policy : policies) {
      policy
          .rule()
          .objection(origin.stocks().get(0).regime())
          .ifPresent(
              cause ->
                  problems.add(
                      policy
                          .location()
                          .problem(
                              "the rule "
                                  + policy.description().id()
                                  + " cannot be used here: "
                                  + cause)));
    }
    InputException.throwIfAny(problems);
    return new Trials(run, file, policies, origin);
  }

  private static void check(Settings file, List<Policy> policies) {
    List<Problem> problems = new ArrayList<>();
    if ((long) file.integer("simulations") * file.integer("years") > MOST_YEARS) {
      problems.add(
          file.location("simulations")
              .problem("simulations times years is over the limit of " + MOST_YEARS));
    }
    List<String> featured = file.has("featured") ? file.texts("featured") : List.of();
    List<String> ids = policies.stream().map(Policy::id).toList();
    for (String id : featured) {
      if (!ids.contains(id)) {
        String cause = "featured names '%s', which is no policy's id; they are %s";
        problems.add(
            file.location("featured").problem(cause.formatted(id, String.join(", ", ids))));
      }
    }
    if (featured.size() > MseResult.MOST_FEATURED) {
      problems.add(
          file.location("featured")
              .problem("featured takes at most " + MseResult.MOST_FEATURED + " policies"));
    }
    Settings assumed = file.child("assumed_unfished");
    if (assumed.has("biomass") && assumed.has("recruitment")) {
      problems.add(
          assumed
              .location("biomass")
              .problem("assumed_unfished takes a biomass or a recruitment scenario, not both"));
    }
    InputException.throwIfAny(problems);
  }

  private static void explainIdleKeys(Settings assessment) {
    String method = assessment.text("method");
    KEYS_OF_METHODS.forEach(
        (owner, keys) -> {
          if (!owner.equals(method)) {
            keys.forEach(
                key ->
                    assessment.noEffect(key, "it is for the method " + owner + ", not " + method));
          }
        });
  }
}
