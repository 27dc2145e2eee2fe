package org.otolith.bundles.population.stock;

import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;

/** Ages, lengths or years, with both ends included. */
public record Range(double from, double to) {
  private static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Reads a key that lists two ends, or one value. Without it, the range holds everything. */
  public static Range of(ModelContext context, Settings settings, String key) {
    List<Double> ends = settings.numbers(key);
    if (!settings.has(key)) {
      return ALL;
    }
    if (ends.isEmpty() || ends.size() > 2 || ends.get(0) > ends.get(ends.size() - 1)) {
      context.reject(settings.location(key).problem(key + " must be [first, last]"));
      return ALL;
    }
    return new Range(ends.get(0), ends.get(ends.size() - 1));
  }

  /** Returns the bins in a key's range. A range without any is refused. */
  public static List<Double> select(
      ModelContext context, Settings settings, String key, List<Double> bins) {
    List<Double> chosen = bins.stream().filter(of(context, settings, key)::contains).toList();
    if (chosen.isEmpty()) {
      context.reject(
          settings.location(key).problem(key + " lie outside the model's, " + describe(bins)));
      return bins;
    }
    return chosen;
  }

  public static String describe(List<Double> ascending) {
    return Row.format(ascending.get(0)) + " to " + Row.format(ascending.get(ascending.size() - 1));
  }

  public boolean contains(double x) {
    return x >= from && x <= to;
  }
}
