package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.RunResult;

/** The weight that each fit gave to each series of compositions. */
final class EffectiveSizes {
  private static final List<String> COLUMNS =
      List.of("fit", "table", "fleet", "year", "sample_size", "effective_size");

  private EffectiveSizes() {}

  static void report(List<Compared> fits, RunResult.Builder result) {
    List<String> titles = Compared.seriesIn(fits);
    if (titles.isEmpty()) {
      return;
    }
    Figure.Builder figure =
        Figure.builder("ess", "The effective sample size of each year's composition.")
            .x(Axis.years())
            .y(Axis.of("Effective sample size").log().perPanel());
    ReportTable.Builder table =
        ReportTable.builder(
            "Mean sample sizes. The effective size is that of a multinomial sample as variable as"
                + " the fitted likelihood.",
            Column.text("Series"),
            Column.text("Fit"),
            Column.fixed("Fish", 1),
            Column.fixed("Size used", 1),
            Column.fixed("Effective", 1));
    List<Row> rows = new ArrayList<>();
    for (String title : titles) {
      figure.panel(title);
      for (Compared fit : fits) {
        for (CompositionFit series : fit.series(title).stream().toList()) {
          double[] effective = column(series, CompositionFit.Year::effectiveSize);
          double[] years = column(series, CompositionFit.Year::year);
          figure.add(Layer.line(years, effective).named(fit.name()));
          double fish = Vectors.mean(column(series, sample -> sample.sampling().fish()));
          double used = Vectors.mean(column(series, CompositionFit.Year::size));
          table.row(title, fit.name(), fish, used, Vectors.mean(effective));
          series.samples().forEach(sample -> rows.add(row(fit, series, sample)));
        }
      }
    }
    result.section(Section.of("Effective sample sizes", figure.build(), table.sortable().build()));
    result.table(new Table("compare_ess", COLUMNS, rows));
  }

  private static Row row(Compared fit, CompositionFit series, CompositionFit.Year sample) {
    return Row.of("fit", fit.name(), "table", series.series().table())
        .with("fleet", series.series().fleet())
        .with("year", sample.year())
        .with("sample_size", sample.size())
        .with("effective_size", sample.effectiveSize());
  }

  private static double[] column(
      CompositionFit series, ToDoubleFunction<CompositionFit.Year> number) {
    return series.samples().stream().mapToDouble(number).toArray();
  }
}
