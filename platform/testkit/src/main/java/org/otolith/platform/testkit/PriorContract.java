package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.Prior;

/** A prior must be a whole density on its scale, with exact derivatives. */
public abstract class PriorContract extends PluginContract<Prior> {
  protected PriorContract() {
    super(Prior.class);
  }

  @Test
  void integratesToOneOnItsScale() {
    Prior.Density density = plugin().create(settings());
    double total =
        Quadrature.over(
            density.scale(),
            density.centre(),
            x -> Math.exp(-density.negativeLogDensity(Real.of(x)).value()));
    assertThat(total).isCloseTo(1, within(2e-3));
  }

  @Test
  void hasExactDerivativesAboutItsCentre() {
    Prior.Density density = plugin().create(settings());
    double centre = density.centre();
    double unit = 0.1 * (centre == 0 ? 1 : Math.abs(centre));
    Differentiated.assertExact(
        new double[] {0}, x -> density.negativeLogDensity(x[0].times(unit).plus(centre)));
  }
}
