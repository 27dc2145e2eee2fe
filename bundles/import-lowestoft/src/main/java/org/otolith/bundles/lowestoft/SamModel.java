package org.otolith.bundles.lowestoft;

import java.util.List;
import java.util.TreeSet;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.importing.ModelText;

/** Writes the model file of SAM's default configuration (Nielsen and Berg 2014). */
final class SamModel {
  private static final String HEAD =
      """
      # The state-space model that SAM fits by default (Nielsen and Berg 2014), for data imported
      # from Lowestoft files. A list of groups gives the first age of each group that shares a value.
      format: 1
      name: %s
      data: .
      %s
      population:
        type: age-structured
      %s  natural_mortality: data           # column m of biology.csv
        initial_abundance: free
        recruitment: random-walk
        survival_error: {sd: estimate}    # process error on log numbers at the older ages
        fbar_ages: %s                 # the ages of mean F, which do not affect the fit
        spawning: {timing: data}          # f_before_spawning and m_before_spawning of biology.csv

      fleets:
        %s:
          fishing:
            type: free
            intensity:
              # F at each age is a random walk, correlated among ages. The last two ages share one.
              groups: %s
              varies: {type: random-walk%s}
      %s    catch: {unit: numbers}
      """;
  private static final String BY_AGE =
      """
          index:
            unit: numbers
            catchability: {groups: %s}
            plus_group: %s
      """;
  private static final String WITHOUT_AGES =
      """
          # An index without ages follows spawning biomass, whenever the survey took place.
          timing: %s
          weight_column: %s
          index: {unit: weight}
      """;
  private static final String TAIL =
      """

      process_errors: integrate
      peel_by: fleet                      # retro counts back from each fleet's own last year
      """;

  private SamModel() {}

  static String text(Stock stock, StockData data, Span fbar, List<String> notes) {
    List<Integer> fished = stock.fishedAges();
    Span range = new Span(fished.get(0), fished.get(fished.size() - 1));
    if (fished.size() < range.count()) {
      notes.add(
          "ages that were never caught, between those that were, share the F of the age before;"
              + " SAM would give them none");
    }
    List<Integer> states = fished.subList(0, Math.max(1, fished.size() - 1));
    String ages = "    ages: " + pair(range) + "                   # no others were ever caught\n";
    StringBuilder text = new StringBuilder();
    text.append(
        HEAD.formatted(
            ModelText.quoted(stock.name()),
            years(stock.years(), data.years().orElseThrow()),
            new ModelText().keepingZeroWeights(data.table(TableLayout.BIOLOGY)),
            pair(fbar),
            Stock.CATCH_FLEET,
            states,
            states.size() > 1 ? ", correlation: estimate" : "",
            range.equals(stock.ages()) ? "" : ages));
    for (Survey survey : stock.surveys()) {
      Table rows =
          data.table(TableLayout.INDEX).filter(r -> r.text("fleet").equals(survey.fleet()));
      if (rows.rows().isEmpty()) {
        notes.add(survey.fleet() + " has no usable value, and is not in the model");
      } else {
        text.append(survey(survey, rows, stock));
      }
    }
    return text.append(TAIL).append(new ModelText().management(false)).toString();
  }

  private static String survey(Survey survey, Table rows, Stock stock) {
    Span model = stock.ages();
    String title =
        survey.title().equals(survey.fleet()) ? "" : "  # " + ModelText.printable(survey.title());
    String head = "  " + survey.fleet() + ":" + title + "\n";
    if (!survey.hasAges()) {
      return head
          + WITHOUT_AGES.formatted(Row.format(SpawnerIndex.timing(stock)), SpawnerIndex.COLUMN);
    }
    head += "    timing: " + Row.format(survey.timing()) + "\n";
    // The last two ages that the survey declares share a catchability, observed or not.
    int last = Math.min(survey.ages().last(), model.last());
    TreeSet<Integer> observed = new TreeSet<>();
    rows.rows().forEach(row -> observed.add((int) row.number("age")));
    List<Integer> groups =
        observed.stream().filter(age -> age < last || !observed.contains(last - 1)).toList();
    return head + BY_AGE.formatted(groups, observed.last() == model.last());
  }

  private static String years(Span declared, Years observed) {
    String first =
        declared.first() < observed.first() ? "first_year: " + declared.first() + "\n" : "";
    String last = declared.last() > observed.last() ? "last_year: " + declared.last() + "\n" : "";
    return first + last;
  }

  private static String pair(Span span) {
    return "[" + span.first() + ", " + span.last() + "]";
  }
}
