package org.otolith.bundles.population.start;

import static org.otolith.bundles.population.start.Text.guess;
import static org.otolith.bundles.population.start.Text.rounded;
import static org.otolith.bundles.population.start.Text.warning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.importing.ModelText;

/** Writes a commented model file for a folder of data. Each guess is marked CHECK. */
public final class StartingModel {
  /** The SD of log recruitment where the data do not show it, and the least that is believed. */
  private static final double USUAL_SPREAD = 0.7;

  private static final double LEAST_SPREAD = 0.4;

  private final StockData data;
  private final Outline stock;
  private final List<Shares> samples;
  private final List<String> lines = new ArrayList<>();

  /** Whether recruitment is a random walk. */
  private boolean walks;

  private StartingModel(StockData data, TableLayout biology, TableLayout compositions) {
    this.data = data;
    stock = Outline.of(data, biology, compositions);
    samples =
        stock.fleets().stream().map(Shares::of).filter(each -> !each.byYear().isEmpty()).toList();
  }

  /** Returns an age-structured model, if there are weights at age and some observations. */
  public static Optional<String> byAge(StockData data) {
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
    model.begin("age-structured");
    if (lengthsOnly) {
      List<Double> edges = Records.distinct(data.table(TableLayout.LENGTH_COMP), "length");
      model.lines.addAll(StartingGrowth.lines(model.stock, edges.get(edges.size() - 1)));
    }
    if (!data.table(TableLayout.AGEING_ERROR).rows().isEmpty()) {
      model.add("  ageing_error: data");
    }
    if (model.stock.isStateSpace()) {
      model.stateSpace();
    } else {
      model.initialAbundance("earlier-recruits");
      model.recruitment();
    }
    return Optional.of(model.end());
  }

  /** Returns a size-structured model, if there are weights at length and some observations. */
  public static Optional<String> bySize(StockData data) {
    List<Double> edges = Records.distinct(data.table(TableLayout.BIOLOGY_BY_LENGTH), "length");
    if (edges.size() < 2 || data.years().isEmpty()) {
      return Optional.empty();
    }
    StartingModel model =
        new StartingModel(data, TableLayout.BIOLOGY_BY_LENGTH, TableLayout.LENGTH_COMP);
    model.begin("size-structured");
    List<Row> increments = data.table(TableLayout.GROWTH_INCREMENTS).rows();
    double width = edges.get(1) - edges.get(0);
    if (increments.isEmpty()) {
      model.add(
          warning(
              "  growth: {linf: %s, variance_intercept: %s, variance_slope: 0}"
                  .formatted(
                      Row.format(model.stock.lastBin() + 2 * width), Row.format(width * width)),
              "there are no growth increments, so growth is guessed from the length classes. Put in"
                  + " what you know"));
    } else if (increments.stream().anyMatch(row -> row.number("increment", 1) == 0)) {
      model.add(
          guess(
              "  growth: {increments: by-class}",
              "some increments are 0, so they are taken as changes of class"));
    }
    if (data.table(TableLayout.PRERECRUIT_SIZES).rows().isEmpty()) {
      model.add(
          guess(
              "  recruit_sizes: {sd: " + Row.format(width / 2) + "}",
              "the spread of recruits' lengths"));
    }
    model.initialAbundance("gamma");
    model.recruitment();
    return Optional.of(model.end());
  }

