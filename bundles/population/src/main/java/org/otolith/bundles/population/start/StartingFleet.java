package org.otolith.bundles.population.start;

import static org.otolith.bundles.population.start.Text.guess;
import static org.otolith.bundles.population.start.Text.prior;
import static org.otolith.bundles.population.start.Text.rounded;
import static org.otolith.bundles.population.start.Text.warning;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/** One fleet's part of a starting model file. */
record StartingFleet(Records fleet, Outline stock) {
  private static final double USUAL_F = 0.2;
  private static final String FOR_SCALE = ", for data that say little of the stock's size";

  List<String> lines() {
    if (countsYoung() && !canCountYoung()) {
      return List.of(
          warning(
              "  ",
              fleet.key()
                  + " seems by its name to count fish younger than the model's, and is left out. To"
                  + " fit it, give it here with its ages, in the years when they are in the"
                  + " model"));
    }
    List<String> lines = new ArrayList<>(fleet.fishes() ? fishing() : List.of(timing()));
    if (hasCurve()) {
      lines.addAll(selectivity());
    } else if (fleet.samples().isEmpty() || (fleet.fishes() && !fleet.catchesByAge())) {
      lines.addAll(borrowedSelectivity());
    }
    if (fleet.fishes()) {
      String own = fleet.name().toLowerCase(Locale.ROOT) + "_weight";
      if (stock.units().differs("catch_weight")) {
        lines.add("weight_column: weight");
      } else if (stock.biology().has(own) && !stock.units().differs(own)) {
        lines.add(guess("weight_column: " + Text.quoted(own), "it has the fleet's name"));
      }
      lines.addAll(scalar(TableLayout.CATCH, fleet.catchesByAge() ? 0.3 : 0.05));
    }
    if (fleet.has(TableLayout.INDEX)) {
      lines.addAll(scalar(TableLayout.INDEX, 0.3));
      lines.addAll(catchability());
    }
    if (fleet.has(fleet.compositions())) {
      lines.addAll(composition());
    }
    return Stream.concat(Stream.of("  " + fleet.key() + ":"), indented("    ", lines).stream())
        .toList();
  }

  private boolean hasFAtAge() {
    return stock.isStateSpace() && fleet.catchesByAge();
  }

  private boolean hasCurve() {
    return !hasFAtAge() && (fleet.catchesByAge() || fleet.has(fleet.compositions()));
  }

  private List<String> fishing() {
    boolean byEffort = fleet.followsEffort() && !hasFAtAge();
    CatchHistory.Gaps gaps = stock.history().gaps(fleet, byEffort);
    List<String> lines = new ArrayList<>(gaps.ofFleet());
    if (hasFAtAge()) {
      List<Double> ages = Records.distinct(fleet.rows(TableLayout.CATCH), "age");
      double first = Math.max(ages.get(0), stock.firstBin());
      lines.add(
          guess(
              "ages: [%s, %s]".formatted(Row.format(first), Row.format(stock.lastBin())),
              "age %s of the catch is taken to hold all older fish. If it does not, end these ages there"
                  .formatted(Row.format(ages.get(ages.size() - 1)))));
      lines.addAll(List.of("fishing:", "  type: free"));
      lines.add("  intensity:");
      lines.add(
          warning(
              "    groups: " + groups(ages, true),
              fleet.key()
                  + " is taken to fish its two oldest ages alike, which sets the stock's size. If the"
                  + " oldest escape it, the stock is larger: give them a group of their own, and let a"
                  + " survey's oldest ages share one catchability"));
      lines.add(
          "    varies: {type: random-walk, correlation: {prior: {type: beta, mean: 0.7, sd:"
              + " 0.2}}}");
    } else if (byEffort) {
      lines.addAll(List.of("fishing:", "  type: effort"));
      lines.add(
          guess("  catchability: {varies: {type: random-walk, sd: 0.2}}", "how fast it drifts"));
    } else if (gaps.someUnknown()) {
      lines.addAll(List.of("fishing:", "  type: free", "  intensity:"));
      lines.add(
          guess(
              "    varies: {type: random-walk, sd: 0.4}",
              "how far F moves in a year, which gives the unknown catches their uncertainty"));
      stock
          .history()
          .firstF(fleet, USUAL_F)
          .ifPresent(
              f ->
                  lines.add(
                      guess(
                          "    prior: " + Text.lognormal(f, 1),
                          "a weak one on its first F" + FOR_SCALE)));
    } else {
      lines.addAll(List.of("fishing:", "  type: free  # an intensity for each year"));
      stock
          .history()
          .usualYear(fleet)
          .ifPresent(
              year -> {
                lines.add(guess("  intensity:", "a weak prior on one year's F" + FOR_SCALE));
                lines.add("    for: {%d: %s}".formatted(year, prior(USUAL_F, 1)));
              });
    }
    lines.addAll(indented("  ", gaps.ofFishing()));
    return lines;
  }

