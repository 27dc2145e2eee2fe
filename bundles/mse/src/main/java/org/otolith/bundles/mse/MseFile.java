package org.otolith.bundles.mse;

import java.util.List;
import org.otolith.api.harvest.Prospects;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.harvest.Window;
import org.otolith.api.plugin.Option;

/** The keys of an evaluation's file. */
final class MseFile {
  static final List<Option> OPTIONS =
      List.of(
          Option.text("name", "The title of the report.").orElse("Management strategy evaluation"),
          Option.path(
              "posterior", "A run's folder or a CSV of draws, unless --posterior gives one."),
          Option.path(
              "model",
              "A model file. Without a posterior it is fitted, and the stocks are drawn from its"
                  + " covariance."),
          Option.path(
              "data", "The stock whose biology goes with a CSV of draws, unless --data gives one."),
          Option.text("weight_unit", "The unit of weight of a CSV of draws.").orElse("''"),
          Option.number(
                  "selectivity_reference",
                  "The age at which the selectivity in a CSV of draws is 1.")
              .positive()
              .orElse(7),
          Option.integer("simulations", "How many futures each policy meets.")
              .between(1, 100_000)
              .orElse(1000),
          Option.integer("years", "How long each future is.").between(1, 500).orElse(50),
          Window.FISHING,
          Window.BIOLOGY,
          Option.service(
                  "recruitment",
                  "What recruitment will be like. If it is not given, the model file's management"
                      + " comes before the default.",
                  RecruitmentScenario.class)
              .orElse("fitted"),
          Prospects.HOLD,
          Option.group(
                  "assessment",
                  "How managers learn the state of the stock.",
                  Option.choice(
                          "method",
                          "The true biomass with an error, a refit of the model to simulated data,"
                              + " or a survey's index.",
                          "error",
                          "refit",
                          "survey")
                      .orElse("error"),
                  Option.integer(
                          "every",
                          "The years from one assessment to the next. The quota holds in between.")
                      .atLeast(1)
                      .orElse(1),
                  Option.number("sd", "For error: the SD of the log of assessed over true biomass.")
                      .between(0, 3)
                      .orElse(0.16),
                  Option.number(
                          "correlation", "For error: its correlation from one year to the next.")
                      .between(-1, 1)
                      .orElse(0.7),
                  Option.choice(
                          "fallback",
                          "For refit: after a failure, use its estimates if only its Hessian is at"
                              + " fault and else carry forward; carry the last good fit forward by"
                              + " the catches; or keep the last quota.",
                          "best-available",
                          "carry-forward",
                          "last-quota")
                      .orElse("best-available"),
                  Option.text(
                      "fleet", "For survey: the fleet whose index is used, if there are several."),
                  Option.integer(
                          "survey_years", "For survey: how many of the last values are averaged.")
                      .atLeast(1)
                      .orElse(1))
              .orElse("{}"),
          Option.group(
                  "fishing",
                  "How the fleets take a quota.",
                  Option.number("max_f", "The highest F of females, at a selectivity of 1.")
                      .between(0, 100)
                      .orElse(3),
                  Option.choice(
                          "sex_ratio",
                          "Whether the males' share of fishing varies as it has, or stays at its"
                              + " recent mean.",
                          "varying",
                          "fixed")
                      .orElse("varying"),
                  Option.number(
                          "implementation_sd",
                          "The SD of the log of the catch sought over the quota.")
                      .between(0, 3)
                      .orElse(0),
                  Option.number(
                          "implementation_bias", "The mean of the catch sought over the quota.")
                      .between(0, 100)
                      .orElse(1))
              .orElse("{}"),
          Option.group(
                  "assumed_unfished",
                  "The unfished biomass that the rules are given, if it is misjudged. The"
                      + " statistics keep the true one.",
                  Option.number("biomass", "Its value.").positive(),
                  Option.service(
                      "recruitment",
                      "A scenario to simulate it under instead.",
                      RecruitmentScenario.class),
                  Option.number("times", "Multiplies it.").positive().orElse(1))
              .orElse("{}"),
          Option.number(
                  "risk_threshold",
                  "A year is at risk when biomass is below this share of the unfished.")
              .between(0, 1)
              .orElse(0.2),
          Option.listOf(
              Option.text(
                  "featured",
                  "The ids of up to four policies, which the report shows over time and future by"
                      + " future.")),
          Option.listOf(
                  Option.any(
                      "policies",
                      "Each has a rule and that rule's options, where a list makes a grid; and"
                          + " optionally an id and cases."))
              .required());

  private MseFile() {}
}
