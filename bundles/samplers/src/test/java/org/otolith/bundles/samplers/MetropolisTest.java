package org.otolith.bundles.samplers;

import org.otolith.api.sampling.Sampler;
import org.otolith.platform.testkit.SamplerContract;

class MetropolisTest extends SamplerContract {
  @Override
  protected Sampler plugin() {
    return new Metropolis();
  }
}
