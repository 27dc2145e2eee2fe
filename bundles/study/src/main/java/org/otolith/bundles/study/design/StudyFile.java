package org.otolith.bundles.study.design;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.Run;
import org.otolith.api.study.OperatingModel;

/** The keys of a study file. */
public final class StudyFile {
  static final String OPERATING_MODELS = "operating_models";
  public static final String SAMPLING = "sampling";
  public static final String ESTIMATORS = "estimators";

  public static final Option REPLICATES =
      Option.integer("replicates", "How many populations to draw from each operating model.")
          .between(1, 1e6)
          .orElse(100);

  private StudyFile() {}

  /** Reads a file twice, because its operating models say what keys its sampling designs have. */
  public static Settings read(Run run, Path path) {
    Settings outline = run.readSettings(path, options(Option.any(SAMPLING, "Not yet checked.")));
    Map<String, Option> keys = new LinkedHashMap<>();
    Settings models = outline.child(OPERATING_MODELS);
    for (String name : models.keys()) {
      for (Option option : models.service(name, OperatingModel.class).samplingOptions()) {
        keys.putIfAbsent(option.name(), option);
      }
    }
    Option design =
        Option.group(
            SAMPLING,
            "Ways to sample a population, by name. The operating models give the keys.",
            keys.values().toArray(Option[]::new));
    return run.readSettings(path, options(Option.mapOf(design).orElse("{default: {}}")));
  }

  private static List<Option> options(Option sampling) {
    return List.of(
        Option.text("name", "The title of the report.").orElse("Simulation study"),
        REPLICATES,
        Option.mapOf(
                Option.service(
                    OPERATING_MODELS, "The known truths, by name.", OperatingModel.class))
            .required(),
        sampling,
        Option.path("model", "The model file of every estimator that names none."),
        Option.mapOf(
            Option.group(
                ESTIMATORS,
                "What is tested, by name. Without any model, a weighting scheme is applied once to"
                    + " the true proportions.",
                Option.path("model", "A model file. Its own data are not read."),
                Changes.LIKELIHOOD,
                Option.service("weighting", "For every composition series.", WeightingScheme.class),
                Changes.SET)),
        Option.mapOf(
            Option.group(
                "scenarios",
                "What is crossed with what, by name. By default each operating model is a"
                    + " scenario.",
                Option.text("operating_model", "The name of one.").required(),
                Option.listOf(Option.text(SAMPLING, "Names of designs; by default all.")),
                Option.listOf(Option.text(ESTIMATORS, "Names of estimators; by default all.")),
                Changes.SET)),
        Option.listOf(
                Option.text(
                    "quantities",
                    "What is scored: a total of the stock in the last year, a parameter by its"
                        + " label in parameters.csv, or one cell of a quantity, such as ssb[2000]."
                        + " depletion is the last spawning biomass over the first."))
            .orElse("[depletion, exploitation_rate, ssb]"),
        Option.text("yearly", "The total that is scored in every year.").orElse(Quantity.ABUNDANCE),
        Option.text(
            "featured",
            "The sampling design that the report shows in most detail; by default the first."));
  }
}
