package org.otolith.bundles.sample.chains;

import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Sampler;

/**
 * How a posterior is to be sampled. Lengths are for each chain, in draws.
 *
 * @param maxDraws how far chains that have not converged are extended
 * @param thin steps for each draw
 */
public record Plan(
    Sampler sampler,
    Settings settings,
    int chains,
    int warmUp,
    int draws,
    int maxDraws,
    int thin) {}
