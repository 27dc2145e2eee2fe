package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.NaturalMortality;
import org.otolith.api.population.Stock;

/** Natural mortality must be above 0 in every year, sex and bin. */
public abstract class NaturalMortalityContract extends PartContract<NaturalMortality> {
  protected NaturalMortalityContract() {
    super(NaturalMortality.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Stock stock = new TestStock();
    return values(plugin().rates(context, holder.child("part"), stock), stock);
  }

  @Test
  void isPositive() {
    assertThat(atStart()).allMatch(rate -> rate > 0);
  }
}
