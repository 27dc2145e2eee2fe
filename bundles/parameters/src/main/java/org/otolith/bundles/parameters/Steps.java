package org.otolith.bundles.parameters;

import java.util.List;
import java.util.Objects;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.StateProcess;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * One year's normal departures of a parameter's groups, with covariance sd[j] sd[k] rho^|j - k|.
 * Each is stated given the group before it. Where all groups are alike, the power is 1, and each is
 * stated given the sum of those before it.
 */
final class Steps {
  static final Option SD =
      Option.parameter("sd", "The SD of a year's departure, on the parameter's scale.");
  static final Option CORRELATION =
      Option.parameter("correlation", "Of the departures of neighbouring ages or groups.")
          .optional();

  static final Option AMONG =
      Option.choice(
              "correlation_among",
              "Whether that correlation is of neighbours, and fades with distance, or of any two groups.",
              "neighbours",
              "all")
          .orElse("neighbours");

  private final TimeVariation.Target target;
  private final StateProcess process;
  private final Real[] pull;
  private final Real[] spread;

  /** Each group's own SD, if any two groups have the same correlation; otherwise none. */
  private final Real[] alike;

  Steps(ModelContext context, Settings settings, TimeVariation.Target target) {
    this.target = target;
    this.process = context.process(target.name(), settings);
    List<Cell> groups = target.groups();
    ParameterField sd =
        context.field(settings, "sd", Parameter.standardDeviation(0.3), domain(target));
    Real correlation = Real.ZERO;
    boolean all =
        groups.size() > 2
            && settings.has("correlation")
            && settings.has(AMONG.name())
            && settings.text(AMONG.name()).equals("all");
    double least = all ? -0.9999 / (groups.size() - 1) : -0.9999;
    if (settings.has("correlation") && groups.size() > 1) {
      // Starting high keeps the first states smooth over ages, and away from poorer modes.
      Parameter defaults = Parameter.of(Scale.ATANH, 0.8).between(least, 0.9999).inPhase(2);
      correlation = context.parameter(settings, "correlation", defaults);
    } else {
      settings.noEffect(
          "correlation",
          "it is across ages or lengths within a year, not over years, and "
              + target.name()
              + " has only one group of them; by_bin or groups would make more");
    }
    pull = new Real[groups.size()];
    spread = new Real[groups.size()];
    pull[0] = Real.ZERO;
    spread[0] = sd.at(groups.get(0));
    alike = all ? groups.stream().map(sd::at).toArray(Real[]::new) : new Real[0];
    boolean shared = sd.variesOver().bins().isEmpty();
    for (int group = 1; group < pull.length; group++) {
      Real own = sd.at(groups.get(group));
      if (all) {
        Real share = correlation.dividedBy(correlation.times(group - 1.0).plus(1));
        pull[group] = share.times(own);
        spread[group] = own.times(share.times(correlation).times(group).complement().sqrt());
        continue;
      }
      pull[group] =
          shared ? correlation : correlation.times(own).dividedBy(sd.at(groups.get(group - 1)));
      spread[group] = own.times(correlation.square().complement().sqrt());
    }
  }

  /** Returns what the parameters of a target's variation may differ over: its sexes and groups. */
  static Domain domain(TimeVariation.Target target) {
    List<Cell> groups = target.groups();
    return new Domain(
        List.of(),
        groups.get(0).sex() == null ? List.of() : List.of("female", "male"),
        groups.stream().map(Cell::bin).filter(Objects::nonNull).toList());
  }

  /** Returns a group's state without a density. */
  Real free(int group, int year) {
    return process.free(target.groups().get(group).withYear(year), target.start(group, year));
  }

  /** Returns the groups' states about their means, after some years' worth of departures. */
  Real[] from(Real[] means, int year, int years) {
    return from(means, year, Real.of(Math.sqrt(years)));
  }

  /** Returns the same after a departure that is some times as wide as one year's. */
  Real[] from(Real[] means, int year, Real widening) {
    Real[] states = new Real[means.length];
    Real departure = Real.ZERO;
    for (int group = 0; group < states.length; group++) {
      states[group] =
          process.normal(
              target.groups().get(group).withYear(year),
              target.start(group, year),
              means[group].plus(pull[group].times(departure)),
              spread[group].times(widening));
      Real own = states[group].minus(means[group]);
      departure = alike.length == 0 ? own : departure.plus(own.dividedBy(alike[group]));
    }
    return states;
  }
}
