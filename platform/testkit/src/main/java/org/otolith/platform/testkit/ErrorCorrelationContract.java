package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;

/**
 * The matrix must be symmetric and positive definite, with ones on its diagonal. It is tried on
 * five ages.
 */
public abstract class ErrorCorrelationContract extends PartContract<ErrorCorrelation> {
  private static final List<Double> AGES = List.of(2.0, 3.0, 4.0, 5.0, 6.0);

  protected ErrorCorrelationContract() {
    super(ErrorCorrelation.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    return Stream.of(plugin().matrix(context, holder.child("part"), AGES))
        .flatMap(Stream::of)
        .toList();
  }

  @Test
  void isAMatrixOfCorrelations() {
    List<Double> cells = atStart();
    int count = AGES.size();
    assertThat(cells).hasSize(count * count);
    double[][] matrix = new double[count][count];
    for (int row = 0; row < count; row++) {
      assertThat(cells.get(row * count + row)).as("the diagonal").isCloseTo(1, within(1e-12));
      for (int column = 0; column < count; column++) {
        matrix[row][column] = cells.get(row * count + column);
        assertThat(matrix[row][column])
            .as("symmetry")
            .isCloseTo(cells.get(column * count + row), within(1e-12));
      }
    }
    for (int pivot = 0; pivot < count; pivot++) {
      assertThat(matrix[pivot][pivot])
          .as("a pivot, as the matrix is positive definite")
          .isPositive();
      for (int row = pivot + 1; row < count; row++) {
        for (int column = pivot + 1; column < count; column++) {
          matrix[row][column] -= matrix[row][pivot] * matrix[pivot][column] / matrix[pivot][pivot];
        }
      }
    }
  }
}
