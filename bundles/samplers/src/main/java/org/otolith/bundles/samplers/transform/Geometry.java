package org.otolith.bundles.samplers.transform;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.otolith.api.sampling.Start;
import org.otolith.api.sampling.Target;

/**
 * All that is known of a target's shape. Its ridges are straightened, then its marginals are made
 * normal, which gives <i>reshaped</i> variables; the metric then gives <i>standard</i> ones.
 */
public final class Geometry {
  /** Curves are learnt only from so many draws, and so many for each dimension. */
  private static final int LEAST_DRAWS = 150;

  private static final int DRAWS_PER_DIMENSION = 2;

  private final Shears shears;
  private final Marginals marginals;
  private final Metric metric;

  private Geometry(Shears shears, Marginals marginals, Metric metric) {
    this.shears = shears;
    this.marginals = marginals;
    this.metric = metric;
  }

  /** Returns the geometry of a normal approximation. */
  public static Geometry of(Start start, boolean dense) {
    return new Geometry(Shears.NONE, Marginals.NONE, Metric.ofHessian(start.hessian(), dense));
  }

  public static Geometry restore(DataInput in) throws IOException {
    return new Geometry(Shears.restore(in), Marginals.restore(in), Metric.restore(in));
  }

  public void save(DataOutput out) throws IOException {
    shears.save(out);
    marginals.save(out);
    metric.save(out);
  }

  /** Returns the geometry that some draws suggest, or this one if they are too few to say. */
  public Geometry learn(Cloud cloud, boolean dense, boolean reshape) {
    if (cloud.size() < 10 || Metric.diagonalOf(cloud).isEmpty()) {
      return this;
    }
    if (!reshape || cloud.size() < Math.max(LEAST_DRAWS, DRAWS_PER_DIMENSION * cloud.dimension())) {
      Cloud reshaped = cloud.in(shears).in(marginals);
      return new Geometry(
          shears,
          marginals,
          dense
              ? metric.refined(reshaped, 1 + cloud.dimension() / 4.0)
              : Metric.diagonalOf(reshaped).orElse(metric));
    }
    Shears straight = Shears.of(cloud);
    Cloud straightened = cloud.in(straight);
    Marginals normal = Marginals.of(straightened);
    Cloud reshaped = straightened.in(normal);
    return Metric.diagonalOf(reshaped)
        .map(
            diagonal ->
                new Geometry(straight, normal, dense ? diagonal.refined(reshaped, 0.1) : diagonal))
        .orElse(this);
  }

  public Target reshaped(Target target) {
    return marginals.over(shears.over(target));
  }

  public Target standard(Target target) {
    return metric.over(reshaped(target));
  }

  public double[] reshape(double[] position) {
    return marginals.fromTarget(shears.fromTarget(position));
  }

  public double[] standardise(double[] reshaped) {
    return metric.fromTarget(reshaped);
  }

  /** Returns the target's position for a standard one. */
  public double[] position(double[] standard) {
    return shears.toTarget(marginals.toTarget(metric.toTarget(standard)));
  }
}
