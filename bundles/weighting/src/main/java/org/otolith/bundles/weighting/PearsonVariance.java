package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;

/** Method B: N = 1 / Var((O - E) / sqrt(E (1 - E))). */
@Component(service = WeightingScheme.class)
public final class PearsonVariance extends BinScheme {
  @Override
  public Description description() {
    return describeForms(
        "pearson-variance", "the Pearson residuals have a variance of 1 (method B, TA1.2)");
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    return forms("B", trips);
  }

  @Override
  double size(List<Bin> bins, int years) {
    double[] residuals =
        bins.stream().mapToDouble(bin -> bin.error() / Math.sqrt(bin.variance())).toArray();
    return 1 / StatUtils.variance(residuals);
  }
}
