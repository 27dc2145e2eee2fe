package org.otolith.platform.engine.tape;

import java.util.Arrays;
import org.otolith.api.math.Operation;

/**
 * Turns a recording into a tape: drops what no result needs, fuses sums, scalings and products into
 * quadratic forms, and orders the nodes by stage.
 */
final class TapeCompiler {
  private final Recording source;
  private final int[] terms;
  private final int[] outputs;
  private final int[] stage;
  private final int[] uses;
  private final boolean[] needed;
  private final double[] offset;

  /** The entries of each needed node lie from begin to end in {@link #entries}. */
  private final int[] begin;

  private final int[] end;
  private final Entries entries = new Entries();
  private final Entries pending = new Entries();

  /** A growing list of weight * x * y, where y is -1 in a linear entry. */
  private static final class Entries {
    double[] weight = new double[256];
    int[] x = new int[256];
    int[] y = new int[256];
    int size;

    void add(double entryWeight, int first, int second) {
      if (size == x.length) {
        weight = Arrays.copyOf(weight, 2 * size);
        x = Arrays.copyOf(x, 2 * size);
        y = Arrays.copyOf(y, 2 * size);
      }
      weight[size] = entryWeight;
      x[size] = first;
      y[size++] = second;
    }
  }

  /** Takes the arguments of {@link Recording#compile}, with nodes for numbers. */
  TapeCompiler(Recording source, int[] terms, int[] outputs, int[] variableStages, int[] due) {
    this.source = source;
    this.terms = terms;
    this.outputs = outputs;
    uses = new int[source.size];
    needed = new boolean[source.size];
    for (int[] results : new int[][] {terms, outputs}) {
      for (int node : results) {
        needed[node] = true;
        uses[node]++;
      }
    }
    countUses();
    stage = Schedule.of(new Dependencies(source, variableStages, uses), terms, due);
    offset = new double[source.size];
    begin = new int[source.size];
    end = new int[source.size];
  }

  Tape compile() {
    int stages = 0;
    for (int each : stage) {
      stages = Math.max(stages, each + 1);
    }
    int[] firstOfStage = new int[stages + 2];
    int edges = 0;
    for (int node = source.size - 1; node >= 0; node--) {
      if (isComputed(node)) {
        edges += expand(node);
        firstOfStage[stage[node] + 2]++;
      }
    }
    firstOfStage[0] = source.variables;
    for (int t = 1; t < firstOfStage.length; t++) {
      firstOfStage[t] += firstOfStage[t - 1];
    }
    Tape tape = new Tape(source.variables, firstOfStage[stages + 1], edges, terms, outputs);
    emit(tape, firstOfStage);
    return tape;
  }

  private boolean isComputed(int node) {
    return needed[node] && source.code[node] != Recording.VARIABLE;
  }

  /** Counts up to two uses. A scaling is always folded away, so it passes all its uses on. */
  private void countUses() {
    for (int node = source.size - 1; node >= 0; node--) {
      if (uses[node] > 0 && source.code[node] >= 0) {
        int passed = isScaling(node) ? Math.min(uses[node], 2) : 1;
        uses[source.left[node]] += passed;
        uses[source.right[node]] += passed;
      }
    }
  }

  /** Lists a node's entries, marks their arguments as needed, and returns its number of edges. */
  private int expand(int node) {
    begin[node] = entries.size;
    int x = source.left[node];
    int y = source.right[node];
    if (isArithmetic(node) || source.code[node] == Recording.CONSTANT) {
      fuse(node);
    } else {
      entries.add(0, x, source.is(node, Operation.GAMMA_CDF) ? y : -1);
    }
    end[node] = entries.size;
    int edges = 0;
    for (int i = begin[node]; i < end[node]; i++) {
      needed[entries.x[i]] = true;
      edges++;
      if (entries.y[i] >= 0) {
        needed[entries.y[i]] = true;
        edges++;
      }
    }
    return source.is(node, Operation.GAMMA_CDF) ? 4 : edges;
  }

