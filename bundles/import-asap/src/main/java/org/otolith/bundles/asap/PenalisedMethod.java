package org.otolith.bundles.asap;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.importing.ModelText;

/** ASAP's own model, with the file's lambdas, penalties and fixed values. */
record PenalisedMethod(AsapFile file, Biology biology, ModelText text, List<String> notes)
    implements Method {
  @Override
  public void introduce() {
    text.line(
            0,
            "# The model of an ASAP3 file. Ages are ASAP's classes, which count from 1. CVs and"
                + " sample")
        .line(
            0,
            "# sizes are in the tables. A bare number is a fixed parameter. NOTES.md lists what"
                + " differs.");
  }

  @Override
  public void population() {
    new Population(file, biology, text, notes).write();
  }

  @Override
  public boolean hasRecruitmentProcess() {
    return new Population(file, biology, text, notes).hasRecruitmentProcess();
  }

  @Override
  public void fishing(Fishery fishery) {
    Guess first = fishery.firstF();
    text.line(2, "fishing:").line(3, "type: free").line(3, "intensity:");
    if (!file.controls.fVaries || fishery.steps().applies()) {
      text.line(4, "varies: " + walk(file.controls.fVaries ? fishery.steps().sd() : 0));
      if (first.isHeld()) {
        text.line(
            4,
            first.estimated() ? "prior: " + first.prior() : "value: " + first.text(),
            "of the first year");
      }
      notes.add(
          fishery.name()
              + ": F is "
              + (file.controls.fVaries ? "a random walk" : "constant")
              + ", without ASAP's penalty above the largest F");
      return;
    }
    text.line(
        4,
        "upper: " + ModelText.number(file.controls.largestF > 0 ? file.controls.largestF : 5),
        "the largest F");
    if (first.isHeld() && fishery.catches().totals()[0] > 0) {
      text.line(4, "for: " + mapping(file.years.first(), first.text()));
    }
  }

  @Override
  public double weight(Series series) {
    return series.lambda();
  }

  @Override
  public boolean fitsTotals(Survey survey) {
    return survey.series().lambda() > 0
        && (!file.controls.catchabilityVaries || survey.steps().applies());
  }

  @Override
  public @Nullable String catchability(Survey survey) {
    Guess first = survey.catchability();
    if (!file.controls.catchabilityVaries) {
      return first.isHeld() ? first.text() : null;
    }
    notes.add(
        "the random walk of a catchability takes a step in every year, where ASAP's takes one for"
            + " each observation");
    return mapping(
        "value",
        first.estimated() ? null : first.text(),
        "prior",
        first.prior(),
        "varies",
        walk(survey.steps().sd()));
  }

  @Override
  public String compositionLikelihood() {
    return "multinomial";
  }

  private static String walk(double sd) {
    return mapping("type", "random-walk", "sd", sd);
  }
}
