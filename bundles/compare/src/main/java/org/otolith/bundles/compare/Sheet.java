package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;

/** A table with the same few columns for each fit, cut into as many parts as a page can hold. */
final class Sheet {
  /** The fits that stand beside the first in one part. */
  private static final int BESIDE = 3;

  /** The files have the fits beyond these parts. */
  private static final int MOST_PARTS = 12;

  static final int MOST_FITS = 1 + BESIDE * MOST_PARTS;
  private static final int LONGEST_HEADING = 20;

  private final List<String> fits;
  private final List<Column> columns;
  private final Map<String, Map<String, double[]>> rows = new LinkedHashMap<>();

  /**
   * Starts a sheet.
   *
   * @param columns the first takes each fit's name, and the last is its change from the first fit
   */
  Sheet(List<Compared> fits, Column... columns) {
    this.fits = fits.stream().map(Compared::name).toList();
    this.columns = List.of(columns);
  }

  void put(String row, Compared fit, double... numbers) {
    rows.computeIfAbsent(row, title -> new HashMap<>()).put(fit.name(), numbers);
  }

  List<Block> blocks(String heading, String caption) {
    List<Block> blocks = new ArrayList<>();
    int parts = Math.max(1, (fits.size() - 1 + BESIDE - 1) / BESIDE);
    for (int part = 0; !rows.isEmpty() && part < Math.min(parts, MOST_PARTS); part++) {
      int from = 1 + part * BESIDE;
      List<String> others = fits.subList(from, Math.min(fits.size(), from + BESIDE));
      String title =
          part == 0
              ? caption
              : "The same for " + String.join(", ", others.stream().map(this::heading).toList());
      ReportTable.Builder table = table(heading, title, others);
      blocks.add((part == 0 ? table : table.folded()).build());
    }
    if (!rows.isEmpty() && parts > MOST_PARTS) {
      blocks.add(new Block.Paragraph("The CSV files have the other fits."));
    }
    return blocks;
  }

  private ReportTable.Builder table(String heading, String caption, List<String> others) {
    List<String> shown = new ArrayList<>(List.of(fits.get(0)));
    shown.addAll(others);
    List<Column> all = new ArrayList<>(List.of(Column.text(heading)));
    for (String fit : shown) {
      all.add(new Column(heading(fit), columns.get(0).format(), columns.get(0).digits()));
      all.addAll(columns.subList(1, width(fit)));
    }
    ReportTable.Builder table = ReportTable.builder(caption, all);
    rows.forEach(
        (title, byFit) -> {
          List<Object> cells = new ArrayList<>(List.of(title));
          for (String fit : shown) {
            double[] numbers = byFit.get(fit);
            for (int i = 0; i < width(fit); i++) {
              cells.add(numbers == null ? Double.NaN : numbers[i]);
            }
          }
          table.row(cells.toArray());
        });
    return table;
  }

  /** Returns the names that are too long to head a column, each after the number that does. */
  List<String> legend() {
    return fits.stream()
        .limit(MOST_FITS)
        .filter(fit -> !heading(fit).equals(fit))
        .map(fit -> heading(fit) + ": " + fit)
        .toList();
  }

  /** Returns a fit's name, or the number that {@link #legend} gives it. */
  String heading(String fit) {
    return fit.length() <= LONGEST_HEADING ? fit : "Fit " + (fits.indexOf(fit) + 1);
  }

  private int width(String fit) {
    return columns.size() - (fit.equals(fits.get(0)) ? 1 : 0);
  }
}
