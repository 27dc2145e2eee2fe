package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Table;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Stock;

/** A fleet's intensity must be 0 in a year without catch or effort, and above 0 in the others. */
public abstract class FishingContract extends PartContract<Fishing> {
  protected FishingContract() {
    super(Fishing.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Stock stock = new TestStock();
    return values(plugin().intensity(context, holder.child("part"), new TestFishery(stock)), stock);
  }

  @Override
  protected List<Table> tables() {
    return List.of(TestFishery.effort());
  }

  @Test
  void fishesOnlyWhenTheFisheryIsOpen() {
    List<Double> intensities = atStart();
    int perYear = intensities.size() / Bench.YEARS.count();
    for (int i = 0; i < intensities.size(); i++) {
      int year = Bench.YEARS.first() + i / perYear;
      assertThat(Math.signum(intensities.get(i)))
          .as("the sign of the intensity in %d", year)
          .isEqualTo(year == TestFishery.CLOSED ? 0 : 1);
    }
  }
}
