package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** Which series have data in which years. */
final class Coverage {
  private static final String PRESENT = "yes";

  private final List<Column> columns = new ArrayList<>(List.of(Column.text("Year")));
  private final List<Map<Integer, String>> cells = new ArrayList<>();

  private Coverage() {}

  /** Returns a section with the table at its end. */
  static Section after(Section section, FitResult fit) {
    Coverage coverage = new Coverage();
    for (ScalarFit series : fit.scalarFits()) {
      Map<Integer, String> years = coverage.add(series.series());
      for (ScalarFit.Point point : series.points()) {
        years.put(point.cell().year(), PRESENT);
      }
    }
    for (CompositionFit series : fit.compositionFits()) {
      Map<Integer, String> years = coverage.add(series.series());
      for (CompositionFit.Year sample : series.samples()) {
        double fish = sample.sampling().fish();
        years.put(sample.year(), Double.isNaN(fish) ? PRESENT : Numbers.fixed(fish, 0));
      }
    }
    if (coverage.cells.isEmpty()) {
      return section;
    }
    List<Block> blocks = new ArrayList<>(section.blocks());
    blocks.add(coverage.table(fit));
    return new Section(section.title(), blocks);
  }

  private Map<Integer, String> add(SeriesId series) {
    columns.add(Column.text(series.fleet() + " " + series.table()));
    cells.add(new HashMap<>());
    return cells.get(cells.size() - 1);
  }

  private ReportTable table(FitResult fit) {
    ReportTable.Builder table =
        ReportTable.builder("The years of each series, and the fish sampled", columns);
    for (int year = fit.years().first(); year <= fit.years().last(); year++) {
      List<String> row = new ArrayList<>(List.of(Integer.toString(year)));
      for (Map<Integer, String> series : cells) {
        row.add(series.getOrDefault(year, ""));
      }
      table.row(row.toArray());
    }
    return table.folded().build();
  }
}
