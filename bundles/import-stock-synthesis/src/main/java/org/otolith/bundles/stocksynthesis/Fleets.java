package org.otolith.bundles.stocksynthesis;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.importing.ModelText;

/** Writes the model file's {@code fleets}. */
record Fleets(
    DataFile data,
    Optional<Control> control,
    Biology biology,
    Totals totals,
    List<Compositions> compositions,
    ModelText text,
    List<String> notes) {
  void write() {
    text.line(0, "").line(0, "fleets:");
    List<Layout.Fleet> sampled =
        data.layout.fleets().stream().filter(fleet -> !series(fleet).isEmpty()).toList();
    for (Layout.Fleet fleet : data.layout.fleets()) {
      if (!totals.hasCatch(fleet) && totals.index(fleet).isEmpty() && !sampled.contains(fleet)) {
        notes.add(fleet.name() + " has nothing to fit, and is not in the model");
        continue;
      }
      text.line(1, fleet.name() + ":");
      selectivity(fleet, sampled);
      totals(fleet);
      compositions(fleet, fleet.name());
      for (String name :
          series(fleet).stream().filter(name -> !name.equals(fleet.name())).toList()) {
        text.line(1, name + ":", "other samples of " + fleet.name())
            .line(2, "selectivity_of: " + fleet.name())
            .line(2, "timing: " + timingText(fleet));
        compositions(fleet, name);
      }
    }
  }

  private void selectivity(Layout.Fleet fleet, List<Layout.Fleet> sampled) {
    Optional<Layout.Fleet> alike =
        sampled.stream().min(Comparator.comparing(other -> other.fishes() != fleet.fishes()));
    if (sampled.contains(fleet)) {
      text.line(2, "selectivity: logistic");
    } else if (alike.isPresent()) {
      text.line(2, "selectivity_of: " + alike.get().name(), "a stand-in, for want of samples");
      notes.add(
          fleet.name()
              + " has no composition to fit, and borrows the selectivity of "
              + alike.get().name());
    } else {
      text.line(2, "ages: [1, " + data.layout.oldest() + "]", "a stand-in for a selectivity");
      notes.add("no fleet has a composition to fit, so all take every age from 1 alike");
    }
  }

  private void totals(Layout.Fleet fleet) {
    List<DataFile.Value> index = totals.index(fleet);
    boolean fishes = totals.hasCatch(fleet);
    DataFile.IndexKind kind = Totals.kind(data, fleet);
    boolean hasGaps = totals.yearsWithCatch(fleet) < data.layout.years().count();
    if (!fishes || (!fleet.allYear() && !index.isEmpty())) {
      text.line(2, "timing: " + timingText(fleet));
    }
    if (fishes || (!index.isEmpty() && kind.units() != 0)) {
      text.line(
          2,
          "weight_column: "
              + biology.weights(fleet, fishes || fleet.allYear() ? 0.5 : timing(fleet)));
    }
    if (fishes) {
      text.line(2, "fishing: " + (hasGaps ? "{type: free, missing_catch: closed}" : "free"))
          .line(
              2,
              "catch: "
                  + mapping("unit", fleet.catchInNumbers() ? "numbers" : "weight", "sd", "data"));
    }
    if (index.isEmpty()) {
      return;
    }
    double added = control.map(file -> file.tuning.addedSds().get(fleet.number())).orElse(0.0);
    double times = Math.max(0.01, 1 + added / Totals.meanSe(index));
    if (added != 0) {
      notes.add(
          fleet.name()
              + ": the "
              + ModelText.number(added)
              + " that is added to each SE of the index becomes a multiplier with the same mean"
              + " effect");
    }
    if (kind.errors() > 0) {
      notes.add(fleet.name() + ": the index is plain lognormal here");
    }
    Optional<Double> catchability =
        control.map(file -> file.tuning.catchabilities().get(fleet.number()));
    text.line(
        2,
        "index: "
            + mapping(
                "unit",
                kind.units() == 0 ? "numbers" : "weight",
                "likelihood",
                kind.errors() < 0 ? "normal-cv" : null,
                "sd",
                added == 0 ? "data" : mapping("from_data", true, "times", times),
                "catchability",
                catchability.orElse(null)));
  }

  private void compositions(Layout.Fleet fleet, String name) {
    compositions.stream()
        .filter(kind -> kind.series(fleet).contains(name))
        .forEach(kind -> text.line(2, kind.line(fleet)));
  }

  private List<String> series(Layout.Fleet fleet) {
    return compositions.stream().flatMap(kind -> kind.series(fleet).stream()).distinct().toList();
  }

  private String timingText(Layout.Fleet fleet) {
    return fleet.allYear() ? "mean" : ModelText.number(timing(fleet));
  }

  /** Returns the mean timing of a fleet's index, or else of its samples. */
  private double timing(Layout.Fleet fleet) {
    List<Double> indexed =
        totals.index(fleet).stream().map(row -> Layout.timing(row.month())).toList();
    List<Double> sampled =
        compositions.stream()
            .flatMap(kind -> kind.samples().stream())
            .filter(row -> row.fleet().equals(fleet))
            .map(row -> Layout.timing(row.month()))
            .toList();
    double mean =
        (indexed.isEmpty() ? sampled : indexed)
            .stream().mapToDouble(timing -> timing).average().orElse(0.5);
    if (Stream.concat(indexed.stream(), sampled.stream()).distinct().count() > 1) {
      notes.add(
          fleet.name()
              + ": its observations are of several months, and all are put in month "
              + ModelText.number(1 + 12 * mean));
    }
    return mean;
  }
}
