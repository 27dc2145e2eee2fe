package org.otolith.bundles.population.observations;

import java.util.Arrays;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;
import org.otolith.api.model.ParameterField;
import org.otolith.api.population.Schedule;
import org.otolith.bundles.population.fleets.Coverage;
import org.otolith.bundles.population.stock.Frame;

/** Sums some amounts over the sexes and ages that each row of catches or index values holds. */
final class Totals {
  private final Frame frame;
  private final Schedule amounts;

  private final Coverage coverage;

  Totals(Coverage coverage, Schedule amounts) {
    this.coverage = coverage;
    frame = coverage.frame();
    this.amounts = frame.remembered(amounts);
  }

  Real of(Row row) {
    return sum(row, coverage.from(row), coverage.to(row));
  }

  /** Returns a row's total with each of its ages multiplied by a factor, such as a catchability. */
  Real times(ParameterField factor, Row row) {
    int from = coverage.from(row);
    int to = coverage.to(row);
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

  private Real sum(Row row, int from, int to) {

    Real total = Real.ZERO;
    for (int sex = 0; sex < frame.sexCount(); sex++) {
      if (coverage.holds(row, sex)) {
        Real[] values = amounts.at(row.year(), sex);
        total =
            total.plus(
                to == from + 1 ? values[from] : Real.sum(Arrays.copyOfRange(values, from, to)));
      }
    }
    return total.times(Real.of(coverage.share().applyAsDouble(row)));
  }
}
