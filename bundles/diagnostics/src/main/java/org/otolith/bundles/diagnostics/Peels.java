package org.otolith.bundles.diagnostics;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.model.RowChoice;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Fit;
import org.otolith.api.run.Specification;

/** A fitted model without its latest observations. */
final class Peels {
  private Peels() {}

  /** Ends the model, and so every fleet, in one calendar year. */
  static Specification to(Fit full, int lastYear) {
    return full.specification().with("last_year", Integer.toString(lastYear));
  }

  /** Takes some years from the model, and as many from each fleet's own last observation back. */
  static Specification byFleet(Fit full, int years) {
    FitResult fit = full.result();
    int lastYear = fit.years().last() - years;
    Specification model = to(full, lastYear);
    Map<String, Integer> ends = ends(fit);
    List<SeriesId> all =
        Stream.concat(
                fit.scalarFits().stream().map(ScalarFit::series),
                fit.compositionFits().stream().map(CompositionFit::series))
            .toList();
    StockData data = model.data();
    for (TableLayout layout : TableLayout.OBSERVATIONS) {
      for (SeriesId series : all) {
        if (series.table().equals(layout.name())) {
          int end = ends.getOrDefault(series.fleet(), lastYear + years) - years;
          Predicate<Row> own =
              RowChoice.of(series.fleet(), series.table(), model.settings().child("fleets"))::takes;
          data = without(data, layout, own.and(row -> row.year() > end && row.year() <= lastYear));
        }
      }
    }
    return model.withData(data);
  }

  /** Empties some rows. They stay, so that a withheld catch is unknown rather than none. */
  static StockData without(StockData data, TableLayout layout, Predicate<Row> withheld) {
    Table table = data.table(layout);
    return data.with(
        table.withRows(
            table.rows().stream()
                .map(row -> withheld.test(row) ? emptied(row, layout) : row)
                .toList()));
  }

  private static Row emptied(Row row, TableLayout layout) {
    return layout
        .valueColumn(row)
        .map(column -> emptied(row.with(column, Double.NaN), layout))
        .orElse(row);
  }

  /** Returns the last year in which anything of each fleet was fitted. */
  private static Map<String, Integer> ends(FitResult fit) {
    Map<String, Integer> ends = new HashMap<>();
    for (ScalarFit each : fit.scalarFits()) {
      for (ScalarFit.Point point : each.points()) {
        ends.merge(each.series().fleet(), Objects.requireNonNull(point.cell().year()), Math::max);
      }
    }
    for (CompositionFit each : fit.compositionFits()) {
      each.samples().forEach(sample -> ends.merge(each.series().fleet(), sample.year(), Math::max));
    }
    return ends;
  }
}
