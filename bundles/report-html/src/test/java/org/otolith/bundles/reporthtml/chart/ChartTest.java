package org.otolith.bundles.reporthtml.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

class ChartTest {
  private static final double[] X = {1, 2, 3};

  @Test
  void aPointLiesAtTheTicksOfItsValues() {
    String svg =
        Chart.svg(
            Figure.builder("a", "")
                .x(Axis.years())
                .y(Axis.of("y").log())
                .add(Layer.points(new double[] {1990, 2000, 2011}, new double[] {3, 100, 9000}))
                .build());
    assertThat(all(svg, "cx=\"([\\d.]+)\"").get(1))
        .isEqualTo(all(svg, "<text x=\"([\\d.]+)\"[^>]*>2000<").get(0));
    assertThat(all(svg, "cy=\"([\\d.]+)\"").get(1))
        .isCloseTo(all(svg, "y=\"([\\d.]+)\"[^>]*>100<").get(0) - 4, within(0.11));
  }

  @Test
  void theAreaOfABubbleIsProportionalToItsValue() {
    Layer bubbles = Layer.bubbles(X, X, new double[] {4, 1, -4});
    List<Double> radii =
        all(Chart.svg(Figure.builder("a", "").add(bubbles).build()), " r=\"([\\d.]+)");
    assertThat(radii).endsWith(13.0, 6.5, 13.0);
  }

  @Test
  void ticksAreRoundAndDistinct() {
    assertThat(ticks(Axis.of("").including(0), 2e6, 4.4e6))
        .containsExactly("0", "1M", "2M", "3M", "4M");
    assertThat(ticks(Axis.of(""), 4023.2, 4023.24))
        .containsExactly("4,023.20", "4,023.21", "4,023.22", "4,023.23", "4,023.24");
    assertThat(ticks(Axis.years(), 2001, 2002)).containsExactly("2001", "2002");
    assertThat(ticks(Axis.of("").log(), 1e-7, 1e-5)).contains("1e-7", "1e-6", "1e-5");
  }

  @Test
  void aVastIntervalIsCutRatherThanFlatteningItsLine() {
    Layer ribbon = Layer.ribbon(X, X, new double[] {2, 3, 1e40});
    Figure figure = Figure.builder("a", "").add(ribbon, Layer.line(X, X)).build();
    assertThat(Extent.ofY(figure.y(), figure.panels()).high()).isBetween(6.0, 15.0);
  }

  @Test
  void awkwardNumbersStillGiveFiniteCoordinates() {
    double[][] awkward = {
      {}, {0}, {5, 5}, {Double.NaN, 1}, {-1e308, 1e308}, {1e-320, 0}, {Double.POSITIVE_INFINITY, -1}
    };
    for (double[] v : awkward) {
      for (Axis axis : List.of(Axis.of(""), Axis.of("").log(), Axis.categorical("", List.of()))) {
        for (Figure.Shape shape : Figure.Shape.values()) {
          Figure.Builder figure = Figure.builder("a", "").x(axis).y(axis).colour(axis).shape(shape);
          figure.add(Layer.line(v, v), Layer.ribbon(v, v, v), Layer.points(v, v), Layer.bars(v, v));
          figure.add(Layer.tiles(v, v, v), Layer.bubbles(v, v, v), Layer.boxesOf(List.of(v)));
          String svg = Chart.svg(figure.add(Layer.diagonal()).build());
          assertThat(all(svg, " (?:height|cx|cy|r)=\"([^\"]+)\""))
              .allMatch(n -> n >= 0 && n < 1000);
        }
      }
    }
  }

  private static List<String> ticks(Axis axis, double... values) {
    Figure figure = Figure.builder("a", "").add(Layer.points(values, values)).build();
    Ruler ruler = new Ruler(Extent.ofY(axis, figure.panels()), 5);
    return ruler.ticks().stream().map(Ruler.Tick::label).toList();
  }

  private static List<Double> all(String svg, String pattern) {
    return Pattern.compile(pattern)
        .matcher(svg)
        .results()
        .map(m -> Double.valueOf(m.group(1)))
        .toList();
  }
}
