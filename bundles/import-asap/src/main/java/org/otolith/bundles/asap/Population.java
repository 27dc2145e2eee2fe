package org.otolith.bundles.asap;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.importing.ModelText;

/** Writes ASAP's first year and its recruitment. */
record Population(AsapFile file, Biology biology, ModelText text, List<String> notes) {
  /** An SD of logs that only keeps a value finite where the data say nothing of it. */
  static final double LOOSE_SD = 10;

  private static final double LEAST_STEEPNESS = 0.21;

  void write() {

    firstYear();
    recruitment();
  }

  /** Returns whether the spread of recruitment is a real one, which a forecast can draw from. */
  boolean hasRecruitmentProcess() {
    return isPenalised() || !file.controls.recruitsVary;
  }

  private boolean isPenalised() {
    return file.controls.recruitsVary && file.controls.recruitLambda > 0;
  }

  /** Where deviations are free, the data cannot tell one curve from another. */
  private boolean hasCurve() {
    Guess steepness = file.controls.steepness;
    return (isPenalised() || !file.controls.recruitsVary)
        && (steepness.estimated() || steepness.value() < 1);
  }

  private void firstYear() {
    List<Guess> numbers = file.controls.firstNumbers;
    Guess oldest = numbers.get(numbers.size() - 1);
    boolean penalised = oldest.estimated() && oldest.penalty().applies();
    if (penalised) {
      notes.add(
          "the penalty on the first year's numbers leaves out age 1, and the sum of the logs of the"
              + " expected numbers that ASAP adds to it");
    }
    if (penalised && file.controls.towardsEquilibrium) {
      text.line(
          1,
          "initial_abundance: "
              + mapping(
                  "type",
                  "equilibrium",
                  "sd",
                  oldest.penalty().sd(),
                  "recruits",
                  hasCurve() ? "estimate" : null));
    } else if (penalised || !oldest.estimated()) {
      text.line(1, "initial_abundance:").line(2, "type: free").line(2, "numbers:").line(3, "for:");
      for (int age = 2; age <= numbers.size(); age++) {
        text.line(4, age + ": " + numbers.get(age - 1).text());
      }
    } else {
      text.line(1, "initial_abundance: free");
    }
  }

  /**
   * ASAP's R0 and steepness h rest on the last year's spawners per recruit, and ours on the first
   * year's. The curve is the same if (1 - h) / h times those, and h R0 / (5 h - 1), stay the same.
   */
  private void recruitment() {
    Controls controls = file.controls;
    double last = biology.spawnersPerRecruit(file.years.count() - 1);
    Guess unfished =
        controls.unfished.at(controls.unfished.value() / (controls.scaleIsRecruits ? 1 : last));
    text.line(1, "recruitment:");
    if (hasCurve()) {
      double theirs = Math.max(LEAST_STEEPNESS, Math.min(1, controls.steepness.value()));
      double ours =
          Math.max(
              LEAST_STEEPNESS,
              1 / (1 + last / biology.spawnersPerRecruit(0) * (1 - theirs) / theirs));
      double ratio = (theirs / (5 * theirs - 1)) / (ours / (5 * ours - 1));
      text.line(2, "type: beverton-holt")
          .line(2, "unfished: " + unfished.at(unfished.value() * ratio).text())
          .line(
              2,
              "steepness: "
                  + controls
                      .steepness
                      .at(ours)
                      .text(Math.max(0.3, Math.min(0.9, ours)), null, null),
              "ASAP's " + ModelText.number(theirs) + ", on the first year's biology");
      notes.add(
          "steepness and R0 rest on the first year's biology, not the last year's, and the first"
              + " year's recruits are free of the curve");
    } else {
      text.line(2, "type: mean", isPenalised() ? "a steepness of 1" : "");
      if (unfished.isHeld()) {
        text.line(2, "median: " + unfished.text());
      }
    }
    if (!controls.recruitsVary) {
      text.line(2, "sd: 0", "no deviations are estimated");
      return;
    }
    text.line(2, "sum_to_zero: true");
    if (isPenalised()) {
      spreads();
    } else {
      text.line(2, "sd: " + ModelText.number(LOOSE_SD), "all but free, for a lambda of 0");
      notes.add(
          "recruitment has a lambda of 0, so it has no stock-recruit curve and an sd of 10 that"
              + " leaves it all but free; forecasts resample its estimates, but set a real sd"
              + " before simulating");
    }
  }

  private void spreads() {
    double[] sds =
        Arrays.stream(file.controls.recruitCvs)
            .map(cv -> new Penalty(file.controls.recruitLambda, cv).sd())
            .toArray();
    List<Integer> starts =
        file.years.stream()
            .skip(1)
            .filter(year -> sds[year - file.years.first()] != sds[year - file.years.first() - 1])
            .boxed()
            .toList();
    String formula = "sqrt(log(1 + CV^2) / lambda)";
    if (starts.isEmpty()) {
      text.line(2, "sd: " + ModelText.number(sds[0]), formula);
      return;
    }
    text.line(2, "sd:", formula)
        .line(3, "value: " + ModelText.number(sds[0]))
        .line(3, "varies: " + mapping("type", "blocks", "starts", starts))
        .line(3, "for:");
    starts.forEach(
        year -> text.line(4, year + ": " + ModelText.number(sds[year - file.years.first()])));
  }
}
