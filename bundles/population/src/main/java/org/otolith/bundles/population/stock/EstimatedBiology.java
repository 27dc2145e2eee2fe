package org.otolith.bundles.population.stock;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;

/**
 * The columns of the biology table that observe a parameter with error, which takes their place.
 */
public final class EstimatedBiology {
  public static final Option OPTION =
      Option.mapOf(
          Option.group(
              "estimated_biology",
              "The columns of the biology table that are observations, under their names. The model uses its estimates in their place.",
              Option.parameter(
                  "values",
                  "The true values. They differ by age or length, and over years if they vary."),
              Option.choice(
                  "error",
                  "How the table departs from them; by default beta for maturity, and otherwise lognormal.",
                  "lognormal",
                  "beta"),
              Option.parameter("sd", "The SD of a lognormal error's log."),
              Option.parameter("precision", "The sum of a beta error's two shapes.")));

  private final ModelContext context;
  private final Settings population;
  private final Set<String> columns;
  private final Map<String, Schedule> declared = new HashMap<>();

  EstimatedBiology(ModelContext context, Settings population) {
    this.context = context;
    this.population = population;
    columns =
        population.has(OPTION.name())
            ? Set.copyOf(population.child(OPTION.name()).keys())
            : Set.of();
  }

  boolean has(String column) {
    return columns.contains(column);
  }

  /** Returns a column's true values, which are declared and observed when first asked for. */
  Schedule of(Frame frame, String column) {
    return declared.computeIfAbsent(column, name -> declare(frame, name));
  }

  private Schedule declare(Frame frame, String column) {
    Settings settings = population.child(OPTION.name()).child(column);
    boolean beta =
        settings.has("error") ? settings.text("error").equals("beta") : column.equals("maturity");
    MeasurementError error =
        beta
            ? new BetaError(context, settings, frame)
            : new LognormalError(context, settings, frame);
    Measurements measured = Measurements.of(frame, column, error, settings.location());
    boolean one = settings.child("values").has("value") || settings.child("values").has("shared");
    ParameterField values =
        context.field(
            settings,
            "values",
            cell -> Parameter.of(error.scale(), measured.start(cell)),
            frame.domain(),
            one ? Set.of() : Set.of(Domain.Axis.BIN));
    // The years to come have nothing to fit.
    if (frame.years().equals(frame.fitted())) {
      measured.observe(context, settings.path(), values);
      String id = "estimated_" + column;
      String label = "Estimated " + column.replace('_', ' ');
      values.report(
          context, beta ? Quantity.share(id, label) : Quantity.positive(id, label, ""), null);
    }
    return frame.remembered(frame.schedule(values));
  }
}
