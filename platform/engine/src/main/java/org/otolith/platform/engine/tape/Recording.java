package org.otolith.platform.engine.tape;

import java.util.Arrays;
import java.util.List;
import org.otolith.api.math.Operation;
import org.otolith.api.math.Real;
import org.otolith.api.math.Recorder;

/** Writes down arithmetic on {@link Real}, merging what is computed twice. Not thread-safe. */
@SuppressWarnings(
    "EnumOrdinal") // Codes live only as long as the process, and index Tape.OPERATIONS.
public final class Recording implements Recorder {
  /** The most operations that one model may record; several gigabytes' worth of derivatives. */
  public static final int LIMIT = 20_000_000;

  static final byte CONSTANT = -1;
  static final byte VARIABLE = -2;

  /** An operation's ordinal, {@link #CONSTANT} or {@link #VARIABLE}, by node. */
  byte[] code = new byte[1024];

  /** The arguments; a variable's index; or the two halves of a constant's bits. */
  int[] left = new int[1024];

  int[] right = new int[1024];
  int size;
  int variables;

  /** Open addressing: a node plus one, or 0 for an empty slot. */
  private int[] table = new int[2048];

  /** Thrown when a model passes {@link #LIMIT}. */
  public static final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException() {
      super("the model needs more than " + LIMIT + " operations");
    }
  }

  /** Returns the next variable. Variables are numbered from 0 in this order. */
  public Real variable(double value) {
    return Real.recorded(this, intern(VARIABLE, variables++, 0), value);
  }

  @Override
  public int constant(double value) {
    long bits = Double.doubleToLongBits(value);
    return intern(CONSTANT, (int) (bits >>> 32), (int) bits);
  }

  @Override
  public int append(Operation operation, int x, int y) {
    if (operation == Operation.LOG && is(x, Operation.EXP)) {
      return left[x];
    }
    boolean swap = y < x && (operation == Operation.ADD || operation == Operation.MULTIPLY);
    return intern((byte) operation.ordinal(), swap ? y : x, swap ? x : y);
  }

  /** Compiles the sum of some terms, and further outputs, with no random effects. */
  public Tape compile(List<Real> terms, List<Real> outputs) {
    int[] stages = new int[variables];
    Arrays.fill(stages, Tape.NO_STAGE);
    return compile(terms, outputs, stages);
  }

  /** Compiles the sum of some terms, none of which is due in any stage, and further outputs. */
  public Tape compile(List<Real> terms, List<Real> outputs, int[] stages) {
    int[] due = new int[terms.size()];
    Arrays.fill(due, Tape.NO_STAGE);
    return compile(terms, outputs, stages, due);
  }

  /**
   * Compiles the sum of some terms, and further outputs.
   *
   * @param stages for each variable that is a random effect its stage, from 0; else {@link
   *     Tape#NO_STAGE}
   * @param due for each term the stage that it belongs to, such as its year, or {@link
   *     Tape#NO_STAGE}. This only guides the schedule, and changes no result.
   */
  public Tape compile(List<Real> terms, List<Real> outputs, int[] stages, int[] due) {
    return new TapeCompiler(this, nodes(terms), nodes(outputs), stages, due).compile();
  }

  boolean is(int node, Operation operation) {
    return code[node] == operation.ordinal();
  }

  double constantAt(int node) {
    return Double.longBitsToDouble(((long) left[node] << 32) | (right[node] & 0xffffffffL));
  }

  private int[] nodes(List<Real> numbers) {
    int[] nodes = new int[numbers.size()];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = numbers.get(i).nodeOn(this);
    }
    return nodes;
  }

  private int intern(byte kind, int x, int y) {
    int slot = find(kind, x, y);
    if (table[slot] != 0) {
      return table[slot] - 1;
    }
    if (size == LIMIT) {
      throw new TooLargeException();
    }
    code[size] = kind;
    left[size] = x;
    right[size] = y;
    table[slot] = ++size;
    if (size == code.length) {
      grow();
    }
    return size - 1;
  }

  private int find(byte kind, int x, int y) {
    int hash = (x * 0x9E3779B1 + y) * 0x85EBCA6B + kind;
    int mask = table.length - 1;
    int slot = (hash ^ (hash >>> 15)) & mask;
    for (int node = table[slot] - 1; node >= 0; node = table[slot] - 1) {
      if (left[node] == x && right[node] == y && code[node] == kind) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    code = Arrays.copyOf(code, 2 * size);
    left = Arrays.copyOf(left, 2 * size);
    right = Arrays.copyOf(right, 2 * size);
    table = new int[4 * size];
    for (int node = 0; node < size; node++) {
      table[find(code[node], left[node], right[node])] = node + 1;
    }
  }
}
