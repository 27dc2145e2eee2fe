package org.otolith.bundles.population;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;

/** One fleet's part of a starting model file. */
record StartingFleet(StockData data, String name, TableLayout compositions, Table biology) {
  private static final Set<String> NOT_TEXT =
      Set.of("true", "false", "null", "yes", "no", "on", "off", "y", "n");

  String key() {
    return quoted(name);
  }

  boolean fishes() {
    return !rows(TableLayout.CATCH).rows().isEmpty();
  }

  boolean catchesByAge() {
    return rows(TableLayout.CATCH).has("age");
  }

  boolean hasCurve(boolean stateSpace) {
    return !(catchesByAge() && stateSpace)
        && (catchesByAge() || !rows(compositions).rows().isEmpty());
  }

  double totalCatch() {
    return rows(TableLayout.CATCH).rows().stream().mapToDouble(row -> row.number("catch", 0)).sum();
  }

  /** Returns its lines, given whether it catches most, and a fishery whose curve it may borrow. */
  List<String> lines(boolean stateSpace, boolean largest, Optional<String> sampled) {
    List<String> lines = new ArrayList<>();
    Table index = rows(TableLayout.INDEX);
    if (stateSpace && catchesByAge()) {
      List<Double> ages = Frame.distinct(rows(TableLayout.CATCH), "age");
      lines.add(
          "ages: [" + Row.format(ages.get(0)) + ", " + Row.format(ages.get(ages.size() - 1)) + "]");
      lines.add("fishing:");
      lines.add("  type: free");
      lines.add(
          "  intensity: {groups: "
              + groups(ages)
              + ", varies: {type: random-walk, correlation: estimate}}");
    } else if (fishes() && rows(TableLayout.EFFORT).has("effort")) {
      lines.add("fishing:");
      lines.add("  type: effort");
      lines.add(
          "  catchability: {varies: {type: random-walk, sd: 0.2}}  # CHECK: how fast it drifts");
    } else if (largest) {
      lines.add("fishing:");
      lines.add("  type: free");
      lines.add(
          "  intensity:  # CHECK: a weak prior on the usual F, for data that say little of scale");
      lines.add("    prior: {type: lognormal, median: 0.2, sd: 0.7}");
      lines.add("    varies: {type: deviations, sd: 1.5}");
    } else {
      lines.add(
          fishes()
              ? "fishing: free  # an intensity for each year"
              : "timing: 0.5  # CHECK: the fraction of the year gone when it samples");
    }
    if (hasCurve(stateSpace)) {
      lines.addAll(selectivity());
    } else if (!catchesByAge() && !index.has("age")) {
      lines.addAll(borrowedSelectivity(sampled));
    }
    if (fishes()) {
      lines.addAll(
          scalar(TableLayout.CATCH, "weight", stateSpace ? 0 : catchesByAge() ? 0.3 : 0.05));
    }
    if (!index.rows().isEmpty()) {
      lines.addAll(scalar(TableLayout.INDEX, "numbers", stateSpace ? 0 : 0.3));
      if (index.has("age")) {
        lines.add("  catchability: {groups: " + groups(Frame.distinct(index, "age")) + "}");
      }
    }
    if (!rows(compositions).rows().isEmpty()) {
      lines.addAll(composition());
    }
    return Stream.concat(Stream.of("  " + key() + ":"), lines.stream().map(line -> "    " + line))
        .toList();
  }

