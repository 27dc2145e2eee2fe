package org.otolith.bundles.parameters;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.CovariateColumn;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** x[y] = level + effect z[y - lag], on the parameter's scale, for a covariate z. */
@Component
public final class Covariate implements TimeVariation {
  /** An effect of one standard deviation that would be plain to see. */
  private static final double MARKED = 0.3;

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "covariate",
        "The parameter follows a covariate, such as temperature. That is taken as known, unless it is among the model's covariates.",
        Option.text("name", "The covariate's column, or its name, in covariates.csv.").required(),
        Option.parameter("effect", "The change on the parameter's scale per unit of covariate."),
        Option.integer("lag", "Years from the covariate to the value that it acts on.")
            .between(0, 50)
            .orElse(0),
        Option.flag(
                "standardise",
                "Whether the covariate counts in standard deviations from its mean, or as given.")
            .orElse(true));
  }

  @Override
  public List<TableLayout> tables(Settings settings) {
    return List.of(new CovariateColumn(settings.text("name")).layout());
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    CovariateSeries series = new CovariateSeries(context, settings);
    List<Real> z = series.actingIn(target.years());
    ParameterField effect =
        context.field(settings, "effect", Parameter.real(0).inPhase(2), Steps.domain(target));
    // States without an observation can explain the same data by an effect of either sign.
    series
        .spreadIfUnobserved(target.years())
        .ifPresent(
            sd ->
                DoubleStream.of(-MARKED / sd, MARKED / sd)
                    .forEach(
                        start -> context.alsoStartFrom(Map.of(settings.path("effect"), start))));
    Real[][] values = new Real[z.size()][target.groups().size()];
    for (int group = 0; group < target.groups().size(); group++) {
      Real level = target.level(group);
      Real slope = effect.at(target.groups().get(group));
      target.scattersAbout(group, level.plus(slope.times(series.usual())));
      for (int i = 0; i < z.size(); i++) {
        values[i][group] = level.plus(slope.times(z.get(i)));
      }
    }
    return values;
  }
}
