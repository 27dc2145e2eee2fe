package org.otolith.bundles.samplers;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;

/** Random-walk Metropolis, with normal proposals shaped by the inverse Hessian. */
@Component
public final class Metropolis implements Sampler {
  /** At its best a random walk takes about three steps a dimension to forget where it was. */
  private static final int STEPS_PER_DIMENSION = 3;

  @Override
  public Description description() {
    return Description.of(
            "metropolis",
            "Random-walk Metropolis. Proposals are normal, with the inverse Hessian at the mode as"
                + " their covariance and a scale that is tuned in warm-up.",
            Option.number("target_acceptance", "The share of proposals that should be accepted.")
                .between(0.05, 0.95)
                .orElse(0.234))
        .citing("Roberts, Gelman and Gilks (1997) Annals of Applied Probability 7");
  }

  @Override
  public Chains create(Settings settings, List<Target> targets, Start start, int warmUp) {
    return new MetropolisChains(settings.number("target_acceptance"), targets, start, warmUp);
  }

  @Override
  public int thinning(int dimension) {
    return STEPS_PER_DIMENSION * dimension;
  }
}
