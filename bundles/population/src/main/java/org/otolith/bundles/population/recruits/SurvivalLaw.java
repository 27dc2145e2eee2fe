package org.otolith.bundles.population.recruits;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.bundles.population.stock.Frame;

/**
 * The distribution of one area's errors of survival.
 *
 * @param sd of a year's new error
 * @param correlation of the new errors of neighbouring bins
 * @param persistence the share of a bin's error that is there again a year later
 */
record SurvivalLaw(ParameterField sd, Real correlation, Real persistence, boolean biasAdjusted) {
  static final List<Option> OPTIONS =
      List.of(
          Option.parameter(
              "sd",
              "The SD of a year's new error, which may differ by sex and by groups of ages or lengths."),
          Option.parameter("correlation", "Of the errors of neighbouring ages or lengths.")
              .optional(),
          Option.parameter(
                  "persistence",
                  "The correlation of successive years' errors at one age or length.")
              .optional(),
          Option.flag(
                  "bias_adjustment",
                  "Whether the expected survivors are the mean, so that the log's mean is lower by half its variance.")
              .optional(),
          StateProcess.OPTION);

  static SurvivalLaw of(ModelContext context, Settings settings, Frame frame) {
    List<Double> bins = frame.bins().subList(frame.isAgeStructured() ? 1 : 0, frame.binCount());
    return new SurvivalLaw(
        context.field(
            settings,
            "sd",
            Parameter.standardDeviation(0.3),
            new Domain(List.of(), frame.sexes(), bins)),
        correlation(context, settings, "correlation"),
        correlation(context, settings, "persistence"),
        settings.has("bias_adjustment") && settings.flag("bias_adjustment"));
  }

  /** Returns a correlation that is 0 unless the settings have it. */
  static Real correlation(ModelContext context, Settings settings, String key) {
    return settings.has(key)
        ? context.parameter(
            settings, key, Parameter.of(Scale.ATANH, 0.2).between(-0.9999, 0.9999).inPhase(2))
        : Real.ZERO;
  }

  /** Returns the SD of an error whose predecessors are unknown. */
  Real stationarySd(Cell cell) {
    return persistence.isZero()
        ? sd.at(cell)
        : sd.at(cell).dividedBy(persistence.square().complement().sqrt());
  }

  /** Returns the log of the median numbers, given those that are expected. */
  Real logMedian(Real expected, Cell cell) {
    return biasAdjusted
        ? expected.log().minus(stationarySd(cell).square().times(0.5))
        : expected.log();
  }
}
