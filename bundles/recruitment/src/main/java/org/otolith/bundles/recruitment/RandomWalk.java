package org.otolith.bundles.recruitment;

import java.util.Optional;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Recruitment;

/** ln R[y] ~ N(ln R[y - 1], sd^2). */
@Component
public final class RandomWalk implements Recruitment {
  @Override
  public Description description() {
    return Description.of(
        "random-walk", "Log recruitment follows a random walk.", Recruitment.options());
  }

  @Override
  public Relation create(Parameters parameters, Settings settings, Basis basis) {
    return new Relation() {
      @Override
      public Real logMedian(Real spawners) {
        return Real.ZERO;
      }

      @Override
      public Optional<Real> logUnfished() {
        return Optional.empty();
      }

      @Override
      public boolean usesSpawners() {
        return false;
      }

      @Override
      public Real persistence() {
        return Real.ONE;
      }
    };
  }
}
