package org.otolith.bundles.population;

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

/** The matrix of ageing_error.csv. Read ages beyond the model's fall in its first or last. */
@Component
public final class AgeingFromData implements AgeingError {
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
    for (Row row : table.rows()) {
      int age = ages.indexOf(row.number("age"));
      int read = (int) Math.max(0, Math.min(ages.size() - 1, row.number("read_age") - ages.get(0)));
      if (age >= 0) {
        shares[age][read] += row.number("proportion", 0);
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
}
