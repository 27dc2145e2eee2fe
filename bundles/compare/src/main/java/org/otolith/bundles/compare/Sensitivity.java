package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** Refits under other settings, to see which assumptions the answer rests on. */
@Component
public final class Sensitivity implements Analysis {
  @Override
  public Description description() {
    return Description.of(
        "sensitivity",
        "Refits under listed settings of the model file, one at a time or in a grid.",
        Option.listOf(
                Option.text(
                    "vary",
                    "KEY=VALUE,VALUE,... with a dotted key, as for --set. Repeat it for each key."))
            .required(),
        Option.flag("grid", "Fits every combination of the values, not one change at a time."));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Variations variations = Variations.parse(options.texts("vary"), options.location("vary"));
    List<Map<String, String>> cases =
        options.flag("grid") ? variations.grid(options.location("vary")) : variations.oneAtATime();
    List<String> labels = cases.stream().map(Sensitivity::label).toList();
    List<Specification> models = models(run.model(), cases, options.location("vary"));
    FitResult base = run.fit().result();
    List<Outcome<Compared>> outcomes =
        run.parallel(
            "cases",
            labels.size(),
            i ->
                Compared.of(
                    labels.get(i),
                    run.fit(models.get(i), FitOptions.labelled(labels.get(i))).result()));
    List<Case> fitted =
        IntStream.range(0, labels.size())
            .mapToObj(i -> Case.of(labels.get(i), outcomes.get(i)))
            .toList();
    boolean surfaces = options.flag("grid") && variations.values().size() == 2;
    return new CaseReport(base, fitted)
        .build(surfaces ? Optional.of(new Surfaces(variations, fitted)) : Optional.empty());
  }

  /** Refuses every bad case before any is fitted. */
  private static List<Specification> models(
      Specification base, List<Map<String, String>> cases, Location location) {
    List<Specification> models = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    for (Map<String, String> settings : cases) {
      try {
        Specification model = base;
        for (Map.Entry<String, String> setting : settings.entrySet()) {
          model = model.with(setting.getKey(), setting.getValue());
        }
        model.evaluate(Map.of());
        models.add(model);
      } catch (InputException e) {
        e.problems()
            .forEach(
                problem ->
                    problems.add(
                        problem.location().line() == 0
                            ? location.problem(problem.cause())
                            : problem));
      }
    }
    InputException.throwIfAny(problems);
    return models;
  }

  private static String label(Map<String, String> settings) {
    return settings.entrySet().stream()
        .map(each -> each.getKey() + "=" + each.getValue())
        .collect(Collectors.joining("; "));
  }
}
