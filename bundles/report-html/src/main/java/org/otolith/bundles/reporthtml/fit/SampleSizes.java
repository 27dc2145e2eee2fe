package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.otolith.api.likelihood.WeightingScheme;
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
import org.otolith.api.result.FitResult;
import org.otolith.api.result.Reweighting;

/** The weight that compositions were given: effective sample sizes, and how they were tuned. */
final class SampleSizes {
  private static final Axis ESS = Axis.of("Effective sample size").including(0).perPanel();

  private final List<CompositionFit> series = new ArrayList<>();
  private final List<Block> blocks = new ArrayList<>();

  private SampleSizes() {}

  static Section section(FitResult fit) {
    SampleSizes sizes = new SampleSizes();
    for (CompositionFit each : fit.compositionFits()) {
      if (!each.samples().isEmpty()) {
        sizes.series.add(each);
      }
    }
    if (!sizes.series.isEmpty()) {
      sizes.summary();
      sizes.byYear();
      sizes.againstIntensity(fit, false);
      sizes.againstIntensity(fit, true);
    }
    if (fit.reweighting().isPresent()) {
      sizes.history(fit.reweighting().get());
    }
    return new Section("Weight of the compositions", sizes.blocks);
  }

  private void summary() {
    ReportTable.Builder table =
        ReportTable.builder(
            "Mean sample sizes. The effective size is that of a multinomial sample as variable as"
                + " the fitted likelihood.",
            Column.text("Series"),
            Column.text("Likelihood"),
            Column.text("Weighting"),
            Column.fixed("Years", 0),
            Column.fixed("Fish", 1),
            Column.fixed("Size used", 1),
            Column.fixed("Effective", 1));
    for (CompositionFit each : series) {
      int years = each.samples().size();
      double fish = 0;
      double used = 0;
      double effective = 0;
      for (CompositionFit.Year sample : each.samples()) {
        fish += sample.sampling().fish() / years;
        used += sample.size() / years;
        effective += sample.effectiveSize() / years;
      }
      String weighting = each.weighting().isEmpty() ? "as given" : each.weighting();
      String name = CompositionFits.name(each.series());
      table.row(name, each.likelihood(), weighting, years, fish, used, effective);
    }
    blocks.add(table.build());
  }

  private void byYear() {
    Figure.Builder figure =
        Figure.builder("sampled", "The fish sampled in each year, and what they are worth.");
    ReportTable.Builder table =
        ReportTable.builder(
            "The amount sampled in a year.",
            Column.text("Series"),
            Column.text("Of"),
            Column.fixed("Least", 0),
            Column.fixed("Median", 0),
            Column.fixed("Most", 0));
    for (CompositionFit each : series) {
      String name = CompositionFits.name(each.series());
      double[] years = Vectors.of(each.samples(), CompositionFit.Year::year);
      double[] fish = Vectors.of(each.samples(), sample -> sample.sampling().fish());
      double[] effective = Vectors.of(each.samples(), CompositionFit.Year::effectiveSize);
      figure
          .panel(name)
          .add(Layer.bars(years, fish).named("Fish"))
          .add(Layer.points(years, effective).named("Effective size"));
      addRange(table, name, "fish", fish);
      addRange(table, name, "trips", Vectors.of(each.samples(), year -> year.sampling().trips()));
    }
    figure.shape(series.size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE);
    blocks.add(figure.x(Axis.years()).y(Axis.of("Fish").including(0).perPanel()).build());
    blocks.add(table.folded().build());
  }

  private static void addRange(ReportTable.Builder table, String name, String of, double[] all) {
    double[] known = Arrays.stream(all).filter(Double::isFinite).toArray();
    if (known.length > 0) {
      double[] range = Quantiles.of(known, 0, 0.5, 1);
      table.row(name, of, range[0], range[1], range[2]);
    }
  }

  /** Returns the size that the scheme found for each year alone in the last fit, if it did. */
  private static double[] alone(FitResult fit, CompositionFit series) {
    return fit.reweighting()
        .map(history -> history.rounds().get(history.rounds().size() - 1))
        .map(round -> round.implied().get(series.series().path()))
        .map(WeightingScheme.Revision::yearly)
        .orElse(new double[0]);
  }

