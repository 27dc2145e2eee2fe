package org.otolith.bundles.population.fleets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Schedule;
import org.otolith.api.population.Selectivity;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * Which of its catch a fishery keeps.
 *
 * @param kept the share, over the model's bins or the length classes of its growth
 * @param overLengths whether it is over those length classes
 * @param dying the share of the discards that die, over the model's bins
 * @param differsOver the years and sexes for which it is reported
 */
public record Retention(Schedule kept, boolean overLengths, Schedule dying, Domain differsOver) {
  public static final List<Option> OPTIONS =
      List.of(
          Option.service(
              "retention",
              "The share of its catch that it keeps; by default all.",
              Selectivity.class),
          Option.mapOf(
              Option.service(
                  "retention_from",
                  "The curves that replace its retention, each under its first year.",
                  Selectivity.class)),
          Option.parameter(
                  "retention_level",
                  "Multiplies its retention, for fish that are discarded whatever their size.")
              .optional(),
          Option.parameter("discard_mortality", "The share of its discards that die.").orElse(1),
          Option.text(
              "discard_weight_column",
              "The biology table's weights for its discards; by default those of its catch."));

  private static final Parameter SHARE = Parameter.of(Scale.LOGIT, 0.8).between(1e-4, 1 - 1e-4);

  static Optional<Retention> of(ModelContext context, FleetData fleet) {
    Settings settings = fleet.settings();
    List<Integer> past = List.copyOf(fleet.activeYears());
    if (!fleet.fishes()
        || past.isEmpty()
        || !(settings.has("retention") || settings.has("retention_level"))) {
      return Optional.empty();
    }
    Frame frame = fleet.frame();
    List<Integer> years = frame.withYearsToCome(past);
    Curve curve = Curve.of(context, fleet, "retention", past);
    Set<Domain.Axis> axes = new HashSet<>(curve.differsBy());
    Schedule kept = curve.values();
    if (settings.has("retention_level")) {
      ParameterField level =
          context.field(
              settings, "retention_level", SHARE, new Domain(years, frame.sexes(), List.of()));
      Map<List<Object>, Real[]> known = new HashMap<>();
      kept =
          (year, sex) -> {
            Real[] shape = curve.values().at(year, sex);
            Real highest = level.at(frame.cell(sex).withYear(year));
            return known.computeIfAbsent(
                List.of(shape, highest), same -> Reals.times(shape, highest));
          };
      if (!level.variesOver().years().isEmpty()) {
        axes.add(Domain.Axis.YEAR);
      }
    }
    ParameterField dying =
        context.field(
            settings, "discard_mortality", SHARE, new Domain(years, frame.sexes(), fleet.bins()));
    return Optional.of(
        new Retention(
            kept,
            curve.overLengths(),
            frame.schedule(dying),
            new Domain(
                axes.contains(Domain.Axis.YEAR) ? past : List.of(), frame.sexes(), fleet.bins())));
  }
}
