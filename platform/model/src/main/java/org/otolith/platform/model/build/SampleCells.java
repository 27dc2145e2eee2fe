package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;

/** The cells of one sample, and the share of each of the model's sexes and bins that is in each. */
final class SampleCells {
  /** A share of a bin of one sex, or of every sex for -1. */
  private record Part(int sex, int bin, int cell, double share) {}

  private final List<Cell> cells = new ArrayList<>();
  private final List<Double> ends = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  /** By sex, which is empty for both together: the table's classes, and the place of each cell. */
  private final Map<String, Classes> recorded = new HashMap<>();

  private final Map<String, NavigableMap<Double, Integer>> places = new HashMap<>();
  private final List<Double> bins;
  private final boolean stated;

  /**
   * Starts a sample without cells.
   *
   * @param stated whether its rows need their ends to be read as these classes again
   */
  SampleCells(List<Double> modelBins, boolean stated) {
    bins = modelBins;
    this.stated = stated;
  }

  /**
   * Adds the cells of one sex. Fish are spread evenly over a bin that a cell's edge cuts.
   *
   * @param index the sex's place in the model, or -1
   * @param open whether the first cell holds all smaller fish
   */
  void add(String sex, int index, Classes inTable, Classes compared, boolean open) {
    NavigableMap<Double, Integer> own = new TreeMap<>();
    for (double edge : compared.edges()) {
      double low = open && own.isEmpty() ? Double.NEGATIVE_INFINITY : edge;
      double high = compared.endOf(edge);
      for (int bin = Partition.floor(bins, low); bin < bins.size() && bins.get(bin) < high; bin++) {
        double share = 1;
        if (bin + 1 < bins.size()) {
          double from = bins.get(bin);
          double to = bins.get(bin + 1);
          share = (Math.min(to, high) - Math.max(from, low)) / (to - from);
        }
        if (share > 1e-9) {
          parts.add(new Part(index, bin, cells.size(), share > 1 - 1e-9 ? 1 : share));
        }
      }
      own.put(edge, cells.size());
      cells.add(Cell.ALL.withSex(sex.isEmpty() ? null : sex).withBin(edge));
      ends.add(high);
    }
    recorded.put(sex, inTable);
    places.put(sex, own);
  }

  List<Cell> cells() {
    return cells;
  }

  double end(int cell) {
    return ends.get(cell);
  }

  /** Returns a row's place among the {@link #cells}. */
  int cellOf(Row row) {
    NavigableMap<Double, Integer> own = Objects.requireNonNull(places.get(block(row)));
    return Objects.requireNonNullElse(own.floorEntry(Listing.start(row)), own.firstEntry())
        .getValue();
  }

  /** Returns the model's bins that lie in more than one cell, or partly in none. */
  List<Double> cutBins() {
    return parts.stream().filter(part -> part.share < 1).map(part -> bins.get(part.bin)).toList();
  }

  /** Returns some rows of this sample with the ends of their classes, less any inside a class. */
  List<Row> withEnds(Collection<Row> rows) {
    List<Row> ended = new ArrayList<>();
    for (Row row : rows) {
      Classes classes = Objects.requireNonNull(recorded.get(block(row)));
      if (!stated) {
        ended.add(row);
      } else if (classes.edges().contains(Listing.start(row))) {
        ended.add(row.withBinEnd(classes.endOf(Listing.start(row))));
      }
    }
    return ended;
  }

  /** Sums the model's numbers, by sex and bin, into the {@link #cells}. */
  Real[] pool(Real[][] numbers) {
    Real[] pooled = new Real[cells.size()];
    Arrays.fill(pooled, Real.ZERO);
    for (int sex = 0; sex < numbers.length; sex++) {
      for (Part part : parts) {
        if (part.sex < 0 || part.sex == sex) {
          Real fish = numbers[sex][part.bin];
          pooled[part.cell] =
              pooled[part.cell].plus(part.share == 1 ? fish : fish.times(part.share));
        }
      }
    }
    return pooled;
  }

  private String block(Row row) {
    return places.containsKey("") ? "" : Listing.sex(row);
  }
}
