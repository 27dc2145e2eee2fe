package org.otolith.platform.model.build;

import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;

/**
 * Adjoining classes of age or length.
 *
 * @param edges their lower edges
 * @param end the least age or length beyond the last; infinity for a plus group
 */
record Classes(NavigableSet<Double> edges, double end) {
  double endOf(double edge) {
    return Objects.requireNonNullElse(edges.higher(edge), end);
  }

  /** Returns these classes, pooled so that none is much finer than the model's, or beyond them. */
  Classes noFinerThan(NavigableSet<Double> model) {
    NavigableSet<Double> kept = new TreeSet<>(List.of(Math.min(edges.first(), model.last())));
    for (double own : model.subSet(edges.first(), true, edges.last(), true)) {
      double below = Objects.requireNonNull(edges.floor(own));
      double above = Objects.requireNonNull(edges.ceiling(own));
      kept.add(above - own < own - below && above <= model.last() ? above : below);
    }
    return new Classes(kept, end);
  }

  /** Returns these classes with the tails pooled into those that hold two ages or lengths. */
  Classes pooled(double low, double high) {
    double first = Objects.requireNonNullElse(edges.floor(low), edges.first());
    return new Classes(new TreeSet<>(edges.subSet(first, true, Math.max(first, high), true)), end);
  }
}
