package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.RunResult;

/** The weight that each fit gave to each series of compositions. */
final class EffectiveSizes {
  private static final List<String> COLUMNS =
      List.of(
          "fit table fleet year sample_size effective_size fish trips mean_residual".split(" "));
  private static final Axis ESS = Axis.of("Effective sample size").log().perPanel();

  private EffectiveSizes() {}

  /** Takes the fits that did not converge too, since sizes that never settle are worth seeing. */
  static void report(List<Compared> all, RunResult.Builder result) {
    List<Compared> fits = all.stream().filter(Compared::converged).toList();
    List<String> titles = Compared.seriesIn(fits);
    if (titles.isEmpty()) {
      return;
    }
    Figure.Builder figure =
        Figure.builder("ess", "The effective sample size of each year's composition.")
            .x(Axis.years())
            .y(ESS);
    ReportTable.Builder table =
        ReportTable.builder(
            "Mean sample sizes. The effective size is that of a multinomial sample as variable as"
                + " the fitted likelihood.",
            Column.text("Series"),
            Column.text("Fit"),
            Column.fixed("Fish", 1),
            Column.fixed("Size used", 1),
            Column.fixed("Effective", 1),
            Column.fixed("Median effective", 1),
            Column.text("Estimated"));
    List<Row> rows = new ArrayList<>();
    for (String title : titles) {
      figure.panel(title);
      for (Compared fit : fits) {
        for (CompositionFit series : fit.series(title).stream().toList()) {
          double[] effective = column(series, CompositionFit.Year::effectiveSize);
          double[] years = column(series, CompositionFit.Year::year);
          figure.add(Layer.line(years, effective).named(fit.name()));
          table.row(
              title,
              fit.name(),
              Vectors.mean(column(series, sample -> sample.sampling().fish())),
              Vectors.mean(column(series, CompositionFit.Year::size)),
              Vectors.mean(effective),
              Quantiles.median(effective),
              estimated(fit, series));
          series.samples().forEach(sample -> rows.add(row(fit, series, sample)));
        }
      }
    }
    List<Block> blocks =
        new ArrayList<>(List.of(boxes(all, titles), figure.build(), table.sortable().build()));
    titles.forEach(title -> blocks.add(MeanResiduals.figure(fits, title)));
    result.section(new Section("Effective sample sizes", blocks));
    result.table(new Table("compare_ess", COLUMNS, rows));
  }

  /** Truesdell et al. (2017), figures 6 and 7. */
  private static Figure boxes(List<Compared> all, List<String> titles) {
    List<Compared> fits = all.stream().filter(fit -> fit.converged() || isUnsettled(fit)).toList();
    String caption =
        "The effective sample sizes of all years: their median, quartiles, and 5% and 95% points."
            + (fits.stream().allMatch(Compared::converged)
                ? ""
                : " A star marks a weighting that did not settle.");
    List<String> names =
        fits.stream().map(fit -> (fit.converged() ? "" : "* ") + fit.name()).toList();
    Figure.Builder figure =
        Figure.builder("ess-by-fit", caption).x(Axis.categorical("", names)).y(ESS).columns(1);
    for (String title : titles) {
      List<double[]> sizes = new ArrayList<>();
      for (Compared fit : fits) {
        sizes.add(
            fit.series(title)
                .map(series -> column(series, CompositionFit.Year::effectiveSize))
                .orElse(new double[0]));
      }
      figure.panel(title).add(Layer.boxesOf(sizes));
    }
    return figure.build();
  }

  private static boolean isUnsettled(Compared fit) {
    return fit.fit().reweighting().filter(history -> !history.converged()).isPresent();
  }

  /** Returns what the series' scheme estimated from the last fit. */
  private static String estimated(Compared fit, CompositionFit series) {
    Map<String, Double> details =
        fit.fit()
            .reweighting()
            .map(history -> history.rounds().get(history.rounds().size() - 1))
            .map(round -> round.implied().get(series.series().path()))
            .map(Revision::details)
            .orElse(Map.of());
    return new TreeMap<>(details)
        .entrySet().stream()
            .map(each -> each.getKey() + " = " + Numbers.significant(each.getValue(), 3))
            .collect(Collectors.joining(", "));
  }

  private static Row row(Compared fit, CompositionFit series, CompositionFit.Year sample) {
    return Row.of("fit", fit.name(), "table", series.series().table())
        .with("fleet", series.series().fleet())
        .with("year", sample.year())
        .with("sample_size", sample.size())
        .with("effective_size", sample.effectiveSize())
        .with("fish", sample.sampling().fish())
        .with("trips", sample.sampling().trips())
        .with("mean_residual", MeanResiduals.of(series, sample));
  }

  private static double[] column(
      CompositionFit series, ToDoubleFunction<CompositionFit.Year> number) {
    return Vectors.of(series.samples(), number);
  }
}
