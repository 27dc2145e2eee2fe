package org.otolith.bundles.population.fleets;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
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
import org.otolith.bundles.population.math.Amounts;
import org.otolith.bundles.population.math.Reals;
import org.otolith.bundles.population.stock.Frame;

/**
 * Which of its catch a fishery keeps.
 *
 * @param kept the share, over the model's bins or the length classes of its growth
 * @param overLengths whether it is over those length classes
 * @param dying the share of the discards that die, over the model's bins
 * @param differsOver the years and sexes for which it is reported
 * @param tabulated whether the share is a column of the biology table
 */
public record Retention(
    Schedule kept, boolean overLengths, Schedule dying, Domain differsOver, boolean tabulated) {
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
          Option.text(
              "retention_column",
              "The biology table's share of its catch that it keeps, in place of a curve."),
          Option.text(
              "retained_weight_column",
              "The biology table's weights for the fish that it keeps; by default those of its catch."),
          Option.parameter("discard_mortality", "The share of its discards that die.").orElse(1),
          Option.text(
              "discard_weight_column",
              "The biology table's weights for its discards; by default those of its catch or, beside retention_column, what the retained fish leave of them."));

  private static final String COLUMN = "retention_column";
  private static final Parameter SHARE = Parameter.of(Scale.LOGIT, 0.8).between(1e-4, 1 - 1e-4);

  static Optional<Retention> of(ModelContext context, FleetData fleet) {
    Settings settings = fleet.settings();
    List<Integer> past = List.copyOf(fleet.activeYears());
    if (!fleet.fishes()
        || past.isEmpty()
        || !(settings.has("retention")
            || settings.has("retention_level")
            || settings.has(COLUMN))) {
      return Optional.empty();
    }
    Frame frame = fleet.frame();
    List<Integer> years = frame.withYearsToCome(past);
    if (settings.has(COLUMN)) {
      return Optional.of(
          new Retention(tabulated(fleet), false, dying(context, fleet, years), Domain.NONE, true));
    }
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

    return Optional.of(
        new Retention(
            kept,
            curve.overLengths(),
            dying(context, fleet, years),
            new Domain(
                axes.contains(Domain.Axis.YEAR) ? past : List.of(), frame.sexes(), fleet.bins()),
            false));
  }

  /** Returns the weight of a discarded fish that gives the whole catch its weight, or else 0. */
  public static Real[] weightOfTheRest(Real[] kept, Real[] ofCatch, Real[] ofKept) {
    return Reals.of(
        kept.length,
        bin ->
            kept[bin].isConstant() && kept[bin].value() >= 1
                ? ofCatch[bin]
                : ofCatch[bin]
                    .minus(kept[bin].times(ofKept[bin]))
                    .max(Real.ZERO)
                    .dividedBy(kept[bin].complement()));
  }

  /** Returns whether some shares are all given as 1. */
  static boolean isAll(Amounts shares) {
    return IntStream.range(0, shares.size())
        .mapToObj(shares::at)
        .allMatch(share -> share.isConstant() && share.value() == 1);
  }

  private static Schedule dying(ModelContext context, FleetData fleet, List<Integer> years) {
    Frame frame = fleet.frame();
    return frame.schedule(
        context.field(
            fleet.settings(),
            "discard_mortality",
            SHARE,
            new Domain(years, frame.sexes(), fleet.bins())));
  }

  private static Schedule tabulated(FleetData fleet) {
    Settings settings = fleet.settings();
    Location place = settings.location(COLUMN);
    if (settings.has("retention") || settings.has("retention_level")) {
      throw new InputException(place, COLUMN + " takes the place of retention and retention_level");
    }
    String column = settings.text(COLUMN);
    for (Row row : fleet.frame().biology().table().rows()) {
      double share = row.number(column, 0);
      if (share < 0 || share > 1) {
        throw new InputException(
            row.location(),
            column
                + " is the share that "
                + fleet.name()
                + " keeps, so it must be from 0 to 1, not "
                + Row.format(share));
      }
    }
    return fleet
        .frame()
        .remembered((year, sex) -> fleet.frame().trueBiology(column, year, sex, place));
  }
}
