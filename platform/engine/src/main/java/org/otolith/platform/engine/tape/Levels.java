package org.otolith.platform.engine.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.math.Operation;

/**
 * A tape rearranged for first derivatives alone. A node's level is one more than its arguments', so
 * the nodes of a level do not depend on each other: each of its kinds of work is one long loop
 * without branches, which a processor overlaps. Never changed, so threads can share it.
 */
public final class Levels {
  /** Work of one kind on one level: a range of entries, or of nodes for a function. */
  record Batch(Kind kind, Operation function, int from, int to) {}

  enum Kind {
    LINEAR,
    PRODUCT,
    /** Many products of one node, all of weight 1: a row of a matrix times a vector. */
    DOT,
    /** Four such rows times one vector, which is y. Their entries take turns. */
    FOUR_DOTS,
    FUNCTION
  }

  /** An entry adds weight * x, or weight * x * y, to its owner. */
  private record Entry(int owner, int x, int y, double weight) {
    Entry swapped() {
      return new Entry(owner, y, x, weight);
    }
  }

  private static final int HANDS = 4;
  private static final int SHORTEST_DOT = 8;

  final int variables;
  final Batch[] batches;
  final double[] offset;
  final int[] terms;

  /** The arguments of functions, by node. */
  final int[] argument;

  final int[] shape;
  final int[] owner;
  final int[] x;
  final int[] y;
  final double[] weight;

  public Levels(Tape tape) {
    variables = tape.variables;
    List<List<Integer>> levels = levels(tape);
    int[] place = new int[tape.nodes];
    int next = 0;
    for (List<Integer> level : levels) {
      for (int node : level) {
        place[node] = next++;
      }
    }
    terms = Arrays.stream(tape.terms).map(node -> place[node]).toArray();
    offset = new double[tape.nodes];
    argument = new int[tape.nodes];
    shape = new int[tape.nodes];
    List<Batch> work = new ArrayList<>();
    List<Entry> entries = new ArrayList<>();
    for (List<Integer> level : levels.subList(1, levels.size())) {
      List<Entry> linear = new ArrayList<>();
      List<Entry> products = new ArrayList<>();
      List<List<Entry>> dots = new ArrayList<>();
      for (int node : level) {
        if (tape.code[node] == Tape.QUADRATIC) {
          offset[place[node]] = tape.offset[node];
          List<Entry> own = new ArrayList<>();
          listEntries(tape, node, place, linear, own);
          if (own.size() >= SHORTEST_DOT && own.stream().allMatch(entry -> entry.weight == 1)) {
            dots.add(own);
          } else {
            products.addAll(own);
          }
        } else {
          addFunction(tape, node, place, work);
        }
      }
      addDots(dots, entries, work);
      addEntries(Kind.LINEAR, linear, entries, work);
      addEntries(Kind.PRODUCT, products, entries, work);
    }
    batches = work.toArray(Batch[]::new);
    owner = entries.stream().mapToInt(Entry::owner).toArray();
    x = entries.stream().mapToInt(Entry::x).toArray();
    y = entries.stream().mapToInt(Entry::y).toArray();
    weight = entries.stream().mapToDouble(Entry::weight).toArray();
  }

  /** Returns the nodes of each level, by operation. The variables are the first level. */
  private static List<List<Integer>> levels(Tape tape) {
    int[] level = new int[tape.nodes];
    List<List<Integer>> levels = new ArrayList<>();
    levels.add(new ArrayList<>());
    for (int node = 0; node < tape.nodes; node++) {
      level[node] = node < tape.variables ? 0 : 1;
      for (int e = tape.firstEdge[node]; e < tape.firstEdge[node + 1]; e++) {
        level[node] = Math.max(level[node], level[tape.argument[e]] + 1);
      }
      if (level[node] == levels.size()) {
        levels.add(new ArrayList<>());
      }
      levels.get(level[node]).add(node);
    }
    levels.forEach(nodes -> nodes.sort(Comparator.comparingInt(node -> tape.code[node])));
    return levels;
  }

  private static void listEntries(
      Tape tape, int node, int[] place, List<Entry> linear, List<Entry> products) {
    for (int e = tape.firstEdge[node]; e < tape.firstProduct[node]; e++) {
      linear.add(new Entry(place[node], place[tape.argument[e]], 0, tape.coefficient[e]));
    }
    for (int e = tape.firstProduct[node]; e < tape.firstEdge[node + 1]; e += 2) {
      products.add(
          new Entry(
              place[node], place[tape.argument[e]], place[tape.partner[e]], tape.coefficient[e]));
    }
  }

  private void addFunction(Tape tape, int node, int[] place, List<Batch> work) {
    Operation function = Tape.OPERATIONS[tape.code[node]];
    int at = place[node];
    int e = tape.firstEdge[node];
    argument[at] = place[tape.argument[e]];
    shape[at] = function == Operation.GAMMA_CDF ? place[tape.argument[e + 1]] : 0;
    Batch last = work.isEmpty() ? null : work.get(work.size() - 1);
    if (last != null
        && last.function == function
        && last.to == at
        && Math.max(argument[at], shape[at]) < last.from) {
      work.set(work.size() - 1, new Batch(Kind.FUNCTION, function, last.from, at + 1));
    } else {
      work.add(new Batch(Kind.FUNCTION, function, at, at + 1));
    }
  }

  /** Takes rows that share a vector in fours, which read it and add to its adjoint once. */
  private static void addDots(List<List<Entry>> dots, List<Entry> entries, List<Batch> work) {
    List<List<Entry>> left = dots;
    for (int side = 0; side < 2; side++) {
      Map<List<Integer>, List<List<Entry>>> byVector = new LinkedHashMap<>();
      for (List<Entry> row : left) {
        byVector
            .computeIfAbsent(row.stream().map(Entry::y).toList(), vector -> new ArrayList<>())
            .add(row);
      }
      left = new ArrayList<>();
      for (List<List<Entry>> rows : byVector.values()) {
        int grouped = rows.size() - rows.size() % 4;
        for (int first = 0; first < grouped; first += 4) {
          addRows(Kind.FOUR_DOTS, rows.subList(first, first + 4), entries, work);
        }
        // The vector may be the other factor.
        for (List<Entry> row : rows.subList(grouped, rows.size())) {
          left.add(row.stream().map(Entry::swapped).toList());
        }
      }
    }
    left.forEach(row -> addRows(Kind.DOT, List.of(row), entries, work));
  }

  private static void addRows(
      Kind kind, List<List<Entry>> rows, List<Entry> entries, List<Batch> work) {
    int from = entries.size();
    for (int i = 0; i < rows.get(0).size(); i++) {
      for (List<Entry> row : rows) {
        entries.add(row.get(i));
      }
    }
    work.add(new Batch(kind, Operation.ADD, from, entries.size()));
  }

  /** Deals the entries out, so that neighbours seldom wait to add to the same node. */
  private static void addEntries(
      Kind kind, List<Entry> level, List<Entry> entries, List<Batch> work) {
    if (!level.isEmpty()) {
      work.add(new Batch(kind, Operation.ADD, entries.size(), entries.size() + level.size()));
      int stride = level.size() / HANDS + 1;
      for (int first = 0; first < stride; first++) {
        for (int i = first; i < level.size(); i += stride) {
          entries.add(level.get(i));
        }
      }
    }
  }
}
