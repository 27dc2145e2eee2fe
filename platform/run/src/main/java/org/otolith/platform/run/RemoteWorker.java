package org.otolith.platform.run;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.otolith.api.run.Replicates;
import org.otolith.platform.run.parallel.Journal;

/**
 * Does replicates for a run on another machine, in a container of its own. Whoever unpacked the
 * parcel loads this class from the parcel's jars, and so sees it only as types of the JDK.
 */
public final class RemoteWorker implements IntFunction<byte[]>, AutoCloseable {
  private final Otolith otolith;
  private final Job job;
  private final Replicates plan;

  /** Starts the bundles of an unpacked parcel, and plans its work. */
  public RemoteWorker(Path parcel) throws IOException {
    Parcel.Order order = Parcel.orderIn(parcel);
    order.mirror().use();
    otolith = Otolith.start(parcel);
    try {
      job = otolith.open(order.request());
      plan = job.plan();
      if (plan.count() != order.count()) {
        throw new IllegalStateException(
            "the plan has " + plan.count() + " replicates here, not " + order.count());
      }
    } catch (RuntimeException e) {
      otolith.close();
      throw e;
    }
  }

  /**
   * Returns the outcome of a replicate, as a journal keeps it. Safe to call from several threads.
   */
  @Override
  public byte[] apply(int index) {
    return new Journal.Entry(index, job.compute(plan, index)).bytes();
  }

  @Override
  public void close() {
    job.close();
    otolith.close();
  }
}
