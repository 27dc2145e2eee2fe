package org.otolith.bundles.samplers;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;

/** The no-U-turn sampler. */
@Component
public final class Nuts implements Sampler {
  @Override
  public Description description() {
    return Description.of(
            "nuts",
            "Hamiltonian Monte Carlo whose trajectories stop when they turn back. The chains learn"
                + " the step size, the metric and the posterior's shape together in warm-up.",
            Option.choice(
                    "metric",
                    "Whether the metric has correlations, or only scales.",
                    "dense",
                    "diagonal")
                .orElse("dense"),
            Option.number(
                    "target_acceptance",
                    "The mean acceptance that the step size is tuned to; higher gives smaller steps.")
                .between(0.3, 0.999)
                .orElse(0.8),
            Option.integer("max_depth", "How often a trajectory may double.")
                .between(1, 15)
                .orElse(10),
            Option.integer(
                    "max_halvings",
                    "How often a step may be halved where the posterior is stiff; 0 for plain leapfrog.")
                .between(0, 10)
                .orElse(5),
            Option.flag(
                    "reshape",
                    "Whether to straighten curved ridges, make marginals normal, and jump across them.")
                .orElse(true))
        .citing("Hoffman and Gelman (2014) Journal of Machine Learning Research 15");
  }

  @Override
  public Chains create(Settings settings, List<Target> targets, Start start, int warmUp) {
    NutsChains.Options options =
        new NutsChains.Options(
            settings.text("metric").equals("dense"),
            settings.flag("reshape"),
            settings.number("target_acceptance"),
            settings.integer("max_depth"),
            settings.integer("max_halvings"));
    return new NutsChains(options, targets, start, warmUp);
  }
}
