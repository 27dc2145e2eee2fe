package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Special;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Section;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.SeriesId;

/** Age and length compositions beside their predictions: overall, by year, and as residuals. */
final class CompositionFits {
  /** So many small panels fill most of a printed page. */
  private static final int PANELS_IN_A_FIGURE = 48;

  private static final Axis PROPORTION = Axis.of("Proportion");

  private final CompositionFit series;
  private final String id;
  private final Axis bins;
  private final Points proportions = new Points();
  private final Points residuals = new Points();

  private CompositionFits(CompositionFit series, Axis bins) {
    this.series = series;
    this.bins = bins;
    id = series.series().table() + " " + series.series().fleet();
    for (CompositionFit.Year sample : series.samples()) {
      for (int i = 0; i < sample.cells().size(); i++) {
        Cell place = sample.cells().get(i);
        Cell cell = new Cell(null, place.sex(), sample.year(), place.bin());
        proportions.add(cell, sample.expected()[i], Double.NaN, Double.NaN, sample.observed()[i]);
        residuals.add(cell, sample.residuals()[i]);
      }
    }
  }

  static Section section(FitResult fit) {
    List<Block> blocks = new ArrayList<>();
    for (CompositionFit series : fit.compositionFits()) {
      if (!series.samples().isEmpty()) {
        new CompositionFits(series, Bins.of(fit, series.series())).draw(blocks);
      }
    }
    return new Section("Compositions", blocks);
  }

  static String name(SeriesId series) {
    return (series.table().startsWith("length") ? "Lengths, " : "Ages, ") + series.fleet();
  }

  private void draw(List<Block> blocks) {
    String name = name(series.series());
    blocks.add(new Block.Heading(name));
    blocks.add(overall(name));
    blocks.add(means(name));
    for (Map.Entry<String, Points> sex : proportions.byGroup().entrySet()) {
      List<Map.Entry<String, Points>> years = new ArrayList<>(sex.getValue().byYear().entrySet());
      int figures = (years.size() + PANELS_IN_A_FIGURE - 1) / PANELS_IN_A_FIGURE;
      for (int i = 0; i < figures; i++) {
        int from = i * years.size() / figures;
        int to = (i + 1) * years.size() / figures;
        blocks.add(yearly(name, sex.getKey(), years.subList(from, to)));
      }
    }
    String caption =
        name
            + ": residuals under the "
            + series.likelihood()
            + " likelihood. Filled circles mark more fish than predicted.";
    blocks.add(Residuals.figure("residuals " + id, caption, residuals, bins, "Residual").build());
  }

  private Figure overall(String name) {
    List<List<CompositionFit.Year>> groups = alike();
    String which = groups.size() > 1 ? "the years that share their classes." : "all years.";
    Figure.Builder figure = Figure.builder("overall " + id, name + ": the mean of " + which);
    for (List<CompositionFit.Year> group : groups) {
      int first = group.get(0).year();
      int last = group.get(group.size() - 1).year();
      String years = groups.size() == 1 ? "" : first + (last > first ? " to " + last : "");
      for (Map.Entry<String, Points> sex : mean(group).byGroup().entrySet()) {
        addPanel(figure, Points.join(sex.getKey(), years), sex.getValue());
      }
    }
    return figure.shape(Figure.Shape.HALF).x(proportions.binAxis(bins)).y(PROPORTION).build();
  }

  /** Groups the samples whose cells can be averaged: the same sexes, and classes that agree. */
  private List<List<CompositionFit.Year>> alike() {
    List<List<CompositionFit.Year>> groups = new ArrayList<>();
    for (CompositionFit.Year sample : series.samples()) {
      groups.stream()
          .filter(group -> agree(group.get(0), sample))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(sample), () -> groups.add(new ArrayList<>(List.of(sample))));
    }
    return groups;
  }

  private static boolean agree(CompositionFit.Year one, CompositionFit.Year other) {
    for (int i = 0; i < one.cells().size(); i++) {
      int same = other.cells().indexOf(one.cells().get(i));
      if (same >= 0 && one.ends()[i] != other.ends()[same]) {
        return false;
      }
    }
    return sexes(one).equals(sexes(other)) && !Collections.disjoint(one.cells(), other.cells());
  }

  private static List<String> sexes(CompositionFit.Year sample) {
    return sample.cells().stream().map(cell -> String.valueOf(cell.sex())).distinct().toList();
  }

  private static Points mean(List<CompositionFit.Year> samples) {
    Map<Cell, double[]> sums = new LinkedHashMap<>();
    for (CompositionFit.Year sample : samples) {
      for (int i = 0; i < sample.cells().size(); i++) {
        Cell place = sample.cells().get(i);
        Cell cell = new Cell(null, place.sex(), null, place.bin());
        double[] sum = sums.getOrDefault(cell, new double[Points.OTHER + 1]);
        sum[Points.VALUE] += sample.expected()[i] / samples.size();
        sum[Points.OTHER] += sample.observed()[i] / samples.size();
        sums.put(cell, sum);
      }
    }
    Points means = new Points();
    for (Map.Entry<Cell, double[]> sum : sums.entrySet()) {
      means.add(sum.getKey(), sum.getValue());
    }
    return means;
  }

  /** Francis's (2011) plot, whose intervals miss the line too often if samples are overweighted. */
  private Figure means(String name) {
    Points means = new Points();
    for (CompositionFit.Year sample : series.samples()) {
      double observed = 0;
      double expected = 0;
      double square = 0;
      double[] centres = series.centres(sample);
      for (int i = 0; i < centres.length; i++) {
        double x = centres[i];
        observed += x * sample.observed()[i];
        expected += x * sample.expected()[i];
        square += x * x * sample.expected()[i];
      }
      double se = Math.sqrt((square - expected * expected) / sample.effectiveSize());
      double reach = Special.Z95 * se;
      means.add(Cell.ofYear(sample.year()), expected, observed - reach, observed + reach, observed);
    }
    double[] x = means.years();
    String mean = "Mean " + Bins.word(bins);
    String caption =
        name
            + ": the mean"
            + (bins.label().equals(Bins.AGE.label()) ? "" : " of the classes' midpoints")
            + ", with the 95% interval that the effective sample size implies.";
    return Figure.builder("mean " + id, caption)
        .shape(Figure.Shape.HALF)
        .x(Axis.years())
        .y(Axis.of(mean, bins.unit()))
        .add(
            Layer.errorBars(x, means.column(Points.LOWER), means.column(Points.UPPER))
                .named("Observed"))
        .add(Layer.points(x, means.column(Points.OTHER)).named("Observed"))
        .add(Layer.line(x, means.column(Points.VALUE)).named("Predicted"))
        .build();
  }

  private Figure yearly(String name, String sex, List<Map.Entry<String, Points>> years) {
    String caption = Points.join(name, sex) + ": each year's sample and its prediction.";
    Figure.Builder figure = Figure.builder("fit " + id + " " + sex, caption);
    for (Map.Entry<String, Points> year : years) {
      addPanel(figure, year.getKey(), year.getValue());
    }
    return figure.x(proportions.binAxis(bins)).y(PROPORTION).build();
  }

  private static void addPanel(Figure.Builder figure, String title, Points points) {
    double[] x = points.bins();
    figure
        .panel(title)
        .add(Layer.bars(x, points.column(Points.OTHER)).faint().named("Observed"))
        .add(Layer.line(x, points.column(Points.VALUE)).named("Predicted"));
  }
}