  private String timing() {
    List<Row> rows = fleet.rows(TableLayout.INDEX).rows();
    double mean =
        rows.stream()
            .mapToDouble(
                row ->
                    row.cells().get("timing") instanceof Double t && t >= 0 && t <= 1
                        ? t
                        : Double.NaN)
            .average()
            .orElse(Double.NaN);
    return Double.isNaN(mean)
        ? guess("timing: 0.5", "the fraction of the year gone when it samples")
        : guess("timing: " + rounded(mean, 2), "the mean of the timing column");
  }

  /** Returns a logistic curve, with weak priors about where the fleet's samples begin. */
  private List<String> selectivity() {
    Shares shares = Shares.of(fleet);
    Map<Double, Double> lengths = stock.meanAtAge("length");
    boolean atMeanLength = shares.ofAges() && lengths.keySet().containsAll(shares.usual().keySet());
    DoubleUnaryOperator x = bin -> atMeanLength ? lengths.getOrDefault(bin, bin) : bin;
    double mean = shares.mean(x);
    double sd = Math.sqrt(shares.mean(bin -> Math.pow(x.applyAsDouble(bin) - mean, 2)));
    List<String> lines = new ArrayList<>(List.of("selectivity:"));
    Optional<Records> flatter = flatter();
    // Beside a survey that is taken to see every old fish, the data can say whether a fishery does.
    Optional<Records> flat =
        stock.fleets().stream()
            .filter(
                other ->
                    fleet.fishes()
                        && shares.ofAges()
                        && !other.fishes()
                        && other.has(TableLayout.AGE_COMP))
            .filter(other -> new StartingFleet(other, stock).flatter().isEmpty())
            .findFirst();
    boolean falls = sd > 1e-3 * mean && (flatter.isPresent() || flat.isPresent());
    lines.add(
        falls
            ? guess(
                "  type: double-logistic",
                flatter
                    .map(other -> "its samples have fewer old fish than those of " + other.key())
                    .orElseGet(
                        () ->
                            "it may miss old fish that "
                                + flat.orElseThrow().key()
                                + " sees; or logistic"))
            : setsTheStocksSize()
                ? warning(
                    "  type: logistic",
                    "no survey has samples, so nothing shows whether "
                        + fleet.key()
                        + " misses the oldest fish. It is taken not to; if it does, the stock is"
                        + " larger, and its selectivity is double-logistic")
                : guess(
                    "  type: logistic",
                    "if it misses the oldest fish, double-logistic, lognormal, gamma or free"));
    if (sd > 1e-3 * mean) {
      double midpoint = Math.max(mean - sd / 2, mean / 2);
      lines.add("  midpoint: " + prior(midpoint, Math.min(0.5, sd / midpoint)));
      lines.add("  slope: " + prior(3 / sd, 0.7));
      if (falls) {
        lines.add("  descent_midpoint: " + prior(mean + sd, Math.min(0.3, sd / mean)));
        lines.add("  descent_slope: " + prior(2 / sd, 0.5));
        lines.add(
            "  drop: {prior: {type: beta, mean: %s, sd: 0.2}}"
                .formatted(flatter.isPresent() ? 0.5 : 0.3));
      }
    }
    if (atMeanLength || (!shares.ofAges() && stock.byAge())) {
      lines.add("selectivity_by: length");
    }
    return lines;
  }

  /** Returns whether it is the first flat-topped fishery, where only fisheries are sampled. */
  private boolean setsTheStocksSize() {
    List<Records> sampled =
        stock.fleets().stream().filter(each -> each.samples().isPresent()).toList();
    return sampled.stream().allMatch(Records::fishes)
        && sampled.stream()
            .filter(each -> new StartingFleet(each, stock).flatter().isEmpty())
            .limit(1)
            .anyMatch(each -> each.name().equals(fleet.name()));
  }

  /** Returns a fleet whose samples plainly have more of the oldest fish. */
  private Optional<Records> flatter() {
    Shares shares = Shares.of(fleet);
    return stock.fleets().stream()
        .filter(other -> shares.fallsShortOf(Shares.of(other)))
        .findFirst();
  }

  /** Returns whether it is an index without samples, whose name says that it is of young fish. */
  private boolean countsYoung() {
    return !fleet.fishes()
        && fleet.samples().isEmpty()
        && (isOfAgeZero() || isNamed("recruits?|recruitment"));
  }

  private boolean isOfAgeZero() {
    return isNamed("yoy|young.of.(the.)?year|age.?0|0.?group");
  }

  private boolean canCountYoung() {
    return !isOfAgeZero() || stock.firstBin() == 0;
  }

  private boolean isNamed(String words) {
    return fleet
        .name()
        .toLowerCase(Locale.ROOT)
        .matches("(.*[^a-z0-9])?(" + words + ")([^a-z0-9].*)?");
  }

