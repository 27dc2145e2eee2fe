package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;
import org.otolith.api.result.CompositionFit;

/** Method A: N = sum E (1 - E) / sum (O - E)^2. */
@Component(service = WeightingScheme.class)
public final class McAllisterIanelli extends BinScheme {
  @Override
  public Description description() {
    return describeForms(
        "mcallister-ianelli",
        "the squared errors of the proportions sum to what a multinomial would give (method A,"
            + " TA1.1)");
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    return forms("A", trips);
  }

  @Override
  double size(List<Bin> bins, int years) {
    return bins.stream().mapToDouble(Bin::variance).sum()
        / bins.stream().mapToDouble(bin -> bin.error() * bin.error()).sum();
  }

  @Override
  double multiplier(CompositionFit fit, double[] intensity, double[] yearly) {
    return StatUtils.geometricMean(yearly) / StatUtils.geometricMean(intensity);
  }
}
