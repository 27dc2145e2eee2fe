package org.otolith.bundles.lowestoft;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;

/** Writes the keys of each catch fleet's series and of each survey's. */
final class SamSeries {
  private final Configuration configuration;
  private final ConfigFile file;
  private final StockData data;
  private final Set<String> lacking;
  private final KeyedParameter spread = new KeyedParameter("observation_sd");
  private final KeyedParameter catchability = new KeyedParameter("catchability");
  private final KeyedParameter power = new KeyedParameter("power");
  private final KeyedParameter variancePower = new KeyedParameter("variance_power");
  private final KeyedParameter neighbours = new KeyedParameter("neighbours");

  SamSeries(Configuration configuration, StockData data, Set<String> lacking) {
    this.configuration = configuration;
    this.data = data;
    this.lacking = lacking;
    file = configuration.file();
    for (int fleet = 0; fleet < configuration.fleets(); fleet++) {
      addKeys(fleet);
    }
  }

  /** Returns those of a fleet's rows that have a value. */
  List<Row> rows(int fleet) {
    TableLayout table = configuration.isCatch(fleet) ? TableLayout.CATCH : TableLayout.INDEX;
    return data.table(table)
        .filter(
            row ->
                row.text("fleet").equals(configuration.fleetName(fleet))
                    && table.valueColumn(row).isPresent())
        .rows();
  }

  /** Returns whether each of a fleet's observations has a spread. */
  boolean hasSpreads(int fleet) {
    return spread.hasAll(configuration.fleetName(fleet));
  }

  void writeCatch(ModelText text, int fleet) {
    text.line(2, "catch:").line(3, "unit: numbers");
    writePart(text, List.of(fleet));
    List<Integer> caught = ages(fleet);
    if (!caught.isEmpty()
        && Collections.max(caught) < Collections.max(configuration.fishedAges(fleet))) {
      text.line(3, "plus_group: false");
    }
    new CatchScaling(configuration)
        .yaml()
        .ifPresent(scale -> text.line(3, "scale: " + scale, "misreporting"));
    writeErrors(text, fleet);
  }

  void writeSum(ModelText text, List<Integer> summed) {
    text.line(1, Stock.SUM_FLEET + ":")
        .line(2, "catch:")
        .line(3, "unit: numbers")
        .line(
            3,
            "sum_of: " + summed.stream().map(configuration::fleetName).toList(),
            "with their errors");
    writePart(text, summed);
    writeMissing(text, TableLayout.CATCH, Stock.SUM_FLEET);
  }

  private void writePart(ModelText text, List<Integer> fleets) {
    if (fleets.stream()
        .anyMatch(fleet -> configuration.stock().fisheries().get(fleet).landings().isPresent())) {
      text.line(3, "part: all", "landings and discards");
    }
  }

  private void writeMissing(ModelText text, TableLayout table, String fleet) {
    List<Row> rows = data.table(table).filter(row -> row.text("fleet").equals(fleet)).rows();
    DoubleSummaryStatistics observed =
        rows.stream()
            .filter(row -> table.valueColumn(row).isPresent())
            .mapToDouble(row -> row.number("age"))
            .summaryStatistics();
    if (rows.stream()
        .filter(row -> table.valueColumn(row).isEmpty())
        .mapToDouble(row -> row.number("age"))
        .anyMatch(age -> age >= observed.getMin() && age <= observed.getMax())) {
      text.line(3, "missing: states", "as SAM integrates out the empty cells");
    }
  }

  void writeSurvey(ModelText text, int fleet) {
    Survey survey = configuration.survey(fleet);
    String name = survey.fleet();
    text.line(1, name + ":", survey.title().equals(name) ? "" : survey.title());
    String timing = "timing: " + Row.format(survey.timing());
    int measure = survey.hasAges() ? -1 : file.entry("keyBiomassTreat", fleet, 0);
    switch (measure) {
      case -1 -> text.line(2, timing).line(2, "index:").line(3, "unit: numbers");
      case 2 ->
          text.line(
                  2, "catch_of: " + configuration.fleetName(0), "an index of the fishable biomass")
              .line(2, "timing: 0.5")
              .line(2, "index:")
              .line(3, "unit: weight")
              .line(3, "relative_to: sum");
      case 5, 6 ->
          text.line(2, timing)
              .line(2, "index:")
              .line(3, "unit: " + (measure == 5 ? "weight" : "numbers"));
      default -> text.line(2, "index:").line(3, "of: spawners").line(3, "unit: weight");
    }
    if (measure == 2) {
      writePart(text, List.of(0));
    }
    if (!List.of(-1, 0, 2, 5).contains(measure)
        || (measure == 2 && configuration.catchFleets() > 1)) {
      lacking.add("what " + name + " is an index of (keyBiomassTreat " + measure + ")");
    }
    optional(text, "catchability", catchability.yaml(name, "1", survey.hasAges()));
    if (power.hasAny(name) && measure != 5) {
      text.line(3, "power: " + power.yaml(name, "1", false));
    }
    if (survey.hasAges()) {
      int oldest = configuration.stock().ages().last();
      int last = ages(fleet).get(ages(fleet).size() - 1);
      boolean declared =
          last == Math.min(survey.ages().last(), oldest)
              && file.entry("maxAgePlusGroup", fleet, 0) == 1;
      text.line(3, "plus_group: " + (last == oldest || declared));
    }
    writeErrors(text, fleet);
  }

