package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.input.InputException;

/**
 * A stock's configuration: what model.cfg says, or else SAM's default. Fleets count from 0: those
 * of the catch, and then the surveys.
 *
 * @param components the surveys of spawning components, which the stock then lacks
 */
record Configuration(ConfigFile file, Stock stock, List<Survey> components) {
  /**
   * The sections whose only value that can be reproduced is the default, with what any other adds.
   */
  private static final List<List<String>> ONLY_DEFAULTS =
      List.of(
          List.of("obsLikelihoodFlag", "LN", "a likelihood of totals and proportions"),
          List.of("fracMixF", "0", "heavy tails in the steps of F"),
          List.of("fracMixN", "0", "heavy tails in survival"),
          List.of("fracMixObs", "0", "heavy tails in the observations"),
          List.of("logNMeanAssumption", "0", "processes about their mean or mode"),
          List.of("initState", "0", "a density for the first year"));

  Configuration {
    Span ages = stock.ages();
    if (file.entry("minAge", 0, ages.first()) != ages.first()
        || file.entry("maxAge", 0, ages.last()) != ages.last()) {
      throw new InputException(
          file.place(file.has("minAge") ? "minAge" : "maxAge"),
          "minAge and maxAge are not those of the catch, "
              + ages
              + "; cut the files to the ages that were assessed");
    }
  }

  /**
   * Components are marked in R. They come last, and all but the first have a key for their steps.
   */
  static Configuration of(ConfigFile file, Stock all) {
    List<Survey> surveys = all.surveys();
    int others =
        surveys.size() - (file.has("keyVarLogP") ? file.words("keyVarLogP").size() + 1 : 0);
    if (others < 0) {
      throw new InputException(
          file.place("keyVarLogP"),
          "$keyVarLogP is for more spawning components than there are surveys");
    }
    return new Configuration(
        file,
        new Stock(
            all.name(), all.fisheries(), all.sum(), all.biology(), surveys.subList(0, others)),
        surveys.subList(others, surveys.size()));
  }

  /** Returns what those of its options add that no model file can have. */
  List<String> unsupported() {
    List<String> all = new ArrayList<>();
    for (List<String> each : ONLY_DEFAULTS) {
      if (file.words(each.get(0)).stream()
          .anyMatch(word -> !word.equals(each.get(1)) && !word.equals("NA"))) {
        all.add(each.get(2) + " (" + each.get(0) + ")");
      }
    }
    if (file.entry("maxAgePlusGroup", 0, 1) == 0) {
      all.add("an oldest age that is no plus group (maxAgePlusGroup)");
    }
    return all;
  }

  /**
   * Returns a section's key for a fleet and age, or a default. An index without ages has the first.
   */
  int key(String section, int fleet, int age, int otherwise) {
    return file.has(section)
        ? file.key(section, fleet, Math.max(0, age - stock.ages().first()))
        : otherwise;
  }

  /** Returns the ages at which a catch fleet has a fishing mortality. */
  List<Integer> fishedAges(int fleet) {
    if (!file.has("keyLogFsta")) {
      return stock.fisheries().get(fleet).caughtAges();
    }
    List<Integer> ages =
        stock.ages().values().stream()
            .filter(age -> key("keyLogFsta", fleet, age, 0) >= 0)
            .toList();
    if (ages.isEmpty()) {
      throw new InputException(
          file.place("keyLogFsta"), "$keyLogFsta gives no age of " + fleetName(fleet) + " an F");
    }
    return ages;
  }

  Optional<Span> fbarAges() {
    if (!file.has("fbarRange")) {
      return Optional.empty();
    }
    Span ages = new Span(file.entry("fbarRange", 0, 0), file.entry("fbarRange", 1, -1));
    if (ages.first() > ages.last() || !stock.ages().covers(ages)) {
      throw new InputException(
          file.place("fbarRange"),
          "$fbarRange must be a first and a last age, within " + stock.ages());
    }
    return Optional.of(ages);
  }

  /** Returns whether a fleet's weights are variances, rather than relative precisions. */
  boolean weightsAreVariances(int fleet) {
    return file.entry("fixVarToWeight", file.words("fixVarToWeight").size() == 1 ? 0 : fleet, 0)
        == 1;
  }

  int catchFleets() {
    return stock.fisheries().size();
  }

  /** Returns how many catch fleets and surveys there are, less those of spawning components. */
  int fleets() {
    return catchFleets() + stock.surveys().size();
  }

  boolean isCatch(int fleet) {
    return fleet < catchFleets();
  }

  Survey survey(int fleet) {
    return stock.surveys().get(fleet - catchFleets());
  }

  String fleetName(int fleet) {
    return isCatch(fleet) ? stock.fisheries().get(fleet).name() : survey(fleet).fleet();
  }

  /**
   * Returns whether a fleet's missing cells count, as they do where the spread of its errors
   * depends on the states.
   */
  boolean countsMissingCells(int fleet) {
    return (isCatch(fleet) || survey(fleet).hasAges())
        && stock.ages().values().stream()
            .anyMatch(age -> key("predVarObsLink", fleet, age, -1) >= 0);
  }
}
