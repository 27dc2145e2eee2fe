package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.otolith.api.importing.ModelText;

/** Writes how each catch fleet fishes, and what it does with its catch. */
final class SamFishing {
  private final Configuration configuration;
  private final Set<String> lacking;
  private final List<String> notes;
  private final KeyedParameter states = new KeyedParameter("f");
  private final KeyedParameter spread = new KeyedParameter("f_sd");

  SamFishing(Configuration configuration, Set<String> lacking, List<String> notes) {
    this.configuration = configuration;
    this.lacking = lacking;
    this.notes = notes;
    List<Integer> keys = new ArrayList<>();
    for (int fleet = 0; fleet < configuration.catchFleets(); fleet++) {
      keys.addAll(addKeys(fleet));
    }
    if (configuration.file().has("keyLogFsta")
        && !keys.equals(keys.stream().sorted().distinct().toList())) {
      lacking.add(
          "states of F that are shared by fleets or by ages apart, or are out of order (keyLogFsta)");
    }
  }

  void write(ModelText text, int fleet) {
    Stock stock = configuration.stock();
    Fishery fishery = stock.fisheries().get(fleet);
    text.line(2, "fishing:")
        .line(3, "type: free")
        .line(3, "intensity:")
        .line(4, "groups: " + states.starts(fishery.name()), "the ages that share an F")
        .line(4, "varies: " + varies(fleet));
    List<Integer> fished = configuration.fishedAges(fleet);
    Span range = new Span(fished.get(0), fished.get(fished.size() - 1));
    if (fished.size() < range.count() && configuration.file().has("keyLogFsta")) {
      lacking.add("ages without an F between those that have one (keyLogFsta)");
    } else if (fished.size() < range.count()) {
      notes.add(
          "ages that were never caught, between those that were, share the F of the age before; SAM"
              + " would give them none");
    }
    if (!range.equals(stock.ages())) {
      text.line(2, "ages: " + range.yaml(), "no others are fished");
    }
    if (configuration.catchFleets() > 1) {
      text.line(
          2,
          "years: " + stock.years().yaml(),
          "it fishes in all, with or without a catch of its own");
      fishery.weights().ifPresent(any -> text.line(2, "weight_column: " + fishery.weightColumn()));
    }
    if (fishery.landings().isPresent()) {
      text.line(
              2,
              "retention_column: " + fishery.landedShareColumn(),
              "the rest are discarded, and die")
          .line(2, "retained_weight_column: " + fishery.landedWeightColumn());
    }
  }

  /** Returns the keys of the fleet's states. */
  private List<Integer> addKeys(int fleet) {
    String name = configuration.fleetName(fleet);
    List<Integer> fished = configuration.fishedAges(fleet);
    // By default the last two ages share a state.
    int lastState = fished.get(Math.max(0, fished.size() - 2));
    states.add(
        name, fished, age -> configuration.key("keyLogFsta", fleet, age, Math.min(age, lastState)));
    spread.add(name, states.starts(name), age -> configuration.key("keyVarF", fleet, age, fleet));
    return states.starts(name).stream().map(age -> states.key(name, age)).toList();
  }

  private String varies(int fleet) {
    String name = configuration.fleetName(fleet);
    int correlation = configuration.file().entry("corFlag", fleet, 2);
    int groups = states.starts(name).size();
    if (correlation > 3 || (correlation == 3 && configuration.catchFleets() > 1)) {
      lacking.add("its correlation of F among ages (corFlag " + correlation + ")");
    }
    String sd = spread.yaml(name, "0", false);
    return correlation == 3
        ? "separable"
        : ModelText.mapping(
            "type",
            "random-walk",
            "sd",
            sd.equals("estimate") ? null : sd,
            "correlation",
            correlation > 0 && groups > 1 ? "estimate" : null,
            "correlation_among",
            correlation == 1 && groups > 2 ? "all" : null);
  }
}