  /** Fusing stops at another stage, which would otherwise have to pass on every summand. */
  private void fuse(int root) {
    pending.add(1, root, -1);
    while (pending.size > 0) {
      int node = pending.x[--pending.size];
      double weight = pending.weight[pending.size];
      boolean absorbed = node == root || (uses[node] == 1 && stage[node] == stage[root]);
      int x = source.left[node];
      int y = source.right[node];
      if (source.code[node] == Recording.CONSTANT) {
        offset[root] += weight * source.constantAt(node);
      } else if (isScaling(node)) {
        pending.add(weight * factor(node), unscaled(node), -1);
      } else if (!absorbed || !isArithmetic(node)) {
        entries.add(weight, node, -1);
      } else if (source.is(node, Operation.MULTIPLY)) {
        entries.add(weight * factor(x) * factor(y), unscaled(x), unscaled(y));
      } else {
        pending.add(weight, x, -1);
        pending.add(source.is(node, Operation.ADD) ? weight : -weight, y, -1);
      }
    }
  }

  private boolean isArithmetic(int node) {
    return source.is(node, Operation.ADD)
        || source.is(node, Operation.SUBTRACT)
        || source.is(node, Operation.MULTIPLY);
  }

  private boolean isScaling(int node) {
    return source.is(node, Operation.MULTIPLY)
        && (source.code[source.left[node]] == Recording.CONSTANT
            || source.code[source.right[node]] == Recording.CONSTANT);
  }

  private int scaled(int scaling) {
    int x = source.left[scaling];
    return source.code[x] == Recording.CONSTANT ? source.right[scaling] : x;
  }

  /** Returns the constant that takes {@link #unscaled} to this node. */
  private double factor(int node) {
    double factor = 1;
    for (int at = node; isScaling(at); at = scaled(at)) {
      factor *= source.constantAt(source.left[at] + source.right[at] - scaled(at));
    }
    return factor;
  }

  private int unscaled(int node) {
    int at = node;
    while (isScaling(at)) {
      at = scaled(at);
    }
    return at;
  }

  private void emit(Tape tape, int[] nextOfStage) {
    int[] position = new int[source.size];
    int[] origin = new int[tape.nodes];
    for (int node = 0; node < source.size; node++) {
      if (source.code[node] == Recording.VARIABLE) {
        position[node] = source.left[node];
      } else if (needed[node]) {
        position[node] = nextOfStage[stage[node] + 1]++;
      } else {
        continue;
      }
      origin[position[node]] = node;
      tape.stage[position[node]] = stage[node];
    }
    for (int i = tape.variables; i < tape.nodes; i++) {
      emitNode(tape, i, origin[i], position);
    }
    Arrays.setAll(tape.terms, i -> position[tape.terms[i]]);
    Arrays.setAll(tape.outputs, i -> position[tape.outputs[i]]);
  }

  private void emitNode(Tape tape, int at, int node, int[] position) {
    tape.firstEdge[at + 1] = tape.firstEdge[at];
    if (!isArithmetic(node) && source.code[node] != Recording.CONSTANT) {
      tape.code[at] = source.code[node];
      int x = position[source.left[node]];
      int y = position[source.right[node]];
      addEdge(tape, at, x, x, 0);
      if (source.is(node, Operation.GAMMA_CDF)) {
        addEdge(tape, at, y, y, 0);
        addEdge(tape, at, x, y, 0);
        addEdge(tape, at, y, x, 0);
      }
      return;
    }
    tape.code[at] = Tape.QUADRATIC;
    tape.offset[at] = offset[node];
    for (int i = end[node] - 1; i >= begin[node]; i--) {
      if (entries.y[i] < 0) {
        addEdge(tape, at, position[entries.x[i]], -1, entries.weight[i]);
      }
    }
    tape.firstProduct[at] = tape.firstEdge[at + 1];
    for (int i = end[node] - 1; i >= begin[node]; i--) {
      if (entries.y[i] >= 0) {
        addEdge(tape, at, position[entries.x[i]], position[entries.y[i]], entries.weight[i]);
        addEdge(tape, at, position[entries.y[i]], position[entries.x[i]], entries.weight[i]);
      }
    }
  }

  private static void addEdge(Tape tape, int owner, int argument, int partner, double weight) {
    int edge = tape.firstEdge[owner + 1]++;
    tape.owner[edge] = owner;
    tape.argument[edge] = argument;
    tape.partner[edge] = partner;
    tape.coefficient[edge] = weight;
  }
}
