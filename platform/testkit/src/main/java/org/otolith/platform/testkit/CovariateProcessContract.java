package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.CovariateProcess;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;

/** A covariate's process must start near its observations, whatever their unit. */
public abstract class CovariateProcessContract extends PartContract<CovariateProcess> {
  private static final double MEAN = 250;
  private static final double SD = 4;

  protected CovariateProcessContract() {
    super(CovariateProcess.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Settings settings = holder.child("part");
    CovariateProcess.Law law = plugin().create(context, settings, MEAN, SD);
    StateProcess states = context.process(settings.path(), settings);
    List<Real> values = new ArrayList<>();
    Real last = law.first(states, Cell.ofYear(Bench.YEARS.first()), MEAN);
    for (int year = Bench.YEARS.first() + 1; year <= Bench.YEARS.last(); year++) {
      values.add(last);
      last = law.beside(states, Cell.ofYear(year), MEAN + SD * Math.sin(year), last);
    }
    values.addAll(List.of(last, law.longRun(last)));
    return values;
  }

  @Test
  void startsAmongTheObservations() {
    assertThat(atStart()).allMatch(value -> Math.abs(value - MEAN) <= 2 * SD);
  }
}
