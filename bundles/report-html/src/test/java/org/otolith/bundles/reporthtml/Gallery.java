package org.otolith.bundles.reporthtml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;

/** A section with every kind of block and layer, in which one text is used wherever text can be. */
final class Gallery {
  private final Random random = new Random(2);
  private final String text;

  private Gallery(String text) {
    this.text = text;
  }

  static Section section(String text) {
    Gallery gallery = new Gallery(text);
    return Section.of(
        text,
        new Block.Heading(text),
        new Block.Paragraph(text),
        new Block.Items(List.of(text)),
        ReportTable.builder(text, Column.number("Yield"), Column.text(text), Column.text("Check"))
            .row(1200, text, Check.Status.PASS)
            .row(Double.NaN, "unknown", Check.Status.FAIL)
            .row(-3, "negative", Check.Status.WARN)
            .row(95, "small", true)
            .sortable()
            .build(),
        gallery.tradeOff(),
        gallery.boxes(),
        gallery.fan(),
        gallery.posterior(),
        gallery.map());
  }

  private Figure tradeOff() {
    double[] risk = random.doubles(56).toArray();
    double[] yield = apply(risk, r -> 900 * Math.sqrt(r) * random.nextDouble(0.6, 1));
    return Figure.builder(text, text)
        .x(Axis.of("Risk", text))
        .y(Axis.of(text, "t"))
        .add(Layer.verticalBand(0, 0.1).labelled("Safe"), Layer.horizontalLine(500).labelled(text))
        .add(Layer.points(risk, yield).labelled(policies()).named(text))
        .add(Layer.points(new double[] {0.2}, new double[] {450}).emphasised().named("Best"))
        .build();
  }

  private Figure boxes() {
    List<double[]> samples = policies().stream().map(each -> normal(200)).toList();
    return Figure.builder(text, "Boxes.")
        .x(Axis.categorical("Policy", policies()))
        .y(Axis.of("Relative error").aboutZero())
        .add(Layer.horizontalLine(0), Layer.boxesOf(samples))
        .build();
  }

  private Figure fan() {
    double[] x = IntStream.range(2020, 2070).asDoubleStream().toArray();
    return Figure.builder("fan", "A fan.")
        .shape(Figure.Shape.HALF)
        .x(Axis.years())
        .y(Axis.of("Biomass").log())
        .add(Layer.ribbon(x, apply(x, y -> 1e3 / (y - 2019)), apply(x, y -> 1e3 * (y - 2019))))
        .add(
            Layer.ribbon(x, apply(x, y -> 500), apply(x, y -> 2e3)),
            Layer.line(x, apply(x, y -> 1e3)))
        .build();
  }

  private Figure posterior() {
    double[] x = IntStream.rangeClosed(-40, 40).mapToDouble(i -> i / 10.0).toArray();
    return Figure.builder("posterior", "Prior and posterior.")
        .shape(Figure.Shape.HALF)
        .x(Axis.of("Value").perPanel())
        .y(Axis.of("Density").perPanel())
        .panel(text)
        .add(Layer.histogram(normal(2000), 30).named("Posterior"))
        .add(Layer.line(x, apply(x, z -> 0.2 * Math.exp(-z * z / 8))).dashed().named("Prior"))
        .build();
  }

  private Figure map() {
    double[] cells = IntStream.range(0, 1559).asDoubleStream().toArray();
    double[] x = apply(cells, i -> -87.5 + 0.1 * (i % 60));
    double[] y = apply(cells, i -> 27 + 0.1 * Math.floor(i / 60));
    return Figure.builder("map", "A map.")
        .shape(Figure.Shape.MAP)
        .x(Axis.of("Longitude"))
        .y(Axis.of("Latitude"))
        .colour(Axis.of(text).log())
        .add(Layer.tiles(x, y, apply(cells, i -> Math.exp(i % 60 / 9 + i / 500))))
        .build();
  }

  private List<String> policies() {
    List<String> names = new ArrayList<>(List.of(text));
    IntStream.range(1, 56).forEach(i -> names.add("CU" + i));
    return names;
  }

  private double[] normal(int count) {
    return apply(new double[count], zero -> random.nextGaussian());
  }

  private static double[] apply(double[] x, DoubleUnaryOperator function) {
    return Arrays.stream(x).map(function).toArray();
  }
}
