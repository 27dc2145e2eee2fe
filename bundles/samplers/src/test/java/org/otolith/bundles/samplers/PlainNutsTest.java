package org.otolith.bundles.samplers;

import org.otolith.api.sampling.Sampler;
import org.otolith.platform.testkit.SamplerContract;

class PlainNutsTest extends SamplerContract {
  @Override
  protected Sampler plugin() {
    return new Nuts();
  }

  @Override
  protected String options() {
    return "{metric: diagonal, reshape: false, max_halvings: 0, target_acceptance: 0.95}";
  }
}
