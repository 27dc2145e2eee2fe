package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/** The totals for the whole stock, year by year. */
final class StockHistory {
  private static final List<String> FIRST =
      List.of(
          Quantity.SSB,
          Quantity.RECRUITMENT,
          Quantity.FBAR,
          Quantity.EXPLOITATION_RATE,
          Quantity.ABUNDANCE);

  private StockHistory() {}

  static boolean isTotal(Cell cell) {
    return cell.year() != null && cell.fleet() == null && cell.sex() == null && cell.bin() == null;
  }

  /** Returns each quantity's totals in order of year, the usual quantities first. */
  static List<List<Estimate>> totals(FitResult fit) {
    Map<String, Map<Integer, Estimate>> byId = new LinkedHashMap<>();
    for (String id : FIRST) {
      byId.put(id, new TreeMap<>());
    }
    for (Estimate estimate : fit.estimates()) {
      if (isTotal(estimate.cell())) {
        Map<Integer, Estimate> years = byId.get(estimate.quantity().id());
        if (years == null) {
          years = new TreeMap<>();
          byId.put(estimate.quantity().id(), years);
        }
        years.put(estimate.cell().year(), estimate);
      }
    }
    List<List<Estimate>> totals = new ArrayList<>();
    for (Map<Integer, Estimate> years : byId.values()) {
      if (!years.isEmpty()) {
        totals.add(new ArrayList<>(years.values()));
      }
    }
    return totals;
  }

  static Section section(FitResult fit, Set<String> leftOut) {
    List<List<Estimate>> all = totals(fit);
    Figure stockRecruit = StockRecruit.figure(all);
    List<List<Estimate>> totals = new ArrayList<>();
    for (List<Estimate> years : all) {
      String id = years.get(0).quantity().id();
      boolean shown = id.equals(StockRecruit.SPAWNERS) || id.equals(StockRecruit.EXPECTED);
      if ((stockRecruit == null || !shown) && !leftOut.contains(id)) {
        totals.add(years);
      }
    }
    List<Block> blocks = new ArrayList<>();
    if (fit.isSampled() && !totals.isEmpty()) {
      blocks.add(new Block.Paragraph(Sources.SAMPLED));
    }
    List<Block> tables = new ArrayList<>();
    for (List<Estimate> years : totals) {
      Quantity quantity = years.get(0).quantity();
      Points points = new Points();
      for (Estimate estimate : years) {
        Quantities.add(estimate, points);
      }
      // The first is wide, and so is a last one that has no partner.
      int place = blocks.size();
      boolean wide = place == 0 || (place == totals.size() - 1 && place % 2 == 1);
      NavigableSet<Integer> assumed = AssumedCatches.behind(quantity, fit);
      String caption = quantity.label() + Quantities.interval(points);
      blocks.add(
          Figure.builder(quantity.id(), caption + (assumed.isEmpty() ? "" : AssumedCatches.CAPTION))
              .shape(wide ? Figure.Shape.WIDE : Figure.Shape.HALF)
              .x(Axis.years())
              .y(Quantities.axis(quantity))
              .add(AssumedCatches.bands(assumed))
              .add(Quantities.estimated(points.years(), points))
              .build());
      tables.add(table(years, points.has(Points.OTHER)));
    }
    if (stockRecruit != null) {
      blocks.add(stockRecruit);
    }
    blocks.addAll(tables);
    return new Section("The stock", blocks);
  }

  private static ReportTable table(List<Estimate> years, boolean corrected) {
    String title = Quantities.axis(years.get(0).quantity()).title();
    ReportTable.Builder table =
        ReportTable.builder(title + " by year", Quantities.columns(Column.text("Year"), corrected));
    for (Estimate estimate : years) {
      table.row(Quantities.row(String.valueOf(estimate.cell().year()), estimate, corrected));
    }
    return table.folded().build();
  }
}
