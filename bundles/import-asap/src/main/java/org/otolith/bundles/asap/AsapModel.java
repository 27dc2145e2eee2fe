package org.otolith.bundles.asap;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Row;
import org.otolith.api.importing.ModelText;

/** Writes the model file of an ASAP3 file's fleets. */
final class AsapModel {
  private final AsapFile file;
  private final Biology biology;
  private final Observations data;
  private final List<String> notes;
  private final ModelText text = new ModelText();
  private final Method method;
  private final Selectivities selectivities;

  AsapModel(
      AsapFile file, Biology biology, Observations data, List<String> notes, boolean stateSpace) {
    this.file = file;
    this.biology = biology;
    this.data = data;
    this.notes = notes;
    method =
        stateSpace
            ? new StateSpaceMethod(file, text, notes)
            : new PenalisedMethod(file, biology, text, notes);
    selectivities = new Selectivities(file, text, notes, !stateSpace);
  }

  String text() {
    method.introduce();
    text.line(0, "format: 1")
        .line(0, "name: " + ModelText.quoted(file.name))
        .line(0, "data: .")
        .line(0, "");
    text.line(0, "population:")
        .line(1, "type: age-structured")
        .keepingZeroWeights(biology.table())
        .line(1, "natural_mortality: data", "column m of biology.csv")
        .line(1, "spawning: " + mapping("timing", file.spawningTime))
        .line(1, "fbar_ages: " + file.fbarAges, "the ages of mean F, which do not affect the fit");
    method.population();
    text.line(0, "").line(0, "fleets:");
    file.fisheries.forEach(this::fishery);
    file.surveys.forEach(this::survey);
    selectivities.writeShared();
    noteTheRest();
    return text.management(method.hasRecruitmentProcess()).toString();
  }

  private void fishery(Fishery fishery) {
    String name = fishery.name();
    if (!data.hasTotals(name)
        || Arrays.stream(fishery.catches().totals()).allMatch(total -> total <= 0)) {
      notes.add(name + " never has a catch, so it does not fish");
      text.line(1, name + ":");
      selectivities.write(fishery);
      return;
    }
    heading(name, fishery.title());
    method.fishing(fishery);
    selectivities.write(fishery);
    if (fishery.releases()) {
      text.line(
          2,
          "vulnerable: "
              + biology.add(name + "_kept", (y, age) -> 1 - fishery.released()[y][age - 1]));
    }
    if (!fishery.ages().equals(file.ages)) {
      notes.add(
          name
              + ": as in ASAP, its catch counts only the ages "
              + fishery.ages()
              + ", though its selectivity may kill others");
    }
    double lambda = method.weight(fishery.catches());
    if (!(lambda > 0)) {
      notes.add(name + ": the catch has a lambda of 0, and is fitted loosely, with an sd of 10");
    }
    text.line(2, "weight_column: " + biology.weights(fishery.catchWeights(), name, fishery.ages()))
        .line(
            2,
            "catch: "
                + mapping(
                    "unit",
                    "weight",
                    "sd",
                    lambda > 0 ? spread(lambda) : ModelText.number(Population.LOOSE_SD)));
    compositions(name, fishery.ages(), null);
    discards(fishery);
  }

  /** Dead discards are a fleet of their own, which takes another part of the same F. */
  private void discards(Fishery fishery) {
    String name = fishery.discardName();
    if (!fishery.killsDiscards()) {
      if (data.hasTotals(name)) {
        notes.add(name + " is in the tables but not in the model, since no released fish die");
      }
      return;
    }
    String dying =
        biology.add(
            name + "_dying",
            (y, age) -> fishery.released()[y][age - 1] * fishery.releaseMortality());
    text.line(1, name + ":")
        .line(2, "fishing_of: " + fishery.name())
        .line(2, "selectivity_of: " + fishery.name())
        .line(2, "vulnerable: " + dying, "the proportion released, times release mortality")
        .line(
            2, "weight_column: " + biology.weights(fishery.discardWeights(), name, fishery.ages()));
    if (data.hasTotals(name) && method.weight(fishery.discards()) > 0) {
      text.line(
          2,
          "catch: " + mapping("unit", "weight", "sd", spread(method.weight(fishery.discards()))));
    }
    compositions(name, fishery.ages(), null);
    notes.add(
        name
            + " is a fleet that shares the F of "
            + fishery.name()
            + ", so the reported yield includes dead discards");
  }

