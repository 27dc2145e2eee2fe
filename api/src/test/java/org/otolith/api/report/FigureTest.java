package org.otolith.api.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class FigureTest {
  @Test
  void anyTextBecomesASafeId() {
    assertThat(Figure.builder("../Gill net: Ages ", "").build().id()).isEqualTo("gill-net-ages");
    assertThat(Figure.builder("网", "").build().id()).isEqualTo("figure");
  }

  @Test
  void aHistogramIsADensity() {
    Layer bars = Layer.histogram(new double[] {0, 1, 1.5, Double.NaN, 4}, 2);
    assertThat(bars.x()).containsExactly(1, 3);
    assertThat(bars.y().get(0)).containsExactly(0.375, 0.125);
  }

  @Test
  void boxesInterpolateQuantilesAsRDoes() {
    Layer boxes = Layer.boxesOf(List.of(new double[] {40, 10, 20, 30}));
    assertThat(boxes.y().stream().mapToDouble(heights -> heights[0]).toArray())
        .containsExactly(new double[] {11.5, 17.5, 25, 32.5, 38.5}, within(1e-12));
  }

  @Test
  void raggedDataAreRefusedWhereTheyAreGiven() {
    assertThatIllegalArgumentException().isThrownBy(() -> Layer.line(new double[2], new double[3]));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ReportTable.builder("", Column.text("a")).row(1, 2).build());
  }
}
