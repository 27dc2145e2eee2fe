package org.otolith.bundles.samplers;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.otolith.api.math.Vectors;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;
import org.otolith.api.sampling.Transition;
import org.otolith.bundles.samplers.transform.Cloud;
import org.otolith.bundles.samplers.transform.Geometry;
import org.otolith.bundles.samplers.transform.Matrices;

/** Chains of the no-U-turn sampler, which pool what they learn in warm-up. */
final class NutsChains implements Sampler.Chains {
  /** What the user chose. */
  record Options(
      boolean dense, boolean reshape, double acceptance, int maxDepth, int maxHalvings) {}

  /**
   * Where each window ends, as a share of the warm-up. The last tunes the step size and tries
   * jumps.
   */
  private static final double[] WINDOW_ENDS = {0.03, 0.08, 0.2, 0.45, 0.9, 1};

  /** The most numbers that the draws of one window may hold, which bounds the memory. */
  private static final int WINDOW_NUMBERS = 2_000_000;

  /** While the metric is still poor, long trajectories would only waste time. */
  private static final int EARLY_WINDOWS = 3;

  private static final int EARLY_DEPTH = 6;

  private final Options options;
  private final Start start;
  private final List<Integer> windows = new ArrayList<>();
  private final List<Chain> chains;
  private int window;
  private Geometry geometry;
  private double stepSize;
  private List<Jump> jumps = List.of();

  NutsChains(Options options, List<Target> targets, Start start, int warmUp) {
    this.options = options;
    this.start = start;
    int done = 0;
    for (double share : WINDOW_ENDS) {
      int end = (int) Math.round(share * warmUp);
      if (end > done) {
        windows.add(end - done);
        done = end;
      }
    }
    geometry = Geometry.of(start, options.dense);
    stepSize = 0.5 / Math.pow(start.dimension(), 0.25);
    chains = targets.stream().map(Chain::new).toList();
  }

  @Override
  public List<Integer> windows() {
    return List.copyOf(windows);
  }

  @Override
  public Transition advance(int chain, RandomGenerator random) {
    return chains.get(chain).advance(random);
  }

  @Override
  public void adapt() {
    stepSize = StepSize.pooled(chains.stream().map(chain -> chain.tuning));
    if (++window < windows.size()) {
      Cloud cloud =
          new Cloud(
              chains.stream().flatMap(chain -> chain.positions.stream()).toArray(double[][]::new),
              chains.stream().flatMap(chain -> chain.scores.stream()).toArray(double[][]::new));
      geometry = geometry.learn(cloud, options.dense, options.reshape);
      if (options.reshape && window == windows.size() - 1) {
        jumps =
            Jump.of(
                Arrays.stream(cloud.positions()).map(geometry::reshape).toArray(double[][]::new));
      }
    } else {
      jumps = Sweeps.thatPaid(chains.stream().map(chain -> chain.sweeps).toList());
    }
    chains.forEach(Chain::beginWindow);
  }

  @Override
  public void save(DataOutput out) throws IOException {
    out.writeInt(window);
    out.writeDouble(stepSize);
    geometry.save(out);
    out.writeInt(jumps.size());
    for (Jump jump : jumps) {
      jump.save(out);
    }
    for (Chain chain : chains) {
      Matrices.write(out, chain.position);
      out.writeDouble(chain.kinetic);
    }
  }

  @Override
  public void restore(DataInput in) throws IOException {
    window = in.readInt();
    stepSize = in.readDouble();
    geometry = Geometry.restore(in);
    jumps = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      jumps.add(Jump.restore(in));
    }
    for (Chain chain : chains) {
      chain.position = Matrices.read(in);
      chain.kinetic = in.readDouble();
      chain.beginWindow();
    }
  }

  private final class Chain {
    private final Target target;
    private final List<double[]> positions = new ArrayList<>();
    private final List<double[]> scores = new ArrayList<>();
    private Sweeps sweeps = new Sweeps(jumps);
    private double[] position = {};
    private StepSize tuning = new StepSize(stepSize, options.acceptance);
    private double kinetic = Double.NaN;
    private int steps;

    Chain(Target target) {
      this.target = target;
    }

    void beginWindow() {
      tuning = new StepSize(stepSize, options.acceptance);
      positions.clear();
      scores.clear();
      sweeps = new Sweeps(jumps);
      steps = 0;
    }

    Transition advance(RandomGenerator random) {
      if (position.length == 0) {
        position = Scatter.about(start, geometry, target, random);
      }
      double[] reshaped = geometry.reshape(position);
      int evaluations = sweeps.sweep(geometry.reshaped(target), reshaped, random);
      Target standard = geometry.standard(target);
      double[] momentum = Momentum.draw(position.length, kinetic, random);
      Phase origin = Phase.at(standard, geometry.standardise(reshaped), momentum);
      Integrator integrator = new Integrator(standard, options.maxHalvings);
      Trajectory trajectory = new Trajectory(integrator, tuning.current(), origin, random);
      Phase drawn =
          trajectory.draw(
              window < Math.min(EARLY_WINDOWS, windows.size())
                  ? Math.min(EARLY_DEPTH, options.maxDepth)
                  : options.maxDepth);
      position = geometry.position(drawn.position());
      kinetic = Momentum.kinetic(drawn.momentum());
      double[] score = new double[position.length];
      double logDensity = target.logDensity(position, score);
      if (window < windows.size()) {
        tuning.observe(trajectory.acceptance());
        remember(score);
        sweeps.compareWith(reshaped, geometry.reshape(position));
      }
      return new Transition(
          position,
          logDensity,
          trajectory.acceptance(),
          evaluations + integrator.evaluations() + 2,
          trajectory.isDivergent(),
          trajectory.isTruncated());
    }

    private void remember(double[] score) {
      long numbers = (long) windows.get(window) * chains.size() * score.length;
      if (steps++ % (1 + numbers / WINDOW_NUMBERS) == 0
          && Double.isFinite(Vectors.dot(score, score))) {
        positions.add(position);
        scores.add(score);
      }
    }
  }
}
