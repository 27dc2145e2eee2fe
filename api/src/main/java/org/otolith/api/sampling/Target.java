package org.otolith.api.sampling;

import org.osgi.annotation.versioning.ConsumerType;

/** A density on the whole of a real space, known up to a constant. For one thread at a time. */
@ConsumerType
public interface Target {
  /** Returns the log density and fills in its gradient. It is not finite where it is undefined. */
  double logDensity(double[] position, double[] gradient);

  /** Returns the log density alone, which may cost less. */
  default double logDensity(double[] position) {
    return logDensity(position, new double[position.length]);
  }
}
