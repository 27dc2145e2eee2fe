package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Description;

/** Method C: N = sum (B - 1) / sum ((O - E)^2 / E), where a year has B bins. */
@Component(service = WeightingScheme.class)
public final class ChiSquare extends BinScheme {
  @Override
  public Description description() {
    return describeForms(
        "chi-square", "the chi-square statistic equals its degrees of freedom (method C, TA1.3)");
  }

  @Override
  public Map<String, String> forms(boolean trips) {
    return forms("C", trips);
  }

  @Override
  double size(List<Bin> bins, int years) {
    return (bins.size() - years)
        / bins.stream().mapToDouble(bin -> bin.error() * bin.error() / bin.expected()).sum();
  }
}
