package org.otolith.api.math;

import org.osgi.annotation.versioning.ProviderType;

/** Where arithmetic on {@link Real} is written down. The engine implements it. */
@ProviderType
public interface Recorder {
  /** Returns the node that holds a constant. */
  int constant(double value);

  /** Returns the node of an operation's result. One of a single argument gets that node twice. */
  int append(Operation operation, int x, int y);
}
