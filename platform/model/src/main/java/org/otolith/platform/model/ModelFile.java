package org.otolith.platform.model;

import java.util.List;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.model.ProcessModel;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.model.build.CovariateStates;
import org.otolith.platform.model.build.WindowMeans;

/** The top-level keys of a model file. */
public final class ModelFile {
  static final Option DATA =
      Option.path("data", "The folder or workbook of data, relative to this file.").orElse(".");
  static final Option POPULATION =
      Option.service("population", "The process model.", ProcessModel.class).required();

  private ModelFile() {}

  /** Returns every key, given those that the process model has for a fleet. */
  public static List<Option> options(List<Option> fleetOptions) {
    return List.of(
        FileFormat.OPTION,
        Option.text("name", "The title of the report.").orElse("Stock assessment"),
        DATA,
        Option.group(
                "units",
                "The units of the data, for labels only.",
                Option.text("weight", "The unit of numbers times weight.").orElse("''"),
                Option.text("numbers", "The unit of numbers of fish.").orElse("''"),
                Option.text("length", "The unit of length.").orElse("''"))
            .orElse("{}"),
        Option.integer(
            "first_year", "The model's first year; by default the first with an observation."),
        Option.integer(
            "last_year", "The model's last year; by default the last with an observation."),
        Option.mapOf(Option.parameter("parameters", "The settings of shared parameters, by name."))
            .orElse("{}"),
        CovariateStates.OPTION,
        POPULATION,
        Option.mapOf(
                Option.group(
                    "fleets",
                    "Each fishery and survey, by its name in the data.",
                    fleetOptions.toArray(Option[]::new)))
            .required(),
        Option.choice(
                "process_errors",
                "Whether the states of processes are penalised parameters, or are integrated out.",
                "penalise",
                "integrate")
            .orElse("penalise"),
        Option.flag(
            "bias_correction", "Also reports each quantity's mean over the integrated states."),
        Option.choice(
            "peel_by",
            "Whether a retrospective peel ends all fleets in one year, as by default, or counts"
                + " back from each fleet's own last year.",
            "year",
            "fleet"),
        Option.listOf(
            Option.text(
                "approximation",
                "What the assessment that this model was imported from has, and this lacks. Every"
                    + " run warns of it.")),
        WindowMeans.OPTION,
        Option.group(
            "management",
            "What forecasts and advice assume, unless they are told otherwise.",
            Option.service(
                "recruitment",
                "What recruitment will be like; by default the model's own process.",
                RecruitmentScenario.class)),
        Option.group(
                "search",
                "Limits on the search for the optimum.",
                Option.integer(
                        "restarts", "How many jittered starts may follow a search that fails.")
                    .between(0, 1000)
                    .orElse(5),
                Option.integer("max_iterations", "The most steps of one search.")
                    .atLeast(1)
                    .orElse(5000))
            .orElse("{}"),
        Option.group(
                "reweighting",
                "When iterative weighting stops: once every change is within either tolerance.",
                Option.number("tolerance", "The change in a sample size that counts as none.")
                    .atLeast(0)
                    .orElse(0.1),
                Option.number("relative_tolerance", "The same, as a share of the sample size.")
                    .atLeast(0)
                    .orElse(0.001),
                Option.integer("max_refits", "The most refits.").between(0, 1000).orElse(25))
            .orElse("{}"));
  }

  /** Checks a model file. The keys of its fleets depend on its process model. */
  static Settings bind(Binder binder, Plugins plugins, Document document) {
    FileFormat.check(binder, document);
    ProcessModel model =
        document
            .serviceId("population")
            .flatMap(id -> plugins.find(ProcessModel.class, id))
            .orElseGet(
                () ->
                    binder
                        .bindKnown(document, List.of(POPULATION))
                        .service("population", ProcessModel.class));
    return binder.bind(document, options(model.fleetOptions()));
  }
}
