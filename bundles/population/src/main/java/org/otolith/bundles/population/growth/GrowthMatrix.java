package org.otolith.bundles.population.growth;

import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Numbers;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;
import org.otolith.bundles.population.stock.Range;

/** The known chances of growing from each length class into each other. */
public final class GrowthMatrix {
  public static final TableLayout TABLE =
      TableLayout.of("growth_matrix", "[sex] length next_length", "proportion", "");

  /** How far rounding may take the sum of one class's proportions from 1. */
  private static final double ROUNDING = 0.03;

  private GrowthMatrix() {}

  /**
   * Returns a sex's matrix, from its own rows and those that name none; for combined sexes, their
   * mean.
   */
  static Real[][] of(ModelContext context, Settings growth, Frame frame, int sex) {
    Table table = context.data().table(TABLE);
    if (table.rows().isEmpty()) {
      throw new InputException(
          growth.location("matrix"),
          "this needs growth_matrix.csv, with length, next_length and proportion");
    }
    String own = frame.cell(sex).sex();
    boolean averaged = own == null && Frame.hasBothSexes(table.rows());
    double[][] shares = new double[frame.binCount()][frame.binCount()];
    for (Row row :
        table
            .filter(each -> own == null || !each.has("sex") || each.text("sex").equals(own))
            .rows()) {
      int from = frame.bins().indexOf(row.number("length"));
      int to = frame.bins().indexOf(row.number("next_length"));
      double share = row.number("proportion", 0);
      if (from < 0 || to < 0) {
        throw new InputException(
            row.location(),
            "length and next_length must be lower edges of the model's classes, "
                + Range.describe(frame.bins()));
      } else if (to < from && share > 0) {
        throw new InputException(row.location(), "fish cannot shrink: next_length is below length");
      }
      shares[from][to] += averaged && row.has("sex") ? share / 2 : share;
      context.use(row);
    }
    return Reals.rows(
        shares.length,
        from -> {
          double total = Vectors.sum(shares[from]);
          if (Math.abs(total - 1) > ROUNDING) {
            throw new InputException(
                table.location(),
                "the proportions of length "
                    + Row.format(frame.bins().get(from))
                    + " sum to "
                    + Numbers.brief(total, 3)
                    + ", not 1");
          }
          return Real.of(Vectors.times(shares[from], 1 / total));
        });
  }
}
