package org.otolith.bundles.study.truth;

import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Specification;

/** Makes a fitted model's samples larger or smaller. */
final class SampleSizes {
  private static final List<String> COLUMNS = List.of("count", "n", "trips", "ess");

  private SampleSizes() {}

  /** Multiplies the sizes in the data, and those that the fit's weighting ended with. */
  static Specification scale(Specification model, FitResult fit, double factor) {
    StockData data = model.data();
    for (TableLayout layout : List.of(TableLayout.AGE_COMP, TableLayout.LENGTH_COMP)) {
      Table table = data.table(layout);
      if (!table.rows().isEmpty()) {
        data = data.with(table.withRows(table.rows().stream().map(r -> scale(r, factor)).toList()));
      }
    }
    return model.withData(data).withSampleSizesOf(fit, factor);
  }

  private static Row scale(Row row, double factor) {
    Row scaled = row;
    for (String column : COLUMNS) {
      scaled = row.has(column) ? scaled.with(column, factor * row.number(column)) : scaled;
    }
    return scaled;
  }
}
