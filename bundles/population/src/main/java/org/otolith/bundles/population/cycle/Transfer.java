package org.otolith.bundles.population.cycle;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Cells;

/** The share of the fish in each of some cells that goes to each of some others. */
public record Transfer(int[] origins, int[] arrivals, Amounts shares) {
  /** Gives the share that goes from one area to another, by bin. */
  @FunctionalInterface
  public interface Between {
    Real[] at(int sex, int from, int to);
  }

  /**
   * Returns the moves from bin to bin, in the order of the bins that they leave.
   *
   * @param matrices by sex, bin of origin and bin of arrival, which is never an earlier one
   * @param reach the most bins that a fish moves on
   */
  public static Transfer ofBins(Cells cells, Real[][][] matrices, int reach) {
    Builder moves = new Builder();
    for (int sex = 0; sex < cells.sexes(); sex++) {
      for (int from = 0; from < cells.bins(); from++) {
        for (int area = 0; area < cells.areas(); area++) {
          for (int to = from; to <= Math.min(from + reach, cells.bins() - 1); to++) {
            moves.add(
                cells.index(area, sex, from), cells.index(area, sex, to), matrices[sex][from][to]);
          }
        }
      }
    }
    return moves.build();
  }

  public static Transfer ofAreas(Cells cells, Between shares) {
    Builder moves = new Builder();
    for (int sex = 0; sex < cells.sexes(); sex++) {
      for (int from = 0; from < cells.areas(); from++) {
        for (int to = 0; to < cells.areas(); to++) {
          Real[] byBin = shares.at(sex, from, to);
          for (int bin = 0; bin < byBin.length; bin++) {
            moves.add(cells.index(from, sex, bin), cells.index(to, sex, bin), byBin[bin]);
          }
        }
      }
    }
    return moves.build();
  }

  public Transfer with(Amounts otherShares) {
    return new Transfer(origins, arrivals, otherShares);
  }

  public Amounts apply(Amounts numbers) {
    if (numbers.isPlain() && shares.isPlain()) {
      double[] from = numbers.values();
      double[] share = shares.values();
      double[] to = new double[from.length];
      for (int move = 0; move < origins.length; move++) {
        to[arrivals[move]] += from[origins[move]] * share[move];
      }
      return Amounts.of(to);
    }
    Real[] to = Reals.filled(numbers.size(), Real.ZERO);
    for (int move = 0; move < origins.length; move++) {
      to[arrivals[move]] =
          to[arrivals[move]].plus(numbers.at(origins[move]).times(shares.at(move)));
    }
    return Amounts.of(to);
  }

  private static final class Builder {
    private final IntStream.Builder origins = IntStream.builder();
    private final IntStream.Builder arrivals = IntStream.builder();
    private final List<Real> shares = new ArrayList<>();

    void add(int origin, int arrival, Real share) {
      origins.add(origin);
      arrivals.add(arrival);
      shares.add(share);
    }

    Transfer build() {
      return new Transfer(
          origins.build().toArray(),
          arrivals.build().toArray(),
          Amounts.of(shares.toArray(Real[]::new)));
    }
  }
}