  private void survey(Survey survey) {
    Survey.Design design = survey.design();
    String name = survey.name();
    boolean fitsTotals = method.fitsTotals(survey);
    boolean fitsAges = design.fitsAges() && data.hasAges(name);
    if (!design.used() || !data.hasTotals(name) || !(fitsTotals || fitsAges)) {
      notes.add(
          name
              + " is not in the model, since it "
              + (!design.used()
                  ? "is switched off; its data are in the tables"
                  : "has nothing to fit"));
      return;
    }
    heading(name, survey.title());
    sampling(design);
    String owner = design.fleet() > 0 ? file.fisheries.get(design.fleet() - 1).name() : name;
    if (design.fleet() > 0) {
      text.line(2, "selectivity_of: " + owner);
    } else {
      selectivities.write(survey);
    }
    if (fitsTotals) {
      if (design.inWeight()) {
        text.line(2, "weight_column: " + biology.weights(design.weights()));
      }
      text.line(
          2,
          "index: "
              + mapping(
                  "unit",
                  design.inWeight() ? "weight" : "numbers",
                  "sd",
                  spread(method.weight(survey.series())),
                  "catchability",
                  method.catchability(survey)));
    } else {
      notes.add(
          name
              + ": only its compositions are fitted, since its totals, or the changes in its"
              + " catchability, have a lambda of 0");
    }
    if (fitsAges && design.agesInWeight()) {
      text.line(
          1,
          ModelText.fleetName("", name + "_by_weight", file.names) + ":",
          "its compositions, which are in weight");
      sampling(design);
      text.line(2, "selectivity_of: " + owner)
          .line(2, "vulnerable: " + biology.weights(design.weights()));
    }
    if (fitsAges) {
      compositions(name, design.ages(), design.agesInWeight() ? name : null);
    }
  }

  private void sampling(Survey.Design design) {
    boolean mean = design.month() == -1;
    text.line(
        2,
        "timing: " + (mean ? "mean" : ModelText.number(Math.max(0, design.month() - 1) / 12)),
        "month " + Row.format(design.month()));
    if (!design.ages().equals(file.ages)) {
      text.line(2, "ages: " + design.ages());
    }
  }

  private void compositions(String name, Ages ages, @Nullable String nameInTable) {
    if (data.hasAges(name)) {
      text.line(
          2,
          "age_comp: "
              + mapping(
                  "likelihood",
                  method.compositionLikelihood(),
                  "plus_group",
                  ages.last() < file.ages.last() ? "false" : null,
                  "fleet",
                  nameInTable));
    }
  }

  private void heading(String name, String title) {
    text.line(1, name + ":", title.equals(name) ? "" : title);
  }

  /** A lambda has the effect of dividing the variance. */
  private static String spread(double lambda) {
    return lambda == 1 ? "data" : mapping("from_data", true, "times", 1 / Math.sqrt(lambda));
  }

  private void noteTheRest() {
    notes.add(
        "ASAP's files give neither units nor true ages; ages are the classes 1 to "
            + file.ages.last());
    notes.add(
        "phases are not carried over, nor the guesses of estimated numbers, F and catchability,"
            + " which start from the data");
    if (file.controls.ignoresGuesses) {
      notes.add("the file tells ASAP to ignore its guesses, but fixed parameters have them here");
    }
    if (file.fbarIsWeighted) {
      notes.add(
          "fbar is a plain mean over ages, but ASAP's reported F is weighted by numbers or"
              + " biomass");
    }
    if (file.controls.projects) {
      notes.add("the projection is not carried over; see 'otolith project'");
    }
    if (file.controls.samples) {
      notes.add("the MCMC settings are not carried over; see 'otolith sample'");
    }
  }
}
