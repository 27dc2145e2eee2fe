package org.otolith.bundles.compare;

import java.util.List;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.Sample;
import org.otolith.api.math.Real;
import org.otolith.api.model.GivenParameters;
import org.otolith.api.model.Parameter;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Run;

/**
 * Makes a series' likelihood again with its parameters at their estimates. It needs only the
 * result, so a finished run serves as a new fit does.
 */
final class FittedDensity extends GivenParameters {
  private static final String KEY = "likelihood";

  private final Compared fit;
  private final CompositionFit series;

  private FittedDensity(Compared fit, CompositionFit series) {
    this.fit = fit;
    this.series = series;
  }

  static List<Sample> samples(CompositionFit series) {
    return series.samples().stream()
        .map(
            each -> new Sample(each.year(), each.cells(), each.observed(), Real.of(each.size()), 1))
        .toList();
  }

  static CompositionLikelihood.Density of(Run run, Compared fit, CompositionFit series) {
    Option option = Option.service(KEY, "The sampling error.", CompositionLikelihood.class);
    String yaml = KEY + ": " + fit.settings(series).get(KEY).json();
    Settings settings = run.parseSettings(yaml, List.of(option));
    return settings
        .service(KEY, CompositionLikelihood.class)
        .create(new FittedDensity(fit, series), settings.child(KEY), samples(series));
  }

  @Override
  public Real parameter(Settings settings, String key, Parameter defaults) {
    Tree given = new Tree(settings.toTree()).get(key);
    String name =
        given.has("shared")
            ? given.text("shared")
            : series.series().path() + "." + settings.path(key);
    List<ParameterEstimate> found =
        fit.fit().parameters().stream().filter(each -> each.name().equals(name)).toList();
    if (found.size() != 1) {
      throw new InputException(Location.NONE, "the fit has no single value of " + name);
    }
    double times = given.has("shared") && given.has("times") ? given.number("times") : 1;
    return Real.of(times * found.get(0).value());
  }

  @Override
  public void warn(String message) {
    // The fit has already given the same warning.
  }
}
