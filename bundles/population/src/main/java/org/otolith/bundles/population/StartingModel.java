package org.otolith.bundles.population;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/** Writes a commented model file for a folder of data. Each guess is marked CHECK. */
final class StartingModel {
  private final StockData data;
  private final Table biology;
  private final List<StartingFleet> fleets;
  private final List<String> lines = new ArrayList<>();

  private StartingModel(StockData data, TableLayout biology, TableLayout compositions) {
    this.data = data;
    this.biology = data.table(biology);
    fleets =
        Stream.of(TableLayout.CATCH, TableLayout.INDEX, compositions)
            .flatMap(layout -> data.table(layout).rows().stream())
            .map(row -> row.text("fleet"))
            .distinct()
            .map(name -> new StartingFleet(data, name, compositions, this.biology))
            .toList();
  }

  static Optional<String> byAge(StockData data) {
    if (data.table(TableLayout.BIOLOGY).rows().isEmpty() || data.years().isEmpty()) {
      return Optional.empty();
    }
    boolean lengthsOnly =
        data.table(TableLayout.AGE_COMP).rows().isEmpty()
            && !data.table(TableLayout.LENGTH_COMP).rows().isEmpty();
    StartingModel model =
        new StartingModel(
            data,
            TableLayout.BIOLOGY,
            lengthsOnly ? TableLayout.LENGTH_COMP : TableLayout.AGE_COMP);
    boolean stateSpace =
        model.fleets.stream().anyMatch(StartingFleet::catchesByAge)
            && data.table(TableLayout.INDEX).has("age");
    model.begin("age-structured");
    if (lengthsOnly) {
      model.add(
          "  growth: {}  # a von Bertalanffy curve, estimated from the lengths; fix what you know");
    }
    if (!data.table(TableLayout.AGEING_ERROR).rows().isEmpty()) {
      model.add("  ageing_error: data");
    }
    if (stateSpace) {
      model.add(
          "  # Catches and surveys are by age, which is enough for a state-space model.",
          "  initial_abundance: free",
          "  recruitment: random-walk",
          "  survival_error: {sd: estimate}");
    } else {
      model.add("  initial_abundance: earlier-recruits  # or unfished, or free");
      model.recruitment();
    }
    return Optional.of(model.end(stateSpace));
  }

  static Optional<String> bySize(StockData data) {
    List<Double> edges = Frame.distinct(data.table(TableLayout.BIOLOGY_BY_LENGTH), "length");
    if (edges.size() < 2 || data.years().isEmpty()) {
      return Optional.empty();
    }
    StartingModel model =
        new StartingModel(data, TableLayout.BIOLOGY_BY_LENGTH, TableLayout.LENGTH_COMP);
    model.begin("size-structured");
    List<Row> increments = data.table(TableLayout.GROWTH_INCREMENTS).rows();
    double width = Frame.width(edges, 0);
    if (increments.isEmpty()) {
      model.add(
          "  # CHECK: there are no growth increments, so these are guesses. Put in what you know.",
          "  growth: {linf: %s, variance_intercept: %s, variance_slope: 0}"
              .formatted(
                  Row.format(edges.get(edges.size() - 1) + 2 * width), Row.format(width * width)));
    } else if (increments.stream().anyMatch(row -> row.number("increment", 1) == 0)) {
      model.add(
          "  growth: {increments: by-class}  # some increments are 0, so they are taken as changes"
              + " of class");
    }
    if (data.table(TableLayout.PRERECRUIT_SIZES).rows().isEmpty()) {
      model.add(
          "  recruit_sizes: {sd: "
              + Row.format(width / 2)
              + "}  # CHECK: the spread of recruits' lengths");
    }
    model.add("  initial_abundance: gamma  # or earlier-recruits, unfished or free");
    model.recruitment();
    return Optional.of(model.end(false));
  }

  private void begin(String type) {
    add(
        "# A starting model. Lines marked CHECK are guesses that the data could not settle.",
        "# docs/model-file.md has every key, and 'otolith plugins' lists the choices.",
        "format: 1",
        "name: Starting model",
        "data: .",
        "",
        "population:",
        "  type: " + type);
    if (biology.has("m")) {
      add("  natural_mortality: data  # column m of " + biology.name() + ".csv");
    } else {
      add(
          "  natural_mortality:",
          "    type: estimated",
          "    rate:",
          "      prior: {type: lognormal, median: 0.2, sd: 0.1}  # CHECK: this largely sets the"
              + " scale");
      if (Frame.observesSexes(data)) {
        add("      by_sex: true");
      }
    }
  }

  private void recruitment() {
    add(
        "  recruitment:",
        "    type: mean  # or ar1, random-walk, beverton-holt, ricker",
        "    sd: 1  # CHECK: to estimate it, also set process_errors to integrate");
  }

  private String end(boolean stateSpace) {
    add("", "fleets:");
    Optional<String> sampled =
        fleets.stream()
            .filter(fleet -> fleet.fishes() && fleet.hasCurve(stateSpace))
            .map(StartingFleet::key)
            .findFirst();
    double most = fleets.stream().mapToDouble(StartingFleet::totalCatch).max().orElse(0);
    fleets.forEach(
        fleet ->
            lines.addAll(fleet.lines(stateSpace, most > 0 && fleet.totalCatch() == most, sampled)));
    add(
        "",
        "process_errors: " + (stateSpace ? "integrate  # or penalise" : "penalise  # or integrate"),
        "");
    return String.join("\n", lines);
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }
}
