package org.otolith.bundles.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.math.Draws;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.api.sampling.Transition;
import org.otolith.bundles.samplers.transform.Geometry;
import org.otolith.bundles.samplers.transform.Matrices;

/** Random walks that share the scale of their proposals. */
final class MetropolisChains implements Sampler.Chains {
  private static final int WINDOWS = 5;

  /** Over the root of the dimension, the best scale for a normal target. */
  private static final double NORMAL_SCALE = 2.38;

  private final double acceptance;
  private final List<Target> targets;
  private final Start start;
  private final Geometry normal;
  private final List<Integer> windows;
  private final double[][] positions;
  private final double[] logDensities;
  private final StepSize[] tunings;
  private int window;
  private double scale;

  MetropolisChains(double acceptance, List<Target> targets, Start start, int warmUp) {
    this.acceptance = acceptance;
    this.targets = targets;
    this.start = start;
    normal = Geometry.of(start, true);
    windows =
        IntStream.range(0, Math.min(WINDOWS, warmUp))
            .mapToObj(k -> warmUp / WINDOWS + (k < warmUp % WINDOWS ? 1 : 0))
            .toList();
    positions = new double[targets.size()][0];
    logDensities = new double[targets.size()];
    tunings = new StepSize[targets.size()];
    rescale(NORMAL_SCALE / Math.sqrt(start.dimension()));
  }

  @Override
  public List<Integer> windows() {
    return windows;
  }

  @Override
  public Transition advance(int chain, RandomGenerator random) {
    Target target = targets.get(chain);
    if (positions[chain].length == 0) {
      positions[chain] = Scatter.about(start, normal, target, random);
      logDensities[chain] = target.logDensity(positions[chain]);
    }
    double[] move = normal.position(Draws.normals(random, start.dimension()));
    double[] proposal = Matrices.plus(positions[chain], tunings[chain].current(), move);
    double logDensity = target.logDensity(proposal);
    double chance =
        Double.isFinite(logDensity) ? Math.min(1, Math.exp(logDensity - logDensities[chain])) : 0;
    if (random.nextDouble() < chance) {
      positions[chain] = proposal;
      logDensities[chain] = logDensity;
    }
    if (window < windows.size()) {
      tunings[chain].observe(chance);
    }
    return new Transition(positions[chain], logDensities[chain], chance, 1, false, false);
  }

  @Override
  public void adapt() {
    window++;
    rescale(StepSize.pooled(Arrays.stream(tunings)));
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(window);
    out.writeDouble(scale);
    for (int chain = 0; chain < positions.length; chain++) {
      Matrices.write(out, positions[chain]);
      out.writeDouble(logDensities[chain]);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    window = in.readInt();
    rescale(in.readDouble());
    for (int chain = 0; chain < positions.length; chain++) {
      positions[chain] = Matrices.read(in);
      logDensities[chain] = in.readDouble();
    }
  }

  private void rescale(double to) {
    scale = to;
    Arrays.setAll(tunings, chain -> new StepSize(to, acceptance));
  }
}
