package org.otolith.bundles.population.observations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.AgeingError;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Assumption.Kind;
import org.otolith.bundles.population.math.Reals;

/** The matrix of ageing_error.csv. Read ages beyond the model's fall in its first or last. */
@Component
public final class AgeingFromData implements AgeingError {
  /** How far rounding may take the sum of one true age's proportions from 1. */
  private static final double ROUNDING = 0.03;

  @Override
  public Description description() {
    return Description.of(
        "data", "Ages are misread with the known probabilities of ageing_error.csv.");
  }

  @Override
  public Real[][] matrix(ModelContext context, Settings settings, List<Double> ages) {
    Table table = context.data().table(TableLayout.AGEING_ERROR);
    if (table.rows().isEmpty()) {
      throw new InputException(
          settings.location(), "this needs ageing_error.csv, with age, read_age and proportion");
    }
    double[][] shares = new double[ages.size()][ages.size()];
    List<Row> dropped = new ArrayList<>();
    List<Row> pooled = new ArrayList<>();
    List<Row> empty = new ArrayList<>();
    for (Row row : table.rows()) {
      int age = ages.indexOf(row.number("age"));
      double place = row.number("read_age") - ages.get(0);
      int read = (int) Math.max(0, Math.min(ages.size() - 1, place));
      if (age < 0) {
        dropped.add(row);
      } else if (!row.has("proportion")) {
        empty.add(row);
      } else {
        shares[age][read] += row.number("proportion");
        if (read != place && row.number("proportion") > 0) {
          pooled.add(row);
        }
      }
    }
    assume(
        context,
        Kind.DROPPED,
        dropped,
        "are of true ages that the model lacks, and are left out",
        false);
    assume(
        context,
        Kind.POOLED,
        pooled,
        "have read ages beyond the model's, which count as its first or last",
        false);
    assume(context, Kind.ZERO, empty, "have empty proportions, which count as 0", false);
    for (int age = 0; age < ages.size(); age++) {
      double own = ages.get(age);
      double miss = Math.abs(Arrays.stream(shares[age]).sum() - 1);
      if (miss > ROUNDING) {
        List<Row> rows = table.filter(row -> row.number("age") == own).rows();
        assume(
            context,
            Kind.INTERPRETED,
            rows,
            "do not sum to 1 over the read ages, and are rescaled",
            true);
      }
    }
    return Reals.rows(
        ages.size(),
        age -> {
          double total = Arrays.stream(shares[age]).sum();
          if (!(total > 0)) {
            context.reject(
                table
                    .location()
                    .problem("no proportions are given for age " + Row.format(ages.get(age))));
            return Reals.filled(ages.size(), Real.ONE);
          }
          return Reals.times(Real.of(shares[age]), Real.of(1 / total));
        });
  }

  private static void assume(
      ModelContext context, Kind kind, List<Row> rows, String statement, boolean material) {
    if (!rows.isEmpty()) {
      boolean range = kind == Kind.DROPPED || kind == Kind.POOLED;
      context.assume(
          Assumption.of(kind, "ageing_error", "The ageing_error rows", statement)
              .about(rows)
              .changedBy(
                  range ? "population.ages" : "ageing_error.csv",
                  range
                      ? "The model's ages are those of population.ages, or else of biology.csv."
                      : "In ageing_error.csv, age is the true age, and read_age what was read.")
              .material(material));
    }
  }
}
