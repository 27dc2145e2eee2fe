package org.otolith.platform.run.commands;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** {@code otolith check}. */
final class CheckCommand implements Analysis {
  @Override
  public Description description() {
    return Description.of(
        "check", "Validates a model file and its data, and summarises them without fitting.");
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Specification model = run.model();
    Evaluation start = model.evaluate(Map.of());
    RunResult.Builder result = RunResult.builder(model.name());
    result.summary("Years: " + model.years().first() + " to " + model.years().last());
    result.summary("Observations:");
    start.dataUse().forEach(use -> result.summary("  " + describe(use)));
    result.summary("Series:");
    for (ScalarFit fit : start.scalarFits()) {
      result.summary(describe(fit.series(), fit.points().size() + " values", fit.likelihood()));
    }
    for (CompositionFit fit : start.compositionFits()) {
      String method = fit.likelihood() + (fit.weighting().isEmpty() ? "" : ", " + fit.weighting());
      result.summary(describe(fit.series(), fit.samples().size() + " samples", method));
    }
    Map<ParameterEstimate.Role, Integer> roles = new TreeMap<>();
    start.parameters().forEach(parameter -> roles.merge(parameter.role(), 1, Integer::sum));
    StringJoiner counts = new StringJoiner(", ", "Parameters: ", "").setEmptyValue("No parameters");
    roles.forEach((role, count) -> counts.add(count + " " + role.name().toLowerCase(Locale.ROOT)));
    result.summary(counts.toString());
    List<Assumption> assumptions = start.assumptions();
    result.value("assumptions", assumptions.stream().map(Assumption::toTree).toList());
    List<Assumption> minor = assumptions.stream().filter(each -> !each.material()).toList();
    if (!minor.isEmpty()) {
      result.summary(
          minor.size() < assumptions.size() ? "Assumed, besides the warnings:" : "Assumed:");
      minor.forEach(each -> result.summary("  " + each.message()));
    }
    List<String> warnings = start.warnings();
    warnings.forEach(result::warning);
    return result
        .summary(
            warnings.isEmpty()
                ? "The model file and its data are sound."
                : "The model can be fitted, but read the warnings first.")
        .build();
  }

  private static String describe(DataUse use) {
    StringJoiner reasons = new StringJoiner("; ", " (left out: ", ")").setEmptyValue("");
    use.leftOut().forEach((reason, count) -> reasons.add(count + " " + reason));
    return use.table() + ": " + use.read() + " read, " + use.used() + " used" + reasons;
  }

  private static String describe(SeriesId series, String size, String method) {
    return "  " + series.fleet() + " " + series.table() + ": " + size + ", " + method;
  }
}