  /** Returns a logistic curve, with weak priors about where the fleet's samples begin. */
  private List<String> selectivity() {
    List<Row> rows =
        (rows(compositions).rows().isEmpty() ? rows(TableLayout.CATCH) : rows(compositions)).rows();
    boolean ages = rows.get(0).has("age");
    Map<Double, Double> lengths =
        biology.rows().stream()
            .filter(row -> ages && row.has("age") && row.has("length"))
            .collect(
                Collectors.groupingBy(
                    row -> row.number("age"),
                    Collectors.averagingDouble(row -> row.number("length"))));
    boolean atMeanLength =
        ages && rows.stream().allMatch(row -> lengths.containsKey(row.number("age")));
    double[] x =
        rows.stream()
            .mapToDouble(row -> row.number(ages ? "age" : "length"))
            .map(bin -> atMeanLength ? lengths.getOrDefault(bin, bin) : bin)
            .toArray();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "selectivity:", "  type: logistic  # or double-logistic, lognormal, gamma, free"));
    Samples.moments(x, rows.stream().mapToDouble(Samples::amount).toArray())
        .ifPresent(
            moments -> {
              double midpoint = Math.max(moments.mean() - moments.sd() / 2, moments.mean() / 2);
              lines.add("  midpoint: " + prior(midpoint, Math.min(0.5, moments.sd() / midpoint)));
              lines.add("  slope: " + prior(3 / moments.sd(), 0.7));
            });
    if (atMeanLength || (!ages && biology.has("age"))) {
      lines.add("selectivity_by: length");
    }
    return lines;
  }

  private static String prior(double median, double sd) {
    MathContext figures = new MathContext(2);
    return "{prior: {type: lognormal, median: %s, sd: %s}}"
        .formatted(
            BigDecimal.valueOf(median).round(figures).toPlainString(),
            BigDecimal.valueOf(sd).round(figures).toPlainString());
  }

  private List<String> borrowedSelectivity(Optional<String> sampled) {
    String why = "  # CHECK: it has no samples of its own";
    if (fishes() && sampled.isPresent()) {
      return List.of("selectivity_of: " + sampled.get() + why);
    }
    return biology.has("maturity") ? List.of("vulnerable: maturity" + why) : List.of();
  }

  /** Returns a series' lines. Without a cv column its SD is the one given, or for 0 estimated. */
  private List<String> scalar(TableLayout layout, String usualUnit, double sd) {
    Table table = rows(layout);
    List<String> lines = new ArrayList<>(List.of(layout.name() + ":"));
    Object stated = table.rows().get(0).cells().get("unit");
    if ("numbers".equals(stated) || "weight".equals(stated)) {
      lines.add("  unit: " + stated);
    } else {
      lines.add(
          "  unit: " + (table.has("age") ? "numbers" : usualUnit) + "  # CHECK: numbers or weight");
    }
    if (table.rows().stream().allMatch(row -> row.has("cv") || layout.valueColumn(row).isEmpty())) {
      lines.add("  sd: data  # the cv column");
    } else {
      lines.add(sd == 0 ? "  sd: estimate" : "  sd: " + sd + "  # CHECK: the SD of its logarithm");
    }
    where(layout).ifPresent(lines::add);
    return lines;
  }

  private List<String> composition() {
    Table table = rows(compositions);
    List<String> lines =
        new ArrayList<>(
            List.of(
                compositions.name() + ":",
                "  likelihood: multinomial",
                "  added_constant: 1.0e-4"));
    if (!table.has("ess")) {
      String scheme = table.has("n") || table.has("count") ? "capped, cap" : "fixed, size";
      lines.add("  weighting: {type: " + scheme + ": 50}  # CHECK: or francis, which tunes it");
    }
    where(compositions).ifPresent(lines::add);
    return lines;
  }

  /** Where a further column tells repeated rows apart, keeps its commonest value. */
  private Optional<String> where(TableLayout layout) {
    Table table = rows(layout);
    long cells = table.rows().stream().map(Row::cell).distinct().count();
    List<String> known =
        Stream.of(layout.keys(), layout.values(), layout.details()).flatMap(List::stream).toList();
    for (String column : table.columns()) {
      if (cells == table.rows().size()
          || known.contains(column)
          || !table.rows().stream().allMatch(row -> row.has(column))) {
        continue;
      }
      Map<String, List<Row>> parts =
          table.rows().stream()
              .collect(
                  Collectors.groupingBy(
                      row -> row.text(column), TreeMap::new, Collectors.toList()));
      if (parts.values().stream()
          .allMatch(part -> part.stream().map(Row::cell).distinct().count() == part.size())) {
        String commonest =
            Collections.max(parts.entrySet(), Comparator.comparing(part -> part.getValue().size()))
                .getKey();
        return Optional.of(
            "  where: {"
                + quoted(column)
                + ": "
                + quoted(commonest)
                + "}  # CHECK: its other rows are left out");
      }
    }
    return Optional.empty();
  }

  private Table rows(TableLayout layout) {
    return data.table(layout).filter(row -> row.text("fleet").equals(name));
  }

  /** Returns a group for each age, but one for the last two. */
  private static String groups(List<Double> ages) {
    return ages.stream().limit(Math.max(1, ages.size() - 1)).map(Row::format).toList().toString();
  }

  private static String quoted(String text) {
    if (text.matches("[A-Za-z][A-Za-z0-9_-]*")
        && !NOT_TEXT.contains(text.toLowerCase(Locale.ROOT))) {
      return text;
    }
    StringBuilder quoted = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean special =
          c == '"' || c == '\\' || Character.isISOControl(c) || c == 0x2028 || c == 0x2029;
      quoted.append(special ? String.format(Locale.ROOT, "\\u%04x", (int) c) : String.valueOf(c));
    }
    return quoted.append('"').toString();
  }
}
