package org.otolith.bundles.population.fleets;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.ScalarSeries;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * The sexes and ages that each row of catches or index values holds.
 *
 * @param share of the combined sexes, for a row of one sex
 * @param plusGroup the age whose rows hold all older fish too, whether or not they say so; NaN if
 *     none does
 */
public record Coverage(Frame frame, ToDoubleFunction<Row> share, double plusGroup) {
  public static Coverage of(
      FleetData fleet, TableLayout table, ScalarSeries series, SexedRows sexed) {
    Settings settings = fleet.settings().child(table.name());
    return new Coverage(
        fleet.frame(),
        sexed.shares(table, fleet.name(), series.rows()),
        settings.has("plus_group") && settings.flag("plus_group")
            ? series.rows().stream().mapToDouble(row -> row.number("age", -1)).max().orElse(-1)
            : Double.NaN);
  }

  /** Returns a row's first bin. */
  public int from(Row row) {
    return row.has("age") ? Math.max(0, frame.binOf(row.number("age"))) : 0;
  }

  /** Returns the bin after its last. */
  public int to(Row row) {
    if (!row.has("age") || row.number("age") == plusGroup) {
      return frame.binCount();
    }
    return 1 + Math.max(from(row), Double.isNaN(row.binEnd()) ? 0 : frame.binOf(row.binEnd() - 1));
  }

  public boolean holds(Row row, int sex) {
    return !row.has("sex")
        || frame.sexes().isEmpty()
        || frame.sexes().get(sex).equals(row.text("sex"));
  }

  /** Returns what one fish of each bin adds to the sum of some rows, under any scale. */
  public Real[] perFish(List<Row> rows, int sex, Optional<ParameterField> scale) {
    Real[] counted = Reals.filled(frame.binCount(), Real.ZERO);
    for (Row row : rows) {
      if (holds(row, sex)) {
        Real own = scale.isPresent() ? scale.get().at(row.cell()) : Real.ONE;
        for (int bin = from(row); bin < to(row); bin++) {
          double age = frame.bins().get(bin);
          if (row.has("age")
              && scale.isPresent()
              && scale.get().variesOver().bins().contains(age)) {
            own = scale.get().at(row.cell().withBin(age));
          }
          counted[bin] = counted[bin].plus(own.times(share.applyAsDouble(row)));
        }
      }
    }
    return counted;
  }
}
