package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.importing.ModelText;
import org.otolith.api.plugin.Settings;

/** A stock's tags and surveys of spawning components, which are observations of their own kinds. */
final class FurtherData {
  static final String TAGS = "tags.csv";

  private static final String RECAPTURES = "tag_recaptures";
  private static final String COMPONENTS = "spawning_components";

  private FurtherData() {}

  static Table tags(Optional<Path> file, Settings options) {
    List<Row> rows = new ArrayList<>();
    for (Row row :
        file.map(
                own ->
                    options.numberTable(
                        own,
                        List.of("ReleaseY", "RecaptureY", "Yearclass", "Nscan", "R", "r", "Type")))
            .orElse(List.of())) {
      rows.add(
          Row.of(
              "year",
              row.number("RecaptureY"),
              "release_year",
              row.number("ReleaseY"),
              "release_age",
              row.number("ReleaseY") - row.number("Yearclass"),
              "released",
              Math.floor(row.number("R")),
              "scanned",
              Math.floor(row.number("Nscan")),
              "recaptured",
              row.number("r", Double.NaN),
              "type",
              row.number("Type")));
    }
    return new Table(
        RECAPTURES,
        List.of("year", "release_year", "release_age", "released", "scanned", "recaptured", "type"),
        rows);
  }

  /** What such a survey gives as ages are the periods of its season. */
  static Table components(List<Survey> surveys) {
    List<Row> rows = new ArrayList<>();
    for (Survey survey : surveys) {
      for (int year : survey.years().values()) {
        for (int period : survey.ages().values()) {
          double value = survey.at(year, period, Integer.MAX_VALUE);
          if (value > 0) {
            rows.add(
                Row.of(
                    "year", year, "component", survey.fleet(), "period", period, "value", value));
          }
        }
      }
    }
    return new Table(COMPONENTS, List.of("year", "component", "period", "value"), rows);
  }

  /** Writes the key {@code observations} of the population, if there are any. */
  static void write(
      ModelText text, Configuration configuration, StockData data, Set<String> lacking) {
    boolean tags = data.tables().containsKey(RECAPTURES);
    if (tags || !configuration.components().isEmpty()) {
      text.line(1, "observations:");
    }
    if (tags) {
      text.line(
          2,
          "tags: {type: tag-recaptures, fish_per_unit: 1000}",
          "SAM takes the catch to be in thousands");
    }
    if (!configuration.components().isEmpty()) {
      writeComponents(text, configuration, lacking);
    }
  }

  private static void writeComponents(
      ModelText text, Configuration configuration, Set<String> lacking) {
    List<Survey> surveys = configuration.components();
    int first = configuration.fleets();
    KeyedParameter spread = new KeyedParameter("component_sd");
    KeyedParameter steps = new KeyedParameter("component_step_sd");
    for (int i = 0; i < surveys.size(); i++) {
      int fleet = first + i;
      spread.add(
          surveys.get(i).fleet(),
          List.of(0),
          age -> configuration.key("keyVarObs", fleet, -1, fleet));
      steps.add(
          surveys.get(i).fleet(),
          i == 0 ? List.of() : List.of(0),
          age -> configuration.file().entry("keyVarLogP", fleet - first - 1, 0));
    }
    if (IntStream.range(first, first + surveys.size())
            .map(fleet -> configuration.key("keyLogFpar", fleet, -1, 0))
            .distinct()
            .count()
        > 1) {
      lacking.add("a catchability for each spawning component (keyLogFpar)");
    }
    text.line(2, "components:").line(3, "type: spawning-components").line(3, "components:");
    for (Survey survey : surveys) {
      String name = survey.fleet();
      text.line(
          4,
          name
              + ": "
              + ModelText.mapping(
                  "sd",
                  spread.yaml(name, "estimate", false),
                  "step_sd",
                  steps.hasAny(name) ? steps.yaml(name, "0", false) : null));
    }
  }
}
