package org.otolith.bundles.population.stock;

import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;

/** Reads a {@code timing}, which is a fraction of the year or a word. */
public final class Timing {
  private Timing() {}

  public static String word(Settings settings) {
    return settings.yaml("timing").strip().replace("\"", "").replace("'", "");
  }

  /** Returns the fraction, or refuses the value and names the word that would also do. */
  public static double fraction(ModelContext context, Settings settings, String otherwise) {
    String text = word(settings);
    double fraction;
    try {
      fraction = Double.parseDouble(text);
    } catch (NumberFormatException notANumber) {
      fraction = Double.NaN;
    }
    if (fraction >= 0 && fraction <= 1) {
      return fraction;
    }
    context.reject(
        settings
            .location("timing")
            .problem(
                "timing must be a fraction of the year from 0 to 1, or '"
                    + otherwise
                    + "', not '"
                    + text
                    + "'"));
    return 0;
  }
}
