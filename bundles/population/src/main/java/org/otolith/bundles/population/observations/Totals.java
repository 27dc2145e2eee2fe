package org.otolith.bundles.population.observations;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.stock.Frame;

/** Sums some amounts over the sexes and ages that each row of catches or index values holds. */
final class Totals {
  private final Frame frame;
  private final Schedule amounts;

  /** Of the combined sexes, for a row of one sex. */
  private final ToDoubleFunction<Row> share;

  /** The age whose rows hold all older fish too, whether or not they say so; NaN if none does. */
  private final double plusGroup;

  Totals(
      Frame frame,
      ScalarSeries series,
      Settings settings,
      ToDoubleFunction<Row> share,
      Schedule amounts) {
    this.share = share;
    this.frame = frame;
    this.amounts = frame.remembered(amounts);
    plusGroup =
        settings.has("plus_group") && settings.flag("plus_group")
            ? series.rows().stream().mapToDouble(row -> row.number("age", -1)).max().orElse(-1)
            : Double.NaN;
  }

  Real of(Row row) {
    return sum(row, from(row), to(row));
  }

  /** Returns a row's total with each of its ages multiplied by a factor, such as a catchability. */
  Real times(ParameterField factor, Row row) {
    int from = from(row);
    int to = to(row);
    Real own = factor.at(row.cell());
    Real total = Real.ZERO;
    if (row.has("age") && to > from + 1) {
      for (double age : factor.variesOver().bins()) {
        int next = frame.binOf(age);
        if (next > from && next < to) {
          total = total.plus(own.times(sum(row, from, next)));
          own = factor.at(row.cell().withBin(age));
          from = next;
        }
      }
    }
    return total.plus(own.times(sum(row, from, to)));
  }

  private int from(Row row) {
    return row.has("age") ? Math.max(0, frame.binOf(row.number("age"))) : 0;
  }

  private int to(Row row) {
    if (!row.has("age") || row.number("age") == plusGroup) {
      return frame.binCount();
    }
    return 1 + Math.max(from(row), Double.isNaN(row.binEnd()) ? 0 : frame.binOf(row.binEnd() - 1));
  }

  private Real sum(Row row, int from, int to) {
    int only = row.has("sex") ? frame.sexes().indexOf(row.text("sex")) : -1;
    Real total = Real.ZERO;
    for (int sex = 0; sex < frame.sexCount(); sex++) {
      if (only < 0 || only == sex) {
        Real[] values = amounts.at(row.year(), sex);
        total =
            total.plus(
                to == from + 1 ? values[from] : Real.sum(Arrays.copyOfRange(values, from, to)));
      }
    }
    return total.times(Real.of(share.applyAsDouble(row)));
  }
}
