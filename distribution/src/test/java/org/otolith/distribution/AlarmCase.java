package org.otolith.distribution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.run.Run;
import org.otolith.platform.run.RunRequest;

/**
 * One row of the table of alarms in docs/validation.md.
 *
 * @param change from the right model on clean data
 */
record AlarmCase(
    Stock stock, boolean integrated, String variant, UnaryOperator<CheckedStocks> change) {
  /** Whose fit the stocks are simulated from. */
  enum Stock {
    MICHIGAN,
    EXAMPLE,
    SURVEYED,
    SURVEYED_NOISILY
  }

  private static final String MORTALITY = "population.natural_mortality";

  static List<AlarmCase> all() {
    List<AlarmCase> all = new ArrayList<>();
    for (boolean integrated : new boolean[] {false, true}) {
      for (Stock stock : Stock.values()) {
        all.add(new AlarmCase(stock, integrated, "right", UnaryOperator.identity()));
      }
      all.add(new AlarmCase(Stock.MICHIGAN, integrated, "noisy", AlarmCase::noisyWhitefish));
    }
    all.add(
        new AlarmCase(
            Stock.MICHIGAN,
            false,
            "m-known",
            each -> each.with(MORTALITY, "{type: fixed, rate: 0.2}")));
    all.add(wrong(Stock.SURVEYED, "m-halved", each -> each.assuming(MORTALITY + ".rate", "0.125")));
    all.add(
        wrong(
            Stock.SURVEYED,
            "m-rises",
            each ->
                each.whereTruly(
                        MORTALITY,
                        "{type: estimated, rate: {start: 0.25, varies: {type: blocks, starts:"
                            + " [2017]}}}")
                    .at(MORTALITY + ".rate[2017]", Math.log(0.5))));
    all.add(
        wrong(
            Stock.SURVEYED,
            "domed",
            each ->
                each.whereTruly(
                    "fleets.fishery.selectivity",
                    "{type: double-logistic, midpoint: 3, slope: 1.5, descent_midpoint: 7,"
                        + " descent_slope: 1}")));
    all.add(wrong(Stock.SURVEYED, "catch-hidden", each -> each.reported(AlarmCase::hidden)));
    all.add(
        wrong(
            Stock.MICHIGAN,
            "m-doubled",
            each -> each.assuming(MORTALITY, "{type: fixed, rate: 0.4}")));
    all.add(
        wrong(
            Stock.MICHIGAN, "domed", each -> each.assuming("fleets.gill.selectivity", "logistic")));
    all.add(wrong(Stock.MICHIGAN, "catch-hidden", each -> each.reported(AlarmCase::hidden)));
    return all;
  }

  static AlarmCase named(String name) {
    return all().stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
  }

  boolean isRight() {
    return List.of("right", "noisy", "m-known").contains(variant);
  }

  String name() {
    return stock.name().toLowerCase(Locale.ROOT).replace('_', '-')
        + (integrated ? "-integrated-" : "-penalised-")
        + variant;
  }

  /** Returns the model and data that are fitted first, writing any data to a folder. */
  RunRequest request(Path folder) throws IOException {
    RunRequest whitefish = RunRequest.of("fit", Product.example("whitefish/sca.yaml"));
    RunRequest surveyed = RunRequest.of("fit", SurveyedStock.MODEL);
    if (integrated) {
      whitefish = whitefish.withSet("process_errors", "integrate");
      surveyed =
          surveyed
              .withSet("process_errors", "integrate")
              .withSet("population.recruitment.sd", "estimate");
    }
    return switch (stock) {
      case MICHIGAN -> whitefish.withData(Product.shared("stocks/whitefish-wfm03"));
      case EXAMPLE -> whitefish;
      case SURVEYED -> surveyed.withData(SurveyedStock.write(folder, 0.2, 100));
      case SURVEYED_NOISILY -> surveyed.withData(SurveyedStock.write(folder, 0.5, 25));
    };
  }

  CheckedStocks stocks(Run run) {
    return change.apply(CheckedStocks.from(run, run.model()));
  }

  private static AlarmCase wrong(Stock stock, String variant, UnaryOperator<CheckedStocks> change) {
    return new AlarmCase(stock, false, variant, change);
  }

  /** Catches have four times the error, and no sample is worth more than 15 fish. */
  private static CheckedStocks noisyWhitefish(CheckedStocks clean) {
    CheckedStocks noisy = clean;
    for (String fleet : List.of("fleets.trap", "fleets.gill")) {
      noisy =
          noisy
              .with(fleet + ".catch.sd.times", "6")
              .with(fleet + ".age_comp.weighting", "{type: capped, cap: 15}");
    }
    return noisy;
  }

  /** Only a third of the last eight years' catch is reported. */
  private static StockData hidden(StockData data) {
    int from = data.years().orElseThrow().last() - 7;
    Table catches = data.table(TableLayout.CATCH);
    return data.with(
        catches.withRows(
            catches.rows().stream()
                .map(row -> row.year() < from ? row : row.with("catch", row.number("catch") / 3))
                .toList()));
  }
}