  private List<String> borrowedSelectivity() {
    if (countsYoung()) {
      String first = Row.format(stock.firstBin());
      return List.of(
          guess(
              "%s: [%s, %s]".formatted(stock.byAge() ? "ages" : "lengths", first, first),
              "by its name, it counts only the youngest fish"));
    }
    Optional<Records> sampled =
        stock.fleets().stream()
            .filter(other -> other.fishes() && new StartingFleet(other, stock).hasCurve())
            .findFirst();
    if (fleet.fishes() && sampled.isPresent()) {
      return List.of(
          guess("selectivity_of: " + sampled.get().key(), "it has no samples of its own"));
    }
    boolean mature = stock.biology().has("maturity");
    String why =
        "%s has no samples, so it is taken to %s %s. If it does not, give it a fixed selectivity, or its ages or lengths"
            .formatted(
                fleet.key(),
                fleet.fishes() ? "catch" : "count",
                mature ? "the mature fish" : "all fish alike");
    return List.of(guess(mature ? "vulnerable: maturity" : "", why, fleet.fishes()));
  }

  /**
   * Returns a series' lines. Without a cv column its SD is the one given, or is estimated near
   * that.
   */
  private List<String> scalar(TableLayout layout, double sd) {
    Table table = fleet.rows(layout);
    List<String> lines = new ArrayList<>(stock.units().lines(fleet, layout));
    if (table.rows().stream()
            .allMatch(row -> row.number("cv", 0) > 0 || row.number(layout.values().get(0)) == 0)
        && table.has("cv")) {
      lines.add("sd: data  # the cv column");
    } else if (stock.isStateSpace() && table.has("age")) {
      lines.add("sd: " + prior(sd, 0.7));
    } else if (layout.equals(TableLayout.INDEX)
        && stock.fleets().stream().anyMatch(each -> each.samples().isPresent())) {
      // Without samples, recruitment would follow the index and this SD would collapse.
      lines.add(guess("sd: " + prior(sd, 0.3), "the SD of its logarithm"));
    } else {
      lines.add(guess("sd: " + sd, "the SD of its logarithm"));
    }
    return series(layout, lines);
  }

  private List<String> catchability() {
    List<Double> ages = Records.distinct(fleet.rows(TableLayout.INDEX), "age");
    if (ages.isEmpty()) {
      return fleet.fishes()
          ? List.of()
          : List.of(
              guess(
                  "  catchability: estimate",
                  "1 if it measures the whole stock, which then sets its size"));
    }
    double oldest = ages.get(ages.size() - 1);
    if (oldest >= stock.lastBin()) {
      return List.of("  catchability: {groups: " + groups(ages, true) + "}");
    }
    // A plus group holds more fish than the fall over the ages before it would leave. The guess may
    // be wrong, so that age has a catchability of its own.
    NavigableMap<Double, Double> usual = Shares.of(fleet).usual();
    double previous = usual.getOrDefault(oldest - 1, Double.NaN);
    double fall = previous / usual.getOrDefault(oldest - 2, Double.NaN);
    boolean plus =
        fall < 1 && usual.getOrDefault(oldest, 0.0) > previous * fall / Math.sqrt(1 - fall);
    return List.of(
        guess(
            "  plus_group: " + plus, "whether age " + Row.format(oldest) + " holds all older fish"),
        "  catchability: {groups: " + groups(ages, false) + "}");
  }

  private List<String> composition() {
    Table table = fleet.rows(fleet.compositions());
    List<String> lines =
        new ArrayList<>(List.of("likelihood: multinomial", "added_constant: 1.0e-4"));
    if (!table.has("ess")) {
      String scheme = table.has("n") || table.has("count") ? "capped, cap" : "fixed, size";
      lines.add(guess("weighting: {type: " + scheme + ": 50}", "or francis, which tunes it"));
    }
    return series(fleet.compositions(), lines);
  }

  private List<String> series(TableLayout layout, List<String> keys) {
    List<String> lines = new ArrayList<>(List.of(layout.name() + ":"));
    lines.addAll(indented("  ", keys));
    fleet
        .where(layout)
        .ifPresent(where -> lines.add(guess("  where: " + where, "its other rows are left out")));
    return lines;
  }

  /** Returns a group for each of the model's ages among some, but perhaps one for the last two. */
  private String groups(List<Double> ages, boolean lastTwoAlike) {
    List<String> kept =
        ages.stream()
            .map(age -> Math.max(stock.firstBin(), Math.min(age, stock.lastBin())))
            .distinct()
            .map(Row::format)
            .toList();
    return kept.subList(0, Math.max(1, kept.size() - (lastTwoAlike ? 1 : 0))).toString();
  }

  private static List<String> indented(String margin, List<String> lines) {
    return lines.stream().map(line -> margin + line).toList();
  }
}
