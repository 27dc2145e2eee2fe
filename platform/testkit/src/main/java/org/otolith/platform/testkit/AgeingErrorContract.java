package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.AgeingError;

/** Every fish must be read as some age. */
public abstract class AgeingErrorContract extends PartContract<AgeingError> {
  private static final List<Double> AGES = new TestStock().bins();

  protected AgeingErrorContract() {
    super(AgeingError.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    return values(plugin().matrix(context, holder.child("part"), AGES));
  }

  /** Returns a table in which each age is read as itself, or as the next. */
  @Override
  protected List<Table> tables() {
    List<Row> rows = new ArrayList<>();
    for (double age : AGES) {
      rows.add(Row.of("age", age, "read_age", age, "proportion", 0.8));
      rows.add(Row.of("age", age, "read_age", age + 1, "proportion", 0.2));
    }
    return List.of(
        new Table(TableLayout.AGEING_ERROR.name(), List.of("age", "read_age", "proportion"), rows));
  }

  @Test
  void givesEachTrueAgeADistribution() {
    int ages = AGES.size();
    List<Double> chances = atStart();
    assertThat(chances).hasSize(ages * ages).allMatch(chance -> chance >= 0);
    for (int age = 0; age < ages; age++) {
      assertThat(
              chances.subList(age * ages, (age + 1) * ages).stream()
                  .mapToDouble(chance -> chance)
                  .sum())
          .as("the chances of age %s", AGES.get(age))
          .isCloseTo(1, within(1e-9));
    }
  }
}
