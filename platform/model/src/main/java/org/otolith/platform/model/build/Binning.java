package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.plugin.Settings;

/**
 * Maps the model's sexes and bins, and the data's, onto the cells of a series' compositions. The
 * cells span the bins that the series has in any year, less the tails that its settings pool.
 */
final class Binning {
  private final List<String> modelSexes;
  private final List<Double> modelBins;
  private final List<String> sexes;

  /** The lower edge of each cell. */
  private final List<Double> edges = new ArrayList<>();

  /** The cell of each of the model's bins, or -1. */
  private final int[] cellOfBin;

  Binning(SeriesRows series, List<String> modelSexes, List<Double> modelBins) {
    this.modelSexes = modelSexes;
    this.modelBins = modelBins;
    TreeSet<Integer> seen = new TreeSet<>();
    Set<String> seenSexes = new HashSet<>();
    for (Row row : series.allYears) {
      if (covers(row)) {
        seen.add(modelBin(row));
        seenSexes.add(Objects.requireNonNullElse(row.cell().sex(), ""));
      }
    }
    sexes = modelSexes.stream().filter(seenSexes::contains).toList();
    cellOfBin = new int[modelBins.size()];
    Arrays.fill(cellOfBin, -1);
    if (!seen.isEmpty()) {
      assign(series.settings, seen, series.layout.keys().contains("age") ? 1 : stride(seen));
    }
  }

  /** Returns whether a row's age or length is one that the model has, or a larger one. */
  boolean covers(Row row) {
    Cell cell = row.cell();
    return cell.bin() != null
        && cell.bin() >= modelBins.get(0)
        && (cell.sex() == null || modelSexes.isEmpty() || modelSexes.contains(cell.sex()));
  }

  /** Returns whether a row's sample is joint over the sexes that the model tells apart. */
  boolean isSexed(Row row) {
    return !sexes.isEmpty() && row.cell().sex() != null;
  }

  List<Cell> cells(boolean sexed) {
    List<Cell> cells = new ArrayList<>();
    for (int s = 0; s < (sexed ? sexes.size() : 1); s++) {
      for (double edge : edges) {
        cells.add(Cell.ALL.withSex(sexed ? sexes.get(s) : null).withBin(edge));
      }
    }
    return cells;
  }

  /** Returns a row's place among the {@link #cells}. */
  int cellOf(Row row) {
    return (isSexed(row) ? sexes.indexOf(row.text("sex")) * edges.size() : 0)
        + cellOfBin[modelBin(row)];
  }

  /** Sums the model's numbers, by sex and bin, into the {@link #cells}. */
  Real[] pool(Real[][] numbers, boolean sexed) {
    Real[] pooled = new Real[(sexed ? sexes.size() : 1) * edges.size()];
    Arrays.fill(pooled, Real.ZERO);
    for (int s = 0; s < numbers.length; s++) {
      int block = sexed ? sexes.indexOf(modelSexes.get(s)) : 0;
      for (int bin = 0; block >= 0 && bin < cellOfBin.length; bin++) {
        if (cellOfBin[bin] >= 0) {
          int cell = block * edges.size() + cellOfBin[bin];
          pooled[cell] = pooled[cell].plus(numbers[s][bin]);
        }
      }
    }
    return pooled;
  }

  private int modelBin(Row row) {
    return Partition.floor(modelBins, row.cell().bin());
  }

  private void assign(Settings settings, NavigableSet<Integer> seen, int stride) {
    double low =
        settings.has("pool_below") ? settings.number("pool_below") : Double.NEGATIVE_INFINITY;
    double high =
        settings.has("pool_above") ? settings.number("pool_above") : Double.POSITIVE_INFINITY;
    for (int bin = seen.first(); bin <= seen.last(); bin += stride) {
      double edge = modelBins.get(bin);
      if (edge <= low) {
        edges.clear();
      }
      if (edge <= high || edges.isEmpty()) {
        edges.add(edge);
      }
    }
    if (edges.size() < 2 && seen.size() > 1) {
      throw new InputException(
          settings.location(), settings.path() + " pools all its ages or lengths into one");
    }
    int from = settings.has("pool_below") ? 0 : seen.first();
    int to =
        settings.flag("plus_group")
            ? cellOfBin.length
            : Math.min(cellOfBin.length, seen.last() + stride);
    for (int bin = from; bin < to; bin++) {
      cellOfBin[bin] = Partition.floor(edges, modelBins.get(bin));
    }
  }

  /** Returns how many of the model's length classes make one of the data's. */
  private static int stride(NavigableSet<Integer> seen) {
    int stride = 0;
    for (int bin : seen) {
      for (int rest = bin - seen.first(); rest != 0; ) {
        int next = stride % rest;
        stride = rest;
        rest = next;
      }
    }
    return seen.size() < 3 ? 1 : stride;
  }
}
