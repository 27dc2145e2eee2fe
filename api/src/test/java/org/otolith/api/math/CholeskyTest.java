package org.otolith.api.math;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class CholeskyTest {
  @Test
  void findsAKnownFactor() {
    assertThat(Cholesky.lower(new double[][] {{4}, {12, 37}, {-16, -43, 98}}).orElseThrow())
        .isDeepEqualTo(new double[][] {{2, 0, 0}, {6, 1, 0}, {-8, 5, 3}});
  }

  @Test
  void aMatrixThatIsNotPositiveDefiniteHasNone() {
    assertThat(Cholesky.lower(new double[][] {{1}, {1, 1}})).isEmpty();
    assertThat(Cholesky.lower(new double[][] {{Double.NaN}})).isEmpty();
  }
}
