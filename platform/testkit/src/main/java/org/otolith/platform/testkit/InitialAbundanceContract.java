package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.InitialAbundance;
import org.otolith.api.population.Stock;

/** The first year must have some fish, and a number for each sex and bin. */
public abstract class InitialAbundanceContract extends PartContract<InitialAbundance> {
  protected InitialAbundanceContract() {
    super(InitialAbundance.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    return values(plugin().numbers(context, holder.child("part"), new TestStart(new TestStock())));
  }

  @Test
  void fillsTheStock() {
    Stock stock = new TestStock();
    assertThat(atStart())
        .hasSize(stock.sexCount() * stock.bins().size())
        .allMatch(number -> number >= 0)
        .anyMatch(number -> number > 0);
  }
}