  private void writeErrors(ModelText text, int fleet) {
    String name = configuration.fleetName(fleet);
    List<Row> rows = rows(fleet);
    Predicate<String> has = column -> rows.stream().anyMatch(row -> row.has(column));
    if (!rows.stream().allMatch(row -> row.has(CellSpreads.SD))) {
      if (!spread.hasAll(name)) {
        throw new InputException(
            file.place("keyVarObs"), "$keyVarObs has no key for an age that " + name + " observes");
      }
      optional(text, "sd", spread.yaml(name, "", false));
    }
    if (has.test(CellSpreads.SD)) {
      text.line(3, "sd_column: " + CellSpreads.SD, "from the variances of " + CellSpreads.FILE);
    }
    if (has.test(CellSpreads.PRECISION)) {
      text.line(
          3, "precision_column: " + CellSpreads.PRECISION, "the weights of " + CellSpreads.FILE);
    }
    if (has.test(CellSpreads.FACTOR)) {
      String factors =
          rows.stream()
              .filter(row -> row.has(CellSpreads.FACTOR))
              .map(row -> row.text(CellSpreads.FACTOR))
              .distinct()
              .sorted()
              .map(
                  factor ->
                      factor
                          + ": "
                          + (isInOtherFleets(fleet, factor)
                              ? "{shared: " + factor + "}"
                              : "estimate"))
              .collect(Collectors.joining(", ", "{", "}"));
      text.line(
          3, "sd_factors: " + ModelText.mapping("column", CellSpreads.FACTOR, "factors", factors));
    }
    if (variancePower.hasAny(name)) {
      text.line(3, "variance_power: " + variancePower.yaml(name, "2", false));
      if (isMixed(fleet)) {
        lacking.add(
            "a variance that follows the prediction in only some cells of "
                + name
                + " (predVarObsLink)");
      }
      writeMissing(
          text, configuration.isCatch(fleet) ? TableLayout.CATCH : TableLayout.INDEX, name);
    }
    if (structure(fleet).equals("US") && ages(fleet).size() > 1) {
      text.line(3, "correlation: unstructured");
    } else if (structure(fleet).equals("AR") && neighbours.hasAny(name)) {
      text.line(
          3, "correlation: {type: ar1, neighbours: " + neighbours.yaml(name, "0.5", false) + "}");
      if (!neighbours.hasAll(name)) {
        lacking.add("correlated errors of " + name + " between ages without a key (keyCorObs)");
      }
    } else if (!structure(fleet).equals("ID") && ages(fleet).size() > 1) {
      lacking.add("the correlation of the errors of " + name + " (obsCorStruct)");
    }
  }

  private void addKeys(int fleet) {
    String name = configuration.fleetName(fleet);
    List<Integer> ages = ages(fleet);
    List<Integer> fitted =
        rows(fleet).stream()
            .filter(row -> !row.has(CellSpreads.SD))
            .map(row -> (int) row.number("age", -1))
            .distinct()
            .sorted()
            .toList();
    spread.add(name, fitted, age -> configuration.key("keyVarObs", fleet, age, fleet));
    variancePower.add(
        name, fitted, age -> age < 0 ? -1 : configuration.key("predVarObsLink", fleet, age, -1));
    if (!configuration.isCatch(fleet)) {
      // By default the last two ages that a survey declares share a catchability, observed or not.
      int last =
          Math.min(configuration.survey(fleet).ages().last(), configuration.stock().ages().last());
      catchability.add(
          name,
          ages,
          age ->
              configuration.key("keyLogFpar", fleet, age, 1000 * fleet + Math.min(age, last - 1)));
      power.add(name, ages, age -> configuration.key("keyQpow", fleet, age, -1));
    }
    boolean linked = structure(fleet).equals("AR") && ages.size() > 1;
    neighbours.add(
        name,
        linked ? new Span(ages.get(0), ages.get(ages.size() - 1) - 1).values() : List.of(),
        age -> configuration.key("keyCorObs", fleet, age, -1));
  }

  /**
   * Returns whether one of a fleet's spreads is used in two ways. SAM's parameter is a variance
   * where that follows the prediction and an SD elsewhere, and the model's is a CV throughout such
   * a fleet.
   */
  private boolean isMixed(int fleet) {
    String name = configuration.fleetName(fleet);
    Map<Integer, Boolean> follows = new HashMap<>();
    for (Row row : rows(fleet).stream().filter(each -> !each.has(CellSpreads.SD)).toList()) {
      int age = (int) row.number("age", -1);
      if (row.has(CellSpreads.PRECISION) || row.has(CellSpreads.FACTOR)) {
        return true;
      }
      follows.put(spread.key(name, age), variancePower.key(name, age) >= 0);
    }
    for (int other = 0; other < configuration.fleets(); other++) {
      String user = configuration.fleetName(other);
      for (int age : ages(other)) {
        Boolean here = follows.get(spread.key(user, age));
        if (here != null
            && (!variancePower.hasAny(user) || here != variancePower.key(user, age) >= 0)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isInOtherFleets(int fleet, String factor) {
    return IntStream.range(0, configuration.fleets())
        .filter(other -> other != fleet)
        .boxed()
        .flatMap(other -> rows(other).stream())
        .anyMatch(row -> factor.equals(row.cells().get(CellSpreads.FACTOR)));
  }

  /** Returns the ages that a fleet observes; -1 for an index without ages. */
  private List<Integer> ages(int fleet) {
    return rows(fleet).stream()
        .map(row -> (int) row.number("age", -1))
        .distinct()
        .sorted()
        .toList();
  }

  private String structure(int fleet) {
    List<String> all = file.words("obsCorStruct");
    return fleet < all.size() && !all.get(fleet).equals("NA") ? all.get(fleet) : "ID";
  }

  private static void optional(ModelText text, String key, String yaml) {
    if (!yaml.equals("estimate")) {
      text.line(3, key + ": " + yaml);
    }
  }
}
