package org.otolith.bundles.assess;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;

/** Runs other installed analyses on one fit, and joins their results. None can stop the rest. */
@Component
public final class Assess implements Analysis {
  /** An analysis by its id, with what the report calls it. */
  private record Part(String id, String name) {}

  private static final List<Part> PARTS =
      List.of(
          new Part("residuals", "Residuals"),
          new Part("retro", "Retrospective analysis"),
          new Part("jitter", "Jitter"),
          new Part("profile", "Likelihood profile"),
          new Part("advice", "Reference points"));

  @Override
  public Description description() {
    String[] ids = PARTS.stream().map(Part::id).toArray(String[]::new);
    return Description.of(
        "assess",
        "Fits a model, tests its residuals, makes five peels, ten jitters and a profile, works out"
            + " the reference points and the catch under any named rule, and writes one report.",
        Option.any("retro", "The options of retro, such as {peels: 7}."),
        Option.any("jitter", "The options of jitter, such as {starts: 20}."),
        Option.any("profile", "The options of profile, such as {parameter: steepness}."),
        Option.any("advice", "The options of advice, such as {rule: great-lakes}."),
        Option.listOf(Option.choice("skip", "Parts to leave out.", ids)));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    List<Part> parts =
        PARTS.stream().filter(part -> !options.texts("skip").contains(part.id)).toList();
    List<Supplier<RunResult>> tasks = parts.stream().map(part -> task(run, options, part)).toList();
    FitResult fit = run.fit().result();
    RunResult.Builder result = RunResult.builder(fit);
    if (!Double.isFinite(fit.objective())) {
      return result.build();
    }
    List<Outcome<RunResult>> outcomes =
        run.parallel("analyses", tasks.size(), i -> tasks.get(i).get());
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome<RunResult> outcome = outcomes.get(i);
      result.include(
          outcome.value().isPresent()
              ? outcome.value().get()
              : verdict(parts.get(i), Status.FAIL, "It could not be done: " + outcome.failure()));
    }
    return result.build();
  }

  /** Checks a part's options at once, so that a slip is refused before any fitting. */
  private static Supplier<RunResult> task(Run run, Settings options, Part part) {
    Optional<Analysis> analysis = run.plugins().find(Analysis.class, part.id);
    if (analysis.isEmpty()) {
      return () ->
          verdict(
              part,
              Status.WARN,
              "It was not done, because no installed bundle provides '" + part.id + "'.");
    }
    try {
      Settings own =
          run.parseSettings(
              options.has(part.id) ? options.yaml(part.id) : "{}",
              analysis.get().description().options());
      return () -> analysis.get().run(run, own);
    } catch (InputException e) {
      throw new InputException(
          e.problems().stream()
              .map(problem -> options.location(part.id).problem(problem.cause()))
              .toList());
    }
  }

  private static RunResult verdict(Part part, Status status, String finding) {
    return RunResult.builder(part.name).check(new Check(part.name, status, finding)).build();
  }
}
