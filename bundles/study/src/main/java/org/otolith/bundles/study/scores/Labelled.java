package org.otolith.bundles.study.scores;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.ParameterEstimate;

/** One number of a model, which is a parameter or a derived quantity, with its 95% interval. */
public record Labelled(double value, double se, double lower, double upper) {
  /** Returns them by label, such as {@code fleets.survey.index.sd} or {@code ssb[2000]}. */
  public static Map<String, Labelled> all(
      List<ParameterEstimate> parameters, List<Estimate> estimates) {
    Map<String, Labelled> all = new LinkedHashMap<>();
    for (ParameterEstimate p : parameters) {
      all.put(p.label(), new Labelled(p.value(), p.se(), p.lower(), p.upper()));
    }
    for (Estimate e : estimates) {
      all.putIfAbsent(
          e.cell().label(e.quantity().id()), new Labelled(e.value(), e.se(), e.lower(), e.upper()));
    }
    return all;
  }

  public Score against(double truth) {
    return Score.of(truth, value, se, lower, upper);
  }
}