  private void againstIntensity(FitResult fit, boolean trips) {
    String intensity = trips ? "trips" : "fish";
    String caption = "Each year's effective sample size against the " + intensity + " sampled.";
    Figure.Builder figure =
        Figure.builder("ess-" + intensity, caption + (trips ? "" : " They are equal on the line."));
    int panels = 0;
    for (CompositionFit each : series) {
      double[] x = new double[each.samples().size()];
      double[] y = new double[x.length];
      boolean known = false;
      for (int i = 0; i < x.length; i++) {
        CompositionFit.Year sample = each.samples().get(i);
        x[i] = trips ? sample.sampling().trips() : sample.sampling().fish();
        y[i] = sample.effectiveSize();
        known |= Double.isFinite(x[i] + y[i]);
      }
      if (known) {
        panels++;
        figure.panel(CompositionFits.name(each.series()));
        if (!trips) {
          figure.add(Layer.diagonal().dashed());
        }
        double[] alone = alone(fit, each);
        if (alone.length == x.length) {
          figure.add(Layer.points(x, y).named("Used"));
          figure.add(Layer.points(x, alone).dashed().named("Of each year alone"));
        } else {
          figure.add(Layer.points(x, y));
        }
      }
    }
    if (panels > 0) {
      figure.x(Axis.of(trips ? "Trips sampled" : "Fish sampled").including(0).perPanel()).y(ESS);
      blocks.add(figure.shape(panels == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE).build());
    }
  }

  private void history(Reweighting history) {
    blocks.add(new Block.Heading("Reweighting"));
    blocks.add(new Block.Paragraph(Diagnosis.reweighting(history).finding()));
    List<Reweighting.Round> rounds = history.rounds();
    Figure.Builder figure =
        Figure.builder(
            "reweighting", "The mean sample size that each fit used, and the one that it implied.");
    ReportTable.Builder table =
        ReportTable.builder(
            "The course of the reweighting. Objectives differ in their weights, so a lower one is"
                + " no better.",
            Column.text("Series"),
            Column.fixed("Fit", 0),
            Column.fixed("Objective", 3),
            Column.fixed("Mean used", 1),
            Column.fixed("Mean implied", 1),
            Column.text("Estimated"));
    Set<String> notes = new LinkedHashSet<>();
    for (CompositionFit each : series) {
      String name = CompositionFits.name(each.series());
      double[] x = new double[rounds.size()];
      double[] used = new double[x.length];
      double[] implied = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        Reweighting.Round round = rounds.get(i);
        WeightingScheme.Revision revision = round.implied().get(each.series().path());
        x[i] = i + 1;
        used[i] = Vectors.mean(round.used().getOrDefault(each.series().path(), new double[0]));
        implied[i] = revision == null ? Double.NaN : Vectors.mean(revision.sizes());
        String details = revision == null ? "" : details(revision);
        table.row(name, i + 1, round.objective(), used[i], implied[i], details);
        if (revision != null && !revision.note().isEmpty() && i == x.length - 1) {
          notes.add(name + ": " + revision.note());
        }
      }
      figure
          .panel(name)
          .add(Layer.line(x, used).named("Used"), Layer.points(x, used).named("Used"))
          .add(Layer.points(x, implied).dashed().named("Implied"));
    }
    figure.shape(series.size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE);
    blocks.add(figure.x(Axis.of("Fit").whole()).y(ESS).build());
    blocks.add((rounds.size() * series.size() > 20 ? table.folded() : table).build());
    if (!notes.isEmpty()) {
      blocks.add(new Block.Items(new ArrayList<>(notes)));
    }
  }

  private static String details(WeightingScheme.Revision revision) {
    StringJoiner text = new StringJoiner(", ");
    for (Map.Entry<String, Double> detail : new TreeMap<>(revision.details()).entrySet()) {
      text.add(detail.getKey() + " = " + Numbers.significant(detail.getValue(), 3));
    }
    return text.toString();
  }
}
