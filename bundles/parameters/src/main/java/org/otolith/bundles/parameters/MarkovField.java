package org.otolith.bundles.parameters;

import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.sampling.Target;

/**
 * Departures from the groups' levels are a Gaussian Markov random field over years and groups, with
 * the precision (I + along_years L1 + along_cohorts L2 + oldest L3) / sd^2. Each L is the Laplacian
 * of a graph that joins a cell to one of the next year: of its group, of the next group, and of its
 * group if that is the last.
 */
@Component
public final class MarkovField implements TimeVariation {
  private static final Parameter TIE = Parameter.positive(10).between(1e-6, 1e8).inPhase(2);

  @Override
  public boolean givesWay() {
    return true;
  }

  @Override
  public Description description() {
    return Description.of(
        "markov-field",
        "Each value is drawn towards its level, and towards those of its age and of its year class in the years beside it.",
        Option.parameter("sd", "The SD that a departure would have without any neighbours."),
        Option.parameter(
            "along_years",
            "The pull of the same age in a neighbouring year, over that of the level."),
        Option.parameter(
            "along_cohorts",
            "The pull of the same year class in a neighbouring year, over that of the level."),
        Option.parameter(
                "oldest", "A further pull along the years of the last age alone; by default none.")
            .optional(),
        Option.integer(
                "margin",
                "How many years the field goes on after the last, whose values would otherwise have fewer neighbours.")
            .between(0, 100)
            .orElse(0),
        StateProcess.OPTION);
  }

  @Override
  public boolean bridgesGaps() {
    return true;
  }

  @Override
  public Real[][] vary(ModelContext context, Settings settings, Target target) {
    List<Integer> years = target.years();
    int groups = target.groups().size();
    int first = years.get(0);
    int last = years.get(years.size() - 1);
    int end =
        Math.max(last, Math.min(last, context.fittedYears().last()) + settings.integer("margin"));
    Real sd = context.parameter(settings, "sd", Parameter.standardDeviation(1).between(1e-4, 1e4));
    BandedPrecision precision = precision(context, settings, end - first + 1, groups);
    precision.eliminate();

    StateProcess process = context.process(target.name(), settings);
    Real[] departures = new Real[(last - first + 1) * groups];
    Real[][] values = new Real[years.size()][groups];
    // The field runs through any years in which the parameter is not needed.
    for (int year = first, next = 0; year <= last; year++) {
      for (int group = 0; group < groups; group++) {
        int cell = (year - first) * groups + group;
        Real level = target.level(group);
        target.scattersAbout(group, level);
        values[next][group] =
            process.normal(
                target.groups().get(group).withYear(year),
                target.start(group, years.get(next)),
                level.plus(precision.mean(cell, departures)),
                sd.times(precision.sd(cell)));
        departures[cell] = values[next][group].minus(level);
      }
      next += year == years.get(next) ? 1 : 0;
    }
    return values;
  }

  private static BandedPrecision precision(
      ModelContext context, Settings settings, int years, int groups) {
    Real alongYears = context.parameter(settings, "along_years", TIE);
    Real alongCohorts = groups > 1 ? context.parameter(settings, "along_cohorts", TIE) : Real.ZERO;
    Real oldest = settings.has("oldest") ? context.parameter(settings, "oldest", TIE) : Real.ZERO;
    BandedPrecision precision = new BandedPrecision(years * groups, groups + 1);
    for (int cell = groups; cell < years * groups; cell++) {
      precision.join(
          cell, groups, cell % groups == groups - 1 ? alongYears.plus(oldest) : alongYears);
      if (cell % groups > 0) {
        precision.join(cell, groups + 1, alongCohorts);
      }
    }
    return precision;
  }
}
