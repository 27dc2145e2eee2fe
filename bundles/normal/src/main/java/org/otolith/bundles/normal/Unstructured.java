package org.otolith.bundles.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * L L' scaled to a unit diagonal, where L has ones on its diagonal and a parameter in each cell
 * below.
 */
@Component
public final class Unstructured implements ErrorCorrelation {
  @Override
  public Description description() {
    return Description.of(
            "unstructured",
            "Each pair of ages has a correlation of its own in a year's errors.",
            Option.parameter(
                "entries",
                "Those of a triangular factor with a unit diagonal, counted from 1, row by row."))
        .citing("Berg and Nielsen (2016) ICES Journal of Marine Science 73: 1788-1797");
  }

  @Override
  public Real[][] matrix(Parameters parameters, Settings settings, List<Double> ages) {
    int count = ages.size();
    List<Double> places =
        IntStream.rangeClosed(1, count * (count - 1) / 2).asDoubleStream().boxed().toList();
    ParameterField entries =
        parameters.field(
            settings,
            "entries",
            cell -> Parameter.real(0.01).between(-10, 10).inPhase(2),
            new Domain(List.of(), List.of(), places),
            Set.of(Domain.Axis.BIN));
    Real[][] rows = new Real[count][count];
    int next = 0;
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        rows[row][column] =
            column < row
                ? entries.at(Cell.ALL.withBin(places.get(next++)))
                : Real.of(column == row ? 1 : 0);
      }
      Real[] own = rows[row];
      Real shrinking = Real.dot(own, own).sqrt().reciprocal();
      Arrays.setAll(own, column -> own[column].times(shrinking));
    }
    Real[][] matrix = new Real[count][count];
    for (int row = 0; row < count; row++) {
      matrix[row][row] = Real.ONE;
      for (int column = 0; column < row; column++) {
        matrix[row][column] = Real.dot(rows[row], rows[column]);
        matrix[column][row] = matrix[row][column];
      }
    }
    return matrix;
  }
}
