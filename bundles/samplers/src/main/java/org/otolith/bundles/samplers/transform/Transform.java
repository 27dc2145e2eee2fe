package org.otolith.bundles.samplers.transform;

import java.io.DataOutput;
import java.io.IOException;
import org.otolith.api.sampling.Target;

/** A smooth change of variables, from a sampler's y to a target's x. Immutable. */
interface Transform {
  double[] toTarget(double[] y);

  double[] fromTarget(double[] x);

  /** Returns the density of y, with its Jacobian. It is for the same one thread as the target. */
  Target over(Target target);

  void save(DataOutput out) throws IOException;
}
