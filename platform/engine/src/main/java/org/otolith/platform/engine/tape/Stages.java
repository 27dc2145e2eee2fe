package org.otolith.platform.engine.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tape cut at its stages. Within a stage every node that depends on a random effect has a
 * <i>slot</i>: first the stage's own effects, then the nodes that come in from earlier stages, then
 * the nodes that it computes.
 */
final class Stages {
  /**
   * One stage, which computes the nodes from {@code firstNode} up to {@code endNode}.
   *
   * @param effects its variables
   * @param positions where they stand among all the random effects
   * @param outgoing the slots that become the next stage's incoming nodes
   * @param firstUse by slot, where the edges that lead to it begin in {@code uses}
   * @param outputs which of the tape's outputs it computes, and {@code outputSlots} where
   */
  record Stage(
      int[] effects,
      int[] positions,
      int incoming,
      int firstNode,
      int endNode,
      int[] outgoing,
      int[] firstUse,
      int[] uses,
      int[] outputs,
      int[] outputSlots) {
    /** Returns the number of slots that the stage's nodes are a function of. */
    int width() {
      return effects.length + incoming;
    }

    int slot(int node) {
      return width() + node - firstNode;
    }
  }

  final List<Stage> all = new ArrayList<>();

  /** The variables that are random effects, ascending. */
  final int[] effects;

  /** Each edge's argument and partner as slots of its owner's stage; -1 for none. */
  final int[] argumentSlot;

  final int[] partnerSlot;
  int widest;
  int mostSlots;

  private final Tape tape;

  Stages(Tape tape) {
    this.tape = tape;
    effects = IntStream.range(0, tape.variables).filter(i -> tape.stage[i] >= 0).toArray();
    argumentSlot = new int[tape.edges()];
    partnerSlot = new int[tape.edges()];
    int count = 0;
    for (int stage : tape.stage) {
      count = Math.max(count, stage + 1);
    }
    int[][] positions = byStage(effects, count);
    int[][] outputs = byStage(tape.outputs, count);
    int[] lastUse = new int[tape.nodes];
    for (int e = 0; e < tape.edges(); e++) {
      lastUse[tape.argument[e]] = tape.stage[tape.owner[e]];
    }
    int[] slot = new int[tape.nodes];
    Arrays.fill(slot, -1);
    int[] incoming = {};
    int node = endOfStage(tape.variables, Tape.NO_STAGE);
    for (int t = 0; t < count; t++) {
      int end = endOfStage(node, t);
      int[] own = pick(effects, positions[t]);
      int[] members = Arrays.copyOf(own, own.length + incoming.length + end - node);
      System.arraycopy(incoming, 0, members, own.length, incoming.length);
      int[] outgoing = new int[members.length];
      int leaving = 0;
      for (int s = 0; s < members.length; s++) {
        if (s >= own.length + incoming.length) {
          members[s] = end - members.length + s;
        }
        slot[members[s]] = s;
        if (lastUse[members[s]] > t) {
          outgoing[leaving++] = s;
        }
      }
      for (int e = tape.firstEdge[node]; e < tape.firstEdge[end]; e++) {
        argumentSlot[e] = slot[tape.argument[e]];
        partnerSlot[e] = tape.partner[e] < 0 ? -1 : slot[tape.partner[e]];
      }
      outgoing = Arrays.copyOf(outgoing, leaving);
      int[] outputSlots = pick(slot, pick(tape.outputs, outputs[t]));
      int[] firstUse = new int[members.length + 1];
      int[] uses = uses(tape.firstEdge[node], tape.firstEdge[end], firstUse);
      all.add(
          new Stage(
              own,
              positions[t],
              incoming.length,
              node,
              end,
              outgoing,
              firstUse,
              uses,
              outputs[t],
              outputSlots));
      widest = Math.max(widest, own.length + incoming.length);
      mostSlots = Math.max(mostSlots, members.length);
      incoming = pick(members, outgoing);
      node = end;
    }
  }

  /** Sorts a stage's edges by their argument's slot, and notes where those of each slot begin. */
  private int[] uses(int from, int to, int[] firstUse) {
    for (int e = from; e < to; e++) {
      if (argumentSlot[e] >= 0) {
        firstUse[argumentSlot[e]]++;
      }
    }
    for (int s = 1; s < firstUse.length; s++) {
      firstUse[s] += firstUse[s - 1];
    }
    int[] uses = new int[firstUse[firstUse.length - 1]];
    for (int e = to - 1; e >= from; e--) {
      if (argumentSlot[e] >= 0) {
        uses[--firstUse[argumentSlot[e]]] = e;
      }
    }
    return uses;
  }

  private int endOfStage(int from, int stage) {
    int end = from;
    while (end < tape.nodes && tape.stage[end] == stage) {
      end++;
    }
    return end;
  }

  /** Returns, for each stage, the indices of those of some nodes that belong to it. */
  private int[][] byStage(int[] nodes, int count) {
    int[] sizes = new int[count + 1];
    for (int node : nodes) {
      sizes[tape.stage[node] + 1]++;
    }
    int[][] indices = new int[count][];
    Arrays.setAll(indices, t -> new int[sizes[t + 1]]);
    for (int i = nodes.length - 1; i >= 0; i--) {
      int t = tape.stage[nodes[i]];
      if (t >= 0) {
        indices[t][--sizes[t + 1]] = i;
      }
    }
    return indices;
  }

  private static int[] pick(int[] from, int[] indices) {
    int[] picked = new int[indices.length];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = from[indices[i]];
    }
    return picked;
  }
}
