package org.otolith.platform.model.build;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.otolith.api.data.Row;

/**
 * A run of years in which a series uses one set of classes, as far as their lower edges show.
 *
 * <p>An age or length without a row either had no fish, or is part of the class before it. It is
 * the latter where, year after year, the classes on both sides hold too many fish for it to be
 * empty by chance. Where fish are few, classes are as wide as the nearest that is sure.
 *
 * @param edges the lower edges, with those of the classes that were omitted for want of fish
 * @param wide those of the classes that hold several of the model's, and do not state it
 */
record Era(List<Listing> listings, NavigableSet<Double> edges, Set<Double> wide) {
  /** So many fish are missed by chance about once in 100,000 times. */
  private static final double SURE = 12;

  /** A failed year class moves on, so it cannot leave the same gap this many times. */
  private static final int YEARS = 3;

  /** Lengths are compared in millionths. */
  private static final double GRAIN = 1e6;

  /** Some successive listings that have no class between two edges. */
  private record Gap(int from, int to, int filledYears, double missed) {
    static Gap around(List<Listing> listings, int index, double low, double high) {
      int from = index;
      while (from > 0 && !listings.get(from - 1).listsBetween(low, high)) {
        from--;
      }
      int to = from;
      int filled = 0;
      double missed = 0;
      for (; to < listings.size() && !listings.get(to).listsBetween(low, high); to++) {
        double fish = listings.get(to).fishAround(low, high);
        filled += fish > 0 ? 1 : 0;
        missed += Math.max(0, fish - 1);
      }
      return new Gap(from, to, filled, missed);
    }
  }

  /** Parts a series' listings wherever its classes change. */
  static List<Era> of(List<Listing> listings, NavigableSet<Double> model, boolean ages) {
    if (listings.isEmpty()) {
      return List.of();
    }
    NavigableSet<Double> listed = new TreeSet<>();
    for (Listing listing : listings) {
      for (double edge : listing.edges) {
        listed.add(edge);
      }
    }
    Gap change = clearestChange(listings, listed, ages);
    if (change.to == 0) {
      return List.of(whole(listings, listed, model, ages));
    }
    List<Era> eras = new ArrayList<>(of(listings.subList(0, change.from), model, ages));
    eras.addAll(of(listings.subList(change.from, change.to), model, ages));
    eras.addAll(of(listings.subList(change.to, listings.size()), model, ages));
    return eras;
  }

  /** Returns the surest run of years that lacks a class of other years; empty if none is sure. */
  private static Gap clearestChange(
      List<Listing> listings, NavigableSet<Double> listed, boolean ages) {
    Gap best = new Gap(0, 0, 0, SURE);
    for (int i = 0; i < listings.size(); i++) {
      Listing listing = listings.get(i);
      int skipping = 0;
      int adjoining = 0;
      for (int k = 1; k < listing.edges.length && listing.edges.length < listed.size(); k++) {
        double low = listing.edges[k - 1];
        double high = listing.edges[k];
        double fish = listing.fishAround(low, high);
        if (fish > 1 && Objects.requireNonNull(listed.higher(low)) < high) {
          skipping += fish > 3 ? 1 : 0;
          Gap gap = Gap.around(listings, i, low, high);
          best = gap.filledYears >= YEARS && gap.missed > best.missed ? gap : best;
        } else if (fish > 0) {
          adjoining++;
        }
      }
      // Lengths are smooth, so one sample whose full classes all skip others is enough.
      if (!ages && best.to == 0 && skipping > 3 && skipping > 2 * adjoining) {
        best = new Gap(i, i + 1, 1, SURE);
      }
    }
    return best;
  }

  private static Era whole(
      List<Listing> listings,
      NavigableSet<Double> listed,
      NavigableSet<Double> model,
      boolean ages) {
    Set<Double> stated = new HashSet<>();
    boolean listsZeros = false;
    for (Listing listing : listings) {
      for (int k = 0; k < listing.edges.length; k++) {
        listsZeros |= listing.fish[k] == 0;
        if (listing.ends[k] <= listed.last()) {
          stated.add(listing.edges[k]);
          listed.add(listing.ends[k]);
        }
      }
    }
    double[] edges = listed.stream().mapToDouble(edge -> edge).toArray();
    NavigableMap<Integer, Double> sureWidths = new TreeMap<>();
    boolean anyWide = false;
    for (int k = 0; k + 1 < edges.length; k++) {
      boolean single = model.subSet(edges[k], false, edges[k + 1], false).isEmpty();
      if (single
          || stated.contains(edges[k])
          || isFull(listings, edges[k], edges[k + 1], ages)
          || (listsZeros && isOneOfThreeAlike(edges, k))) {
        sureWidths.put(k, edges[k + 1] - edges[k]);
        anyWide |= !single;
      }
    }
    NavigableSet<Double> all = new TreeSet<>(listed);
    Set<Double> wide = new HashSet<>();
    for (int k = 0; k + 1 < edges.length; k++) {
      Set<Double> within = model.subSet(edges[k], false, edges[k + 1], false);
      if (!within.isEmpty() && !sureWidths.containsKey(k)) {
        double step = anyWide ? nearest(sureWidths, k) : ages ? 1 : commonStep(edges);
        for (double edge : within) {
          if (isMultiple(edge - edges[k], step) && isMultiple(edges[k + 1] - edge, step)) {
            all.add(edge);
          }
        }
      }
      double end = Objects.requireNonNull(all.higher(edges[k]));
      if (!stated.contains(edges[k]) && !model.subSet(edges[k], false, end, false).isEmpty()) {
        wide.add(edges[k]);
      }
    }
    return new Era(listings, all, wide);
  }

  /** Returns the rows of the classes that are {@link #wide}. */
  List<Row> wideRows() {
    return wide.isEmpty()
        ? List.of()
        : listings.stream()
            .flatMap(listing -> listing.rows.stream())
            .filter(row -> wide.contains(Listing.start(row)) && Double.isNaN(row.binEnd()))
            .toList();
  }

  static boolean isMultiple(double length, double step) {
    return Math.round(length * GRAIN) % Math.max(1, Math.round(step * GRAIN)) == 0;
  }

  private static boolean isFull(List<Listing> listings, double low, double high, boolean ages) {
    Gap gap = Gap.around(listings, 0, low, high);
    return gap.filledYears >= YEARS
        ? gap.missed >= SURE || gap.filledYears == listings.size()
        : gap.missed >= SURE && !ages;
  }

  private static boolean isOneOfThreeAlike(double[] edges, int k) {
    for (int from = Math.max(0, k - 2); from <= k && from + 3 < edges.length; from++) {
      long[] widths = new long[3];
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.round((edges[from + i + 1] - edges[from + i]) * GRAIN);
      }
      if (widths[0] == widths[1] && widths[1] == widths[2]) {
        return true;
      }
    }
    return false;
  }

  private static double nearest(NavigableMap<Integer, Double> widths, int k) {
    Map.Entry<Integer, Double> below = widths.lowerEntry(k);
    Map.Entry<Integer, Double> above = widths.higherEntry(k);
    boolean lower = below != null && (above == null || k - below.getKey() <= above.getKey() - k);
    return Objects.requireNonNull(lower ? below : above).getValue();
  }

  /** Returns the widest step that all edges lie on; two edges show none. */
  private static double commonStep(double[] edges) {
    BigInteger step = BigInteger.ZERO;
    for (double edge : edges) {
      step = step.gcd(BigInteger.valueOf(Math.round((edge - edges[0]) * GRAIN)));
    }
    return edges.length < 3 ? 0 : step.doubleValue() / GRAIN;
  }
}
