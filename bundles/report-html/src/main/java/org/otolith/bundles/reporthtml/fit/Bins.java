package org.otolith.bundles.reporthtml.fit;

import java.util.Locale;
import java.util.Map;
import org.otolith.api.report.Axis;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.SeriesId;

/** Says whether bins are ages or lengths, which a cell does not. */
final class Bins {
  static final Axis AGE = Axis.of("Age");

  private Bins() {}

  /** Returns the axis of the population's own bins, judged by the name of its model. */
  static Axis ofModel(FitResult fit) {
    String type = setting(fit, "population", "type");
    if (type.contains("size") || type.contains("length")) {
      return length(fit);
    }
    return type.contains("age") ? AGE : Axis.of("Age or length");
  }

  static Axis of(FitResult fit, SeriesId series) {
    return series.table().startsWith("length") ? length(fit) : AGE;
  }

  static Axis length(FitResult fit) {
    return Axis.of("Length", setting(fit, "units", "length"));
  }

  /** Returns an axis's label for the middle of a sentence. */
  static String word(Axis bins) {
    return bins.label().toLowerCase(Locale.ROOT);
  }

  private static String setting(FitResult fit, String group, String key) {
    return fit.provenance().model().get(group) instanceof Map<?, ?> keys
            && keys.get(key) instanceof String text
        ? text
        : "";
  }
}
