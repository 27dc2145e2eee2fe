package org.otolith.bundles.lowestoft;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;

/** Writes the tables that a configuration takes as observations of a process. */
final class BiologyProcesses {
  /** SAM's field goes on for this many years after a table's last. */
  private static final int MARGIN = 10;

  /** SAM's bound on the precision of maturity. */
  private static final int MOST_PRECISION = 1000;

  /**
   * The sections of one kind of table: {@code model}, and its keys, which begin with {@code keys}.
   */
  private record Kind(Role role, String column, String model, String keys) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(Role.STOCK_WEIGHT, "weight", "stockWeightModel", "keyStockWeight"),
          new Kind(Role.CATCH_WEIGHT, "catch_weight", "catchWeightModel", "keyCatchWeight"),
          new Kind(Role.MATURITY, "maturity", "matureModel", "keyMature"),
          new Kind(Role.MORTALITY, "m", "mortalityModel", "keyMortality"));

  private final ConfigFile file;
  private final Stock stock;

  BiologyProcesses(Configuration configuration) {
    file = configuration.file();
    stock = configuration.stock();
  }

  Set<Role> roles() {
    return kinds().stream().map(Kind::role).collect(Collectors.toSet());
  }

  /** Writes the key {@code estimated_biology} of the population, if there is any. */
  void write(ModelText text, Set<String> lacking) {
    if (!kinds().isEmpty()) {
      text.line(1, "estimated_biology:", "columns of biology.csv that are observed with error");
    }
    for (Kind kind : kinds()) {
      if (file.entry(kind.model, 0, 0) > 2) {
        lacking.add("its kind of process for the " + kind.role.content() + " (" + kind.model + ")");
      }
      Map<String, YearByAge> tables = tables(kind);
      KeyedParameter levels = keyed(kind, "Mean", "_level", tables.keySet());
      KeyedParameter spreads =
          keyed(kind, "ObsVar", "_sd", kind.role == Role.MATURITY ? Set.of() : tables.keySet());
      tables.forEach(
          (column, table) -> {
            int last = stock.years().last();
            text.line(2, column + ":").line(3, "values:").line(4, "by_bin: true");
            levels
                .ties(column, stock.ages().values())
                .ifPresent(ties -> text.line(4, "for: " + ties));
            text.line(
                4,
                "varies: "
                    + ModelText.mapping(
                        "type",
                        "markov-field",
                        "oldest",
                        file.entry(kind.model, 0, 0) == 2 ? "estimate" : null,
                        "margin",
                        Math.max(0, table.nearest(last) + MARGIN - last)));
            text.line(
                3,
                kind.role == Role.MATURITY
                    ? "precision: {upper: " + MOST_PRECISION + "}"
                    : "sd: " + spreads.yaml(column, "estimate", false));
          });
    }
  }

  private List<Kind> kinds() {
    return KINDS.stream().filter(kind -> file.entry(kind.model, 0, 0) > 0).toList();
  }

  /** Returns a kind's files by their columns: one, or one for each catch fleet. */
  private Map<String, YearByAge> tables(Kind kind) {
    if (kind.role != Role.CATCH_WEIGHT) {
      return Map.of(kind.column, Objects.requireNonNull(stock.biology().get(kind.role)));
    }
    Map<String, YearByAge> tables = new LinkedHashMap<>();
    for (Fishery fishery : stock.fisheries()) {
      tables.put(
          fishery.weightColumn(),
          fishery
              .weights()
              .orElseThrow(
                  () ->
                      new InputException(
                          file.place(kind.model),
                          "$" + kind.model + " needs data, but " + kind.role.absence())));
    }
    return tables;
  }

  private KeyedParameter keyed(Kind kind, String ending, String name, Set<String> columns) {
    String section = kind.keys + ending;
    KeyedParameter parameter = new KeyedParameter(kind.column + name);
    List<Double> keys = file.numbers(section);
    Span ages = stock.ages();
    if (keys.size() < columns.size() * ages.count()
        || (!columns.isEmpty()
            && keys.stream()
                .limit((long) columns.size() * ages.count())
                .anyMatch(key -> key < 0))) {
      throw new InputException(
          file.place(file.has(section) ? section : kind.model),
          "$" + kind.model + " needs a key for each age in $" + section);
    }
    int row = 0;
    for (String column : columns) {
      int first = row++ * (keys.size() / columns.size());
      parameter.add(column, ages.values(), age -> keys.get(first + age - ages.first()).intValue());
    }
    return parameter;
  }
}
