package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.bundles.study.design.World;
import org.otolith.bundles.study.estimators.ModelEstimator;
import org.otolith.bundles.study.estimators.Treatment;
import org.otolith.bundles.study.scores.Correlations;
import org.otolith.bundles.study.scores.Curve;

/** The figures that compare estimators. */
record Plots(List<Tally> tallies) {
  /** As many series as have colours of their own, and as many designs as share a panel. */
  private static final int MOST_SERIES = 4;

  private static final int MOST_RIBBONS = 3;
  private static final int TRUE_CURVES = 10;

  /**
   * Returns box plots of something, by estimator and design, with a panel for each scenario. Gives
   * nothing if no replicate has a value.
   */
  Optional<Figure> boxes(
      String id, String caption, Axis y, double reference, Function<Tally, Values> values) {
    List<Tally> shown = tallies.stream().filter(tally -> !values.apply(tally).isEmpty()).toList();
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    List<String> estimators = distinct(shown, Tally::name);
    Figure.Builder figure =
        Figure.builder(id, caption + " Boxes span the quartiles, and whiskers 5% to 95%.")
            .x(Axis.categorical("Estimator", estimators))
            .y(y);
    int panels = 0;
    int widest = 0;
    for (String scenario : distinct(shown, Tally::scenario)) {
      List<Tally> own = shown.stream().filter(tally -> tally.scenario().equals(scenario)).toList();
      List<String> designs = distinct(own, tally -> tally.treatment().design());
      for (int d = 0; d < designs.size(); d++) {
        if (d % MOST_SERIES == 0) {
          String last = designs.get(Math.min(d + MOST_SERIES, designs.size()) - 1);
          boolean split = designs.size() > MOST_SERIES;
          figure.panel(split ? scenario + ": " + designs.get(d) + " to " + last : scenario);
          figure.add(Layer.horizontalLine(reference));
          panels++;
        }
        String design = designs.get(d);
        List<Tally> boxes =
            own.stream().filter(t -> t.treatment().design().equals(design)).toList();
        figure.add(
            Layer.boxes(
                    boxes.stream().mapToDouble(tally -> estimators.indexOf(tally.name())).toArray(),
                    boxes.stream().map(tally -> values.apply(tally).box()).toArray(double[][]::new))
                .named(hasOneDesign() ? "" : design));
      }
      widest = Math.max(widest, Math.min(designs.size(), MOST_SERIES) * estimators.size());
    }
    return Optional.of(figure.columns(panels > 1 && widest <= 12 ? 2 : 1).build());
  }

  /** Returns the median error in each year: for the featured designs, and then for the others. */
  List<Figure> errorsByYear(String quantity) {
    return Stream.of(true, false)
        .flatMap(featured -> errorsByYear(quantity, featured).stream())
        .toList();
  }

  private Optional<Figure> errorsByYear(String quantity, boolean featured) {
    List<Tally> shown =
        tallies.stream()
            .filter(
                tally ->
                    tally.treatment().featured() == featured && !tally.errorsByYear().isEmpty())
            .filter(tally -> tally.estimator() instanceof ModelEstimator)
            .toList();
    if (shown.isEmpty()) {
      return Optional.empty();
    }
    boolean ribbons = distinct(shown, Tally::name).size() <= MOST_RIBBONS;
    Figure.Builder figure =
        Figure.builder(
                featured ? "error-by-year" : "error-by-year-other-designs",
                "Median relative error of %s in each year%s."
                    .formatted(quantity, ribbons ? ", with its quartiles" : ""))
            .x(Axis.years())
            .y(Axis.of("Relative error").including(0));
    String panel = null;
    for (Tally tally : shown) {
      if (!tally.treatment().name().equals(panel)) {
        panel = tally.treatment().name();
        figure.panel(panel).add(Layer.horizontalLine(0));
      }
      double[] years = new double[tally.errorsByYear().size()];
      Arrays.setAll(years, y -> tally.estimator().firstYear() + y);
      if (ribbons) {
        figure.add(
            Layer.ribbon(years, byYear(tally, 0.25), byYear(tally, 0.75)).named(tally.name()));
      }
      figure.add(Layer.line(years, byYear(tally, 0.5)).named(tally.name()));
    }
    return Optional.of(figure.build());
  }

