package org.otolith.bundles.population.fleets;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;

/**
 * Fits rows that have a sex in a model whose sexes are combined. Either the whole stock is of that
 * sex, as crab stocks often are, or the sexes are alike, and each is a fixed share of every age.
 */
public final class SexedRows {
  private final ModelContext context;
  private final Settings population;
  private final boolean combined;
  private final boolean anySexed;

  /** The sex of all the model's fish; empty if they are of both. */
  private final String stockSex;

  /** Whether the data leave no doubt of {@link #stockSex}. */
  private final boolean certain;

  public SexedRows(ModelContext context, Settings population, Table ofBiology, boolean combined) {
    this.context = context;
    this.population = population;
    this.combined = combined;
    Set<String> observed = sexes(TableLayout.OBSERVATIONS);
    Set<String> biology = sexes(ofBiology);
    Set<String> caught = sexes(List.of(TableLayout.CATCH));
    Set<String> named = new TreeSet<>(observed);
    named.remove("");
    anySexed = !named.isEmpty();
    if (combined && named.isEmpty()) {
      population.noEffect(
          "female_share", "the sexes are combined, so all mature fish count as spawners");
    }
    // Biology for both sexes shows that there are fish which no observation sees.
    certain = named.equals(biology) || (named.equals(observed) && biology.size() < 2);
    stockSex =
        named.size() == 1 && (certain || named.equals(caught)) ? named.iterator().next() : "";
  }

  /**
   * Returns the share of the model's fish that each row of a catch or an index is compared with.
   */
  public ToDoubleFunction<Row> shares(TableLayout table, String fleet, List<Row> rows) {
    List<Row> sexed = combined ? rows.stream().filter(row -> row.has("sex")).toList() : List.of();
    if (sexed.isEmpty() || isWholeStock(table, fleet, sexed)) {
      return row -> 1;
    }
    String sex = sexed.get(0).text("sex");
    if (table.equals(TableLayout.CATCH) && sexed.size() == rows.size()) {
      assume(
          table,
          fleet,
          sexed,
          "are of "
              + sex
              + "s only, but are taken from both sexes alike, as the model's are combined",
          true);
      return row -> 1;
    }
    double females = population.number("female_share");
    double share = sex.equals("female") ? females : 1 - females;
    assume(
        table,
        fleet,
        sexed,
        "are of "
            + sex
            + "s only, who are taken to be "
            + Row.format(Math.round(share * 1000) / 10.0)
            + "% of the fish at every age and length ("
            + population.path("female_share")
            + "), as the model's sexes are combined",
        true);
    return row -> row.has("sex") ? share : 1;
  }

  /** Says how a fleet's samples by sex are compared with the combined sexes. */
  public void assumeOfSamples(TableLayout table, FleetData fleet) {
    if (!anySexed) {
      return;
    }
    Map<Integer, Set<String>> byYear = new TreeMap<>();
    List<Row> rows = Samples.rows(context.data(), table, fleet.name(), fleet.settings());
    rows.forEach(row -> byYear.computeIfAbsent(row.year(), year -> new TreeSet<>()).add(sex(row)));
    for (Set<String> kind : List.of(Set.of("female"), Set.of("male"), Set.of("female", "male"))) {
      List<Row> own = rows.stream().filter(row -> kind.equals(byYear.get(row.year()))).toList();
      if (own.isEmpty() || isWholeStock(table, fleet.name(), own)) {
        continue;
      }
      if (kind.size() == 1) {
        assume(
            table,
            fleet.name(),
            own,
            "are of "
                + sex(own.get(0))
                + "s only, but are compared with both sexes, as the model's are combined",
            true);
      } else {
        record(
            Kind.POOLED,
            table,
            fleet.name(),
            own,
            "are summed over the sexes, as the model's are combined",
            false);
      }
    }
  }

  private boolean isWholeStock(TableLayout table, String fleet, List<Row> rows) {
    if (!stockSex.isEmpty()) {
      String others = certain ? "" : ", as are any rows that name no sex";
      assume(
          table,
          fleet,
          rows,
          "are of " + stockSex + "s only, so the whole stock is taken to be " + stockSex + others,
          !certain);
    }
    return !stockSex.isEmpty();
  }

  private void assume(
      TableLayout table, String fleet, List<Row> rows, String statement, boolean material) {
    record(Kind.INTERPRETED, table, fleet, rows, statement, material);
  }

  private void record(
      Kind kind,
      TableLayout table,
      String fleet,
      List<Row> rows,
      String statement,
      boolean material) {
    String key = population.path("sexes");
    context.assume(
        Assumption.of(kind, table.name(), "The " + table.name() + " rows of " + fleet, statement)
            .about(rows)
            .in(
                rows.stream()
                    .map(row -> Cell.ofYear(row.year()).withFleet(fleet))
                    .distinct()
                    .toList())
            .changedBy(key, "To model each sex, set " + key + " to separate.")
            .material(material));
  }

  /** Returns the sexes that some tables' rows name, with an empty one for rows that name none. */
  private Set<String> sexes(List<TableLayout> layouts) {
    Set<String> sexes = new TreeSet<>();
    for (TableLayout layout : layouts) {
      Supplier<String[]> named = () -> sexes(context.data().table(layout)).toArray(String[]::new);
      sexes.addAll(List.of(context.fromData(layout.name() + " sexes", String[].class, named)));
    }
    return sexes;
  }

  private Set<String> sexes(Table table) {
    Set<String> sexes = new TreeSet<>();
    if (combined) {
      table.rows().forEach(row -> sexes.add(sex(row)));
    }
    return sexes;
  }

  private static String sex(Row row) {
    return Objects.requireNonNullElse(row.cell().sex(), "");
  }
}
