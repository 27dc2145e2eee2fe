package org.otolith.bundles.mse.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Regime;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.simulation.UnfishedBiomass;
import org.otolith.bundles.mse.simulation.World;

/** What an evaluation assumed, in sentences. */
record Assumptions(Settings file, Origin origin, World world) {
  List<String> sentences(List<String> sampling) {
    Regime regime = world.stock(0).regime();
    Settings fishing = file.child("fishing");
    List<String> items = new ArrayList<>();
    items.add(origin.account());
    items.add(
        text(
            "Every policy meets the same %d futures of %d years from %d, with the fishing pattern"
                + " of %s and the biology of %s.",
            world.simulations(),
            file.integer("years"),
            world.stock(0).year(),
            years(regime.fishingYears()),
            years(regime.biologyYears())));
    items.add(world.prospects().recruitmentInWords());
    items.add(world.prospects().processesInWords());
    items.addAll(regime.remarks());
    items.add(assessment());
    items.addAll(sampling);
    items.add(
        text(
            "The fleets take the quota unless that needs an F above %s.",
            Row.format(fishing.number("max_f"))));
    if (fishing.number("implementation_sd") > 0 || fishing.number("implementation_bias") != 1) {
      items.add(
          text(
              "They miss it by a factor with mean %s and a log SD of %s.",
              fishing.yaml("implementation_bias"), fishing.yaml("implementation_sd")));
    }
    UnfishedBiomass unfished = world.unfished();
    items.add(
        "Biomass is that of mature fish of both sexes. Without fishing it settles at a median of "
            + weight(unfished.level())
            + ", with a Monte Carlo error of "
            + weight(unfished.standardError())
            + ".");
    if (world.assumedUnfished() != unfished.level()) {
      items.add("The rules misjudge it as " + weight(world.assumedUnfished()) + ".");
    }
    return items;
  }

  String weight(double biomass) {
    return amount(biomass, origin.weightUnit());
  }

  /** Returns an amount to three significant digits, with its unit. */
  static String amount(double amount, String unit) {
    if (!Double.isFinite(amount)) {
      return "an unknown amount";
    }
    return (Numbers.significant(amount, 3) + " " + unit).strip();
  }

  static String text(String template, Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  private String assessment() {
    Settings settings = file.child("assessment");
    int every = settings.integer("every");
    String when =
        every == 1 ? "The quota is set every year" : "The quota is set every " + every + " years";
    return switch (settings.text("method")) {
      case "refit" ->
          when
              + " by refitting the assessment model to the real data and those simulated since. If"
              + " a refit fails, "
              + fallback(settings.text("fallback"));
      case "survey" ->
          when
              + " from the mean of a survey's last "
              + settings.integer("survey_years")
              + " value(s), with no model.";
      default ->
          text(
              "%s from the true biomass with an error, whose log has SD %s and a correlation of %s"
                  + " between years.",
              when, settings.yaml("sd"), settings.yaml("correlation"));
    };
  }

  private static String fallback(String rule) {
    String carried = "the last usable fit is carried forward by the catches taken.";
    return switch (rule) {
      case "last-quota" -> "the last quota stands.";
      case "carry-forward" -> carried;
      default ->
          "its estimates are still used if it reached an optimum that is merely flat; otherwise "
              + carried;
    };
  }

  private static String years(Years years) {
    return years.count() == 1 ? "" + years.last() : years.first() + " to " + years.last();
  }
}
