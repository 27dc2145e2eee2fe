package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.otolith.api.math.Operation;

/**
 * A compiled function, as flat arrays that are never changed, so that threads can share it.
 *
 * <p>The variables are the first nodes; the others follow in order of stage. A node is a function
 * of one argument, the gamma distribution function, or a quadratic form: an offset plus weighted
 * arguments plus weighted products of two. Each <i>edge</i> leads from a node to an argument. An
 * edge with a <i>partner</i> also carries the node's second derivative in that argument and the
 * partner, so the derivative sweeps need not know which operation they pass through.
 */
public final class Tape {
  /** The stage of whatever depends on no random effect. */
  public static final int NO_STAGE = -1;

  static final byte QUADRATIC = -1;
  static final Operation[] OPERATIONS = Operation.values();

  final int variables;
  final int nodes;

  /** An operation's ordinal or {@link #QUADRATIC}, by node. */
  final byte[] code;

  final int[] stage;
  final double[] offset;

  /** A node's edges run from its entry here to the next node's. */
  final int[] firstEdge;

  /** Where a quadratic form's linear edges end and its products, two edges each, begin. */
  final int[] firstProduct;

  final int[] owner;
  final int[] argument;

  /** A node, or -1 for a linear edge. */
  final int[] partner;

  final double[] coefficient;
  final int[] terms;
  final int[] outputs;

  Tape(int variables, int nodes, int edges, int[] terms, int[] outputs) {
    this.variables = variables;
    this.nodes = nodes;
    this.terms = terms;
    this.outputs = outputs;
    code = new byte[nodes];
    stage = new int[nodes];
    offset = new double[nodes];
    firstEdge = new int[nodes + 1];
    firstProduct = new int[nodes];
    owner = new int[edges];
    argument = new int[edges];
    partner = new int[edges];
    coefficient = new double[edges];
  }

  public int variables() {
    return variables;
  }

  public int nodes() {
    return nodes;
  }

  public int edges() {
    return owner.length;
  }

  /** Returns whether a maximum, minimum or absolute value is taken of any random effect. */
  public boolean hasKinkInEffects() {
    for (int node = variables; node < nodes; node++) {
      if (stage[node] != NO_STAGE
          && code[node] != QUADRATIC
          && OPERATIONS[code[node]] == Operation.RAMP) {
        return true;
      }
    }
    return false;
  }

  /** Returns which variables the terms or outputs depend on. */
  public boolean[] usedVariables() {
    boolean[] used = new boolean[nodes];
    for (int[] users : new int[][] {argument, terms, outputs}) {
      for (int node : users) {
        used[node] = true;
      }
    }
    return Arrays.copyOf(used, variables);
  }
}
