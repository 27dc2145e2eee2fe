package org.otolith.bundles.normal;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.ErrorCorrelation;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The correlation of two ages is the product of those of the neighbours between them. */
@Component
public final class NeighbouringAges implements ErrorCorrelation {
  @Override
  public Description description() {
    return Description.of(
            "ar1",
            "A year's errors are a first-order autoregression over ages.",
            Option.parameter(
                "neighbours",
                "The correlation of an age with the next, from 0 to 1. It may differ by age."))
        .citing("Berg and Nielsen (2016) ICES Journal of Marine Science 73: 1788-1797");
  }

  @Override
  public Real[][] matrix(Parameters parameters, Settings settings, List<Double> ages) {
    int count = ages.size();
    Parameter defaults = Parameter.of(Scale.LOGIT, 0.5).between(1e-7, 1 - 1e-5).inPhase(2);
    ParameterField next =
        parameters.field(
            settings,
            "neighbours",
            defaults,
            new Domain(List.of(), List.of(), ages.subList(0, count - 1)));
    Real[][] matrix = new Real[count][count];
    for (int older = 0; older < count; older++) {
      matrix[older][older] = Real.ONE;
      for (int younger = 0; younger < older; younger++) {
        matrix[older][younger] =
            matrix[older - 1][younger].times(next.at(Cell.ALL.withBin(ages.get(older - 1))));
        matrix[younger][older] = matrix[older][younger];
      }
    }
    return matrix;
  }
}