  /** Returns, for each scenario, the first replicate's fitted selectivities over the true ones. */
  List<Figure> selectivities(Map<String, World> worlds) {
    List<Figure> figures = new ArrayList<>();
    List<Tally> shown = tallies.stream().filter(t -> !t.firstSelectivity().isEmpty()).toList();
    for (String scenario : distinct(shown, Tally::scenario)) {
      List<Tally> own = shown.stream().filter(tally -> tally.scenario().equals(scenario)).toList();
      Treatment treatment = own.get(0).treatment();
      World world = Objects.requireNonNull(worlds.get(treatment.scenario().operatingModel()));
      List<Curve> truth = Curve.of(world.population(0).selectivity(), TRUE_CURVES);
      if (truth.isEmpty()) {
        continue;
      }
      Figure.Builder figure =
          Figure.builder(
                  "selectivity-" + scenario,
                  treatment.name()
                      + ": selectivity in the first replicate. The truth is shown in several years"
                      + " if it varies, and the estimates in the last.")
              .x(Axis.of("Age or length"))
              .y(Axis.of("Selectivity over its highest").including(0));
      for (String gear : truth.stream().map(Curve::gear).distinct().toList()) {
        figure.panel(gear);
        lines(truth, gear).forEach(line -> figure.add(line.faint().dashed().named("Truth")));
        for (Tally tally : own) {
          lines(tally.firstSelectivity(), gear)
              .forEach(line -> figure.add(line.named(tally.name())));
        }
      }
      figures.add(figure.build());
    }
    return figures;
  }

  private static Stream<Layer> lines(List<Curve> curves, String gear) {
    return curves.stream()
        .filter(curve -> curve.gear().equals(gear))
        .map(curve -> Layer.line(curve.bins(), curve.values()));
  }

  /** Returns, for each scenario's featured design, the correlations in its first series. */
  List<Figure> correlations() {
    List<Figure> figures = new ArrayList<>();
    List<Tally> shown =
        tallies.stream()
            .filter(tally -> tally.treatment().featured() && !tally.correlations().isEmpty())
            .toList();
    for (String scenario : distinct(shown, Tally::scenario)) {
      List<Tally> own = shown.stream().filter(tally -> tally.scenario().equals(scenario)).toList();
      String series = own.get(0).correlations().get(0).series();
      Axis bins = Axis.of(series.contains("length") ? "Length" : "Age").whole();
      Figure.Builder figure =
          Figure.builder(
                  "correlations-" + scenario,
                  "%s, %s: the mean correlation over years between the residuals of two bins. Above the diagonal, what was seen; below it, what the fitted likelihood expects."
                      .formatted(own.get(0).treatment().name(), series))
              .x(bins)
              .y(bins)
              .colour(Axis.of("Correlation").aboutZero())
              .shape(Figure.Shape.MAP)
              .columns(Math.min(own.size(), 4));
      for (Tally tally : own) {
        figure.panel(tally.name()).add(tiles(tally, series));
      }
      figures.add(figure.build());
    }
    return figures;
  }

  private static Layer tiles(Tally tally, String series) {
    DoubleStream.Builder x = DoubleStream.builder();
    DoubleStream.Builder y = DoubleStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (Correlations matrix : tally.correlations()) {
      double[] bins = matrix.bins();
      for (int k = 0; k < matrix.values().length && matrix.series().equals(series); k++) {
        int row = k / bins.length;
        int column = k % bins.length;
        if (matrix.expected() ? row < column : row > column) {
          x.add(bins[column]);
          y.add(bins[row]);
          values.add(matrix.values()[k]);
        }
      }
    }
    return Layer.tiles(x.build().toArray(), y.build().toArray(), values.build().toArray());
  }

  private boolean hasOneDesign() {
    return distinct(tallies, tally -> tally.treatment().design()).size() == 1;
  }

  private static double[] byYear(Tally tally, double probability) {
    return tally.errorsByYear().stream().mapToDouble(year -> year.quantile(probability)).toArray();
  }

  private static List<String> distinct(List<Tally> some, Function<Tally, String> name) {
    return some.stream().map(name).distinct().toList();
  }
}
