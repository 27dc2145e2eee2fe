package org.otolith.platform.engine.tape;

/**
 * Chooses the stage in which each node is computed.
 *
 * <p>Computing everything as early as it can be is best where each observation depends on few
 * effects. But where survival has no error it works out a cohort's whole future at its birth, and
 * carries all of that along. {@link NarrowestCuts} does not. The cheaper of the two is taken.
 */
final class Schedule {
  private Schedule() {}

  /**
   * Returns each node's stage.
   *
   * @param due for each of the terms, the stage that it should not wait beyond, or {@link
   *     Tape#NO_STAGE}
   */
  static int[] of(Dependencies graph, int[] terms, int[] due) {
    if (graph.lastStage == Tape.NO_STAGE) {
      return graph.earliest;
    }
    int[] narrowest = new NarrowestCuts(graph, terms, due).stages();
    return cost(graph, narrowest) < cost(graph, graph.earliest) ? narrowest : graph.earliest;
  }

  /** Returns about how many multiplications one factorisation takes. */
  private static double cost(Dependencies graph, int[] stage) {
    int count = 0;
    for (int each : stage) {
      count = Math.max(count, each + 1);
    }
    int[] effects = new int[count];
    long[] work = new long[count];
    int[] moreCrossing = new int[count];
    for (int node = 0; node < stage.length; node++) {
      if (!graph.isStaged(node)) {
        continue;
      }
      effects[stage[node]] += graph.isVariable(node) ? 1 : 0;
      work[stage[node]] += 2;
      int lastUse = stage[node];
      for (int k = graph.firstLink[node]; k < graph.firstLink[node + 1]; k++) {
        lastUse = Math.max(lastUse, stage[graph.links[k] >> 1]);
      }
      moreCrossing[stage[node]]++;
      moreCrossing[lastUse]--;
    }
    double cost = 0;
    double crossing = 0;
    for (int t = 0; t < count; t++) {
      double width = crossing + effects[t];
      crossing += moreCrossing[t];
      cost += width * (work[t] + crossing * crossing + effects[t] * width / 2);
    }
    return cost;
  }
}
