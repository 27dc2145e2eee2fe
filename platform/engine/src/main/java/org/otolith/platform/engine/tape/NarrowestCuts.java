package org.otolith.platform.engine.tape;

import java.util.Arrays;

/**
 * The schedule that passes the fewest nodes from each stage to the next, by a minimum cut.
 *
 * <p>A stage must hold its effects and the terms that are due, and cannot hold what depends on a
 * later effect. Between those two sets each node is an <i>entrance</i> joined to an <i>exit</i> by
 * capacity 1, the cost of passing it on. Without limit, its exit leads to its users, and its
 * entrance to its arguments, which cannot come after it. Once no more flow gets through, what can
 * still be reached belongs to the stage. Those least sets are nested, so all cuts are least at
 * once.
 */
final class NarrowestCuts {
  private static final int UNPLACED = Integer.MAX_VALUE;

  /** The flow through a node, and along and against its two links, in this order. */
  private static final int FLOWS = 5;

  private static final int ALONG = 1;
  private static final int AGAINST = 3;

  private final Dependencies graph;
  private final int[] stage;
  private final Ints[] dueAt;
  private final int[] flow;
  private final Ints flowing = new Ints();

  /** By vertex, which is twice a node, plus 1 for its exit. */
  private final boolean[] seen;

  /** The vertices that a search has met, where in this list from, and by which flow. */
  private final Ints queue = new Ints();

  private final Ints cameFrom = new Ints();

  /** An index into {@link #flow}, or its complement where the step takes flow back. */
  private final Ints cameBy = new Ints();

  /** The placed nodes that may still have users to come. */
  private Ints frontier = new Ints();

  private static final class Ints {
    int[] at = new int[16];
    int size;

    void add(int value) {
      if (size == at.length) {
        at = Arrays.copyOf(at, 2 * size);
      }
      at[size++] = value;
    }
  }

  NarrowestCuts(Dependencies graph, int[] terms, int[] due) {
    this.graph = graph;
    stage = new int[graph.size()];
    flow = new int[FLOWS * graph.size()];
    seen = new boolean[2 * graph.size()];
    dueAt = new Ints[Math.max(graph.lastStage, Arrays.stream(due).max().orElse(0)) + 1];
    Arrays.setAll(dueAt, t -> new Ints());
    for (int node = 0; node < stage.length; node++) {
      stage[node] = graph.isStaged(node) ? UNPLACED : graph.earliest[node];
      if (graph.isStaged(node) && graph.isVariable(node)) {
        dueAt[graph.earliest[node]].add(node);
      }
    }
    for (int k = 0; k < terms.length; k++) {
      if (due[k] != Tape.NO_STAGE) {
        dueAt[Math.max(due[k], graph.earliest[terms[k]])].add(terms[k]);
      }
    }
  }

  /** Returns each node's stage. */
  int[] stages() {
    int last = dueAt.length - 1;
    for (int t = 0; t < last; t++) {
      place(dueAt[t], t);
      place(cut(t), t);
    }
    Arrays.setAll(stage, node -> Math.min(stage[node], last));
    return stage;
  }

  /** Puts some nodes in a stage, with whatever they use that has no stage yet. */
  private void place(Ints nodes, int t) {
    while (nodes.size > 0) {
      int node = nodes.at[--nodes.size];
      if (node >= 0 && stage[node] == UNPLACED) {
        stage[node] = t;
        frontier.add(node);
        nodes.add(graph.argument(2 * node));
        nodes.add(graph.argument(2 * node + 1));
      }
    }
  }

  /** Returns the further nodes that a stage must take for its cut to be least. */
  private Ints cut(int t) {
    Ints open = new Ints();
    for (int i = 0; i < frontier.size; i++) {
      if (awaitsUsers(frontier.at[i])) {
        open.add(frontier.at[i]);
      }
    }
    frontier = open;
    for (int i = 0; i < open.size; i++) {
      augment(open.at[i], t);
    }
    Ints reached = new Ints();
    for (int i = 0; i < queue.size; i++) {
      seen[queue.at[i]] = false;
      if ((queue.at[i] & 1) == 0) {
        reached.add(queue.at[i] >> 1);
      }
    }
    shorten(0);
    while (flowing.size > 0) {
      flow[flowing.at[--flowing.size]] = 0;
    }
    return reached;
  }

  private boolean awaitsUsers(int node) {
    for (int k = graph.firstLink[node]; k < graph.firstLink[node + 1]; k++) {
      if (stage[graph.links[k] >> 1] == UNPLACED) {
        return true;
      }
    }
    return false;
  }

  /**
   * Sends one unit from a placed node to a later stage, by the shortest way. What a search meets in
   * vain stays in the queue, and is not searched again: no later flow can open a way out of it.
   */
  private void augment(int source, int t) {
    int start = queue.size;
    meet(2 * source + 1, -1, 0);
    for (int i = start; i < queue.size; i++) {
      int node = queue.at[i] >> 1;
      if (graph.earliest[node] > t) {
        for (int step = i; step != start; step = cameFrom.at[step]) {
          int by = cameBy.at[step];
          flow[by < 0 ? ~by : by] += by < 0 ? -1 : 1;
          flowing.add(by < 0 ? ~by : by);
        }
        for (int met = start; met < queue.size; met++) {
          seen[queue.at[met]] = false;
        }
        shorten(start);
        return;
      }
      if ((queue.at[i] & 1) == 1) {
        leaveExit(node, i);
      } else {
        leaveEntrance(node, i);
      }
    }
  }

  private void leaveExit(int node, int from) {
    for (int k = graph.firstLink[node]; k < graph.firstLink[node + 1]; k++) {
      enter(graph.links[k] >> 1, from, index(graph.links[k], ALONG));
    }
    if (flow[FLOWS * node] > 0) {
      enter(node, from, ~(FLOWS * node));
    }
  }

  private void leaveEntrance(int node, int from) {
    if (flow[FLOWS * node] == 0) {
      meet(2 * node + 1, from, FLOWS * node);
    }
    for (int link = 2 * node; link < 2 * node + 2; link++) {
      int argument = graph.argument(link);
      if (argument >= 0) {
        enter(argument, from, index(link, AGAINST));
        if (flow[index(link, ALONG)] > 0) {
          meet(2 * argument + 1, from, ~index(link, ALONG));
        }
      }
    }
    for (int k = graph.firstLink[node]; k < graph.firstLink[node + 1]; k++) {
      if (flow[index(graph.links[k], AGAINST)] > 0) {
        enter(graph.links[k] >> 1, from, ~index(graph.links[k], AGAINST));
      }
    }
  }

  private static int index(int link, int way) {
    return FLOWS * (link >> 1) + way + (link & 1);
  }

  private void enter(int node, int from, int by) {
    if (stage[node] == UNPLACED) {
      meet(2 * node, from, by);
    }
  }

  private void meet(int vertex, int from, int by) {
    if (!seen[vertex]) {
      seen[vertex] = true;
      queue.add(vertex);
      cameFrom.add(from);
      cameBy.add(by);
    }
  }

  private void shorten(int size) {
    queue.size = size;
    cameFrom.size = size;
    cameBy.size = size;
  }
}
