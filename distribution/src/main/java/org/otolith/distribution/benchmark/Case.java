package org.otolith.distribution.benchmark;

import java.io.IOException;

/** One benchmark. A public class in the package {@code cases} is found without being listed. */
public interface Case {
  /** Returns what is measured, and the aim. */
  String summary();

  void run(Bench bench) throws IOException, InterruptedException;
}
