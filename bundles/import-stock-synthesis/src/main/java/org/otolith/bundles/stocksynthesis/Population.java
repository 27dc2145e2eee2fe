package org.otolith.bundles.stocksynthesis;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.otolith.api.importing.ModelText;

/** Writes the head of the model file and its {@code population}. */
record Population(
    Layout layout, Optional<Control> control, Biology biology, ModelText text, List<String> notes) {
  private static final double USUAL_SD = 0.6;

  /** Returns whether the model has the growth curve that length compositions need. */
  boolean write(String name, boolean fishedBefore, boolean misread, boolean hasLengths) {
    text.line(
            0,
            "# A model to start from, for data imported from Stock Synthesis. It is not the"
                + " original")
        .line(0, "# assessment: NOTES.md lists what differs. A bare number is a fixed parameter.")
        .line(0, "format: 1")
        .line(0, "name: " + ModelText.quoted(name))
        .line(0, "data: .")
        .line(0, "units: {weight: t, numbers: thousands, length: cm}")
        .line(0, "first_year: " + layout.years().first())
        .line(0, "last_year: " + layout.years().last())
        .line(0, "")
        .line(0, "population:")
        .line(1, "type: age-structured")
        .keepingZeroWeights(biology.table());
    if (layout.sexes() == 2) {
      text.line(1, "sexes: separate")
          .line(
              1,
              "female_share: "
                  + ModelText.number(control.map(file -> file.femaleShare).orElse(0.5)));
    }
    if (biology.has("m")) {
      text.line(1, "natural_mortality: data", "column m of biology.csv");
    } else {
      text.line(1, "natural_mortality: {type: fixed, rate: 0.2}", "a stand-in: set your own");
      notes.add(
          "natural mortality is a stand-in of 0.2, since no control file gives it in a form that is"
              + " read");
    }
    text.line(1, "spawning: " + mapping("timing", Layout.timing(layout.spawningMonth())));
    recruitment(fishedBefore);
    if (misread) {
      text.line(1, "ageing_error: data");
    }
    List<Growth> growth = control.map(file -> file.growth).orElse(List.of());
    boolean fitsLengths =
        hasLengths && growth.size() == layout.sexes() && growth.get(0).shape() == 1;
    if (fitsLengths) {
      growth(growth);
    } else if (hasLengths) {
      notes.add(
          "length compositions are in the tables but not in the model, which needs a von"
              + " Bertalanffy curve under population.growth");
    }
    return fitsLengths;
  }

  private void recruitment(boolean fishedBefore) {
    double sd = control.map(file -> file.recruitmentSd).filter(given -> given > 0).orElse(USUAL_SD);
    OptionalDouble steepness = control.map(file -> file.steepness).orElse(OptionalDouble.empty());
    boolean curved = steepness.orElse(1) < 1;
    text.line(
            1,
            "initial_abundance: "
                + (fishedBefore ? mapping("type", "equilibrium", "sd", sd) : "unfished"))
        .line(
            1,
            "recruitment: "
                + mapping(
                    "type",
                    curved ? "beverton-holt" : "mean",
                    "steepness",
                    curved ? steepness.getAsDouble() : null,
                    "sd",
                    sd));
    if (control.isEmpty()) {
      notes.add(
          "without a control file, recruitment varies about its median with a stand-in sd of "
              + USUAL_SD);
      return;
    }
    notes.add(
        "M, growth, maturity, steepness and the SD of recruitment are fixed at the control file's"
            + " initial values, even where it estimates them");
    notes.add(
        "the control file's selectivity, priors, time blocks, years of recruitment deviations and"
            + " bias adjustment are not carried over, nor is the forecast");
    if (steepness.isEmpty()) {
      notes.add("the stock-recruit curve is not the plain Beverton-Holt, and is not carried over");
    }
  }

  /**
   * The SD of length is the straight line through those at the reference ages, kept above 0 at age
   * 0.
   */
  private void growth(List<Growth> sexes) {
    ToDoubleFunction<Growth> slope =
        g -> (g.sd(g.oldLength()) - g.sd(g.youngLength())) / (g.oldLength() - g.youngLength());
    ToDoubleFunction<Growth> intercept =
        g -> {
          double smallest = g.linf() * -Math.expm1(-g.k() * (0.5 - g.t0()));
          return Math.max(
              g.sd(g.oldLength()) - slope.applyAsDouble(g) * g.oldLength(),
              g.linf() / 1000 - slope.applyAsDouble(g) * Math.min(0, smallest));
        };
    text.line(1, "growth:")
        .line(2, "linf: " + bySex(sexes, Growth::linf))
        .line(2, "k: " + bySex(sexes, Growth::k))
        .line(
            2,
            "t0: " + bySex(sexes, g -> g.t0() - 0.5),
            "less half a year, for lengths at mid-year")
        .line(2, "sd_intercept: " + bySex(sexes, intercept))
        .line(2, "sd_slope: " + bySex(sexes, slope));
  }

  private static String bySex(List<Growth> sexes, ToDoubleFunction<Growth> value) {
    double female = value.applyAsDouble(sexes.get(0));
    return sexes.size() == 1
        ? ModelText.number(female)
        : mapping("for", mapping("female", female, "male", value.applyAsDouble(sexes.get(1))));
  }
}
