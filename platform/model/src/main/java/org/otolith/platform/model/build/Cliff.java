package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.api.data.Row;

/**
 * Years in which a series stops short of its usual last class, or starts beyond its first, although
 * the class at which it does so is full of fish. A sample that merely ran out of fish is none.
 *
 * @param rows those of the class at the cliff
 * @param forGood whether it stands in enough years, with enough fish, to be how they were recorded
 * @param reach the last, or first, class of the series' other years
 */
record Cliff(List<Row> rows, boolean forGood, double reach) {
  /** Which end of the samples is looked at. */
  enum Side {
    /** The first row. */
    FIRST,
    /** The last row. */
    LAST,
    /** The last row with fish, where zeros follow it. */
    LAST_WITH_FISH
  }

  /** The fish that would have been seen beyond the class, at the rate of the other years. */
  private static final double MISSED = 20;

  /** A plus group holds at least this share of the age before it, up to a Z of about 1.5. */
  private static final double HEAP = 0.3;

  private static final int YEARS = 3;

  /** A series whose end changes at most twice, and then stays this long, does not wander. */
  private static final int STEADY_YEARS = 5;

  /** Looks at listings that are in order of sex and year. */
  static List<Cliff> in(List<Listing> all, Side side) {
    List<Listing> listings = all.stream().filter(each -> each.total() > 0).toList();
    int sign = side == Side.FIRST ? -1 : 1;
    int[] places = listings.stream().mapToInt(each -> place(each, side)).toArray();
    double[] ends = new double[places.length];
    Arrays.setAll(ends, i -> sign * listings.get(i).edges[places[i]]);
    double reach = Arrays.stream(ends).max().orElse(0);
    int changes = 0;
    for (int i = 1; i < ends.length; i++) {
      changes += ends[i] == ends[i - 1] ? 0 : 1;
    }
    List<Cliff> cliffs = new ArrayList<>();
    Set<Integer> judged = new HashSet<>();
    for (int from = 0; from < ends.length; from++) {
      double end = ends[from];
      if (end == reach || judged.contains(from)) {
        continue;
      }
      List<Row> rows = new ArrayList<>();
      Set<Integer> years = new HashSet<>();
      double atEnd = 0;
      double before = 0;
      double spare = 0;
      int to = from;
      for (; to < ends.length && ends[to] <= end; to++) {
        Listing each = listings.get(to);
        int k = places[to];
        if (ends[to] == end && judged.add(to) && isUnexplained(each, k, side)) {
          each.rows.stream().filter(row -> sign * Listing.start(row) == end).forEach(rows::add);
          years.add(each.year);
          atEnd += each.fish[k];
          spare += Math.max(0, each.fish[k] - 1);
          before += k - sign >= 0 && k - sign < each.fish.length ? each.fish[k - sign] : 0;
        }
      }
      List<Listing> others = new ArrayList<>(listings.subList(0, from));
      others.addAll(listings.subList(to, ends.length));
      boolean steady = side == Side.LAST && changes <= 2 && years.size() >= STEADY_YEARS;
      boolean full = spare * shareBeyond(others, end, sign) >= MISSED;
      boolean heaped = atEnd >= HEAP * before;
      boolean lasting = years.size() >= YEARS;
      if (heaped
          ? steady || (full && (years.size() > 1 || changes <= 2))
          : full && lasting && side == Side.LAST) {
        cliffs.add(new Cliff(rows, heaped && lasting, sign * reach));
      }
    }
    return cliffs;
  }

  private static int place(Listing listing, Side side) {
    int k = side == Side.FIRST ? 0 : listing.edges.length - 1;
    while (side == Side.LAST_WITH_FISH && listing.fish[k] == 0) {
      k--;
    }
    return k;
  }

  private static boolean isUnexplained(Listing listing, int k, Side side) {
    return switch (side) {
      case FIRST -> true;
      case LAST -> !Double.isInfinite(listing.ends[k]);
      case LAST_WITH_FISH -> k + 1 < listing.edges.length;
    };
  }

  /** Returns the share of the fish in or beyond a class that are beyond it. */
  private static double shareBeyond(List<Listing> listings, double end, int sign) {
    double beyond = 0;
    double total = 0;
    for (Listing listing : listings) {
      for (int k = 0; k < listing.edges.length; k++) {
        beyond += sign * listing.edges[k] > end ? listing.fish[k] : 0;
        total += sign * listing.edges[k] >= end ? listing.fish[k] : 0;
      }
    }
    return total > 0 ? beyond / total : 0;
  }
}