  private void begin(String type) {
    add(
        "# A starting model. Lines marked CHECK are guesses that the data could not settle, and"
            + " those",
        "# with a ! matter most. docs/model-file.md has every key; 'otolith plugins' lists the"
            + " choices.",
        "format: 1",
        "name: Starting model",
        "data: .");
    lines.addAll(stock.units().lines());
    lines.addAll(stock.history().lines());
    add("", "population:", "  type: " + type);
    if (sexes(stock.biology()) > 1 && observedSexes() == 1) {
      add(guess("  sexes: separate", "the biology has both sexes, and some data are of one"));
    }
    if (Records.hasRepeats(stock.biology().rows())) {
      add(
          warning(
              "  ",
              "the biology table has several rows for the same fish, as if for several stocks. A"
                  + " model has one stock, so keep one set of rows, and its fleets"));
    }
    if (stock.biology().has("m")) {
      add("  natural_mortality: data  # column m of " + stock.biology().name() + ".csv");
      return;
    }
    add(
        "  natural_mortality:",
        "    type: estimated",
        "    rate:",
        warning(
            "      prior: {type: lognormal, median: 0.2, sd: 0.1}",
            "the biology table has no column m, so natural mortality is guessed to be near 0.2."
                + " That largely sets the stock's size; put in what you know"));
    if (observedSexes() > 1) {
      add("      by_sex: true");
    }
  }

  /** Returns the most sexes that any table of observations names. */
  private long observedSexes() {
    return TableLayout.OBSERVATIONS.stream()
        .mapToLong(layout -> sexes(data.table(layout)))
        .max()
        .orElse(0);
  }

  private static long sexes(Table table) {
    return table.rows().stream()
        .filter(row -> row.has("sex"))
        .map(row -> row.text("sex"))
        .distinct()
        .count();
  }

  private void stateSpace() {
    walks = true;
    add("  # Catches and surveys are by age, which is enough for a state-space model.");
    boolean seesOldest =
        samples.stream().anyMatch(each -> each.usual().lastKey() >= stock.lastBin());
    add(
        seesOldest
            ? "  initial_abundance: free"
            : guess(
                "  initial_abundance: equilibrium",
                "no data tell the oldest ages apart; or end population.ages where the data do"),
        "  recruitment: random-walk",
        "  survival_error: {sd: " + Text.prior(0.1, 0.7) + "}");
  }

  /** Only samples from the first years can show what the stock was then; else the catches must. */
  private void initialAbundance(String fromSamples) {
    int first = stock.history().firstYear();
    boolean sampled =
        samples.stream()
            .anyMatch(each -> each.byYear().firstKey() <= first + stock.bins().size() / 2);
    if (sampled) {
      add(guess("  initial_abundance: " + fromSamples, "or unfished, equilibrium or free"));
    } else if (stock.history().beginsUnfished()) {
      add(
          guess(
              "  initial_abundance: unfished",
              "the first catches are small; if it was fished before " + first + ", equilibrium"));
    } else if (samples.isEmpty()) {
      add(
          warning(
              "  initial_abundance: equilibrium",
              "no samples show the stock in %d, and the catches do not start small, so it is taken to have long been fished as in that year. If fishing began then, make initial_abundance unfished"
                  .formatted(first)));
    } else {
      add(
          guess(
              "  initial_abundance: " + fromSamples,
              "no samples show the first years; if fishing began in " + first + ", unfished"));
    }
  }

  private void recruitment() {
    OptionalDouble spread = Shares.spreadOfYearClasses(samples);
    double sd = Math.max(LEAST_SPREAD, Math.ceil(10 * spread.orElse(USUAL_SPREAD)) / 10);
    add(
        "  recruitment:",
        guess("    type: mean", "or ar1, random-walk, beverton-holt, ricker"),
        guess(
            "    sd: " + rounded(sd, 2),
            (spread.isPresent()
                    ? "roughly that of the year classes in the samples"
                    : "a usual value")
                + "; to estimate it, also set process_errors to integrate"));
  }

  private String end() {
    add("", "fleets:");
    stock.fleets().forEach(fleet -> lines.addAll(new StartingFleet(fleet, stock).lines()));
    add(
        "",
        "process_errors: "
            + (stock.isStateSpace() ? "integrate  # or penalise" : "penalise  # or integrate"),
        new ModelText().management(!walks).toString());
    return String.join("\n", lines);
  }

  private void add(String... more) {
    lines.addAll(List.of(more));
  }
}
