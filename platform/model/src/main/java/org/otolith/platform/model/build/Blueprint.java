package org.otolith.platform.model.build;

import java.util.Map;
import java.util.NavigableMap;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Years;
import org.otolith.api.plugin.Settings;

/**
 * All that a build depends on.
 *
 * @param settings the whole model file
 * @param held natural values at which parameters are held, by label
 * @param sampleSizes that replace a series' weighting, by its path and then year
 * @param anchors the centres of wide priors for states that otherwise have none, by label
 * @param readings of these settings, data and years
 */
public record Blueprint(
    Settings settings,
    StockData data,
    Years years,
    Map<String, Double> held,
    Map<String, NavigableMap<Integer, Double>> sampleSizes,
    Map<String, Double> anchors,
    Readings readings) {
  /** The standard deviation of the priors about the anchors. */
  public static final double ANCHOR_SD = 3;

  public Blueprint on(Settings otherSettings, StockData otherData, Years otherYears) {
    return new Blueprint(
        otherSettings, otherData, otherYears, held, sampleSizes, anchors, new Readings());
  }

  public Blueprint holding(Map<String, Double> values) {
    return new Blueprint(settings, data, years, Map.copyOf(values), sampleSizes, anchors, readings);
  }

  public Blueprint withSampleSizes(Map<String, NavigableMap<Integer, Double>> sizes) {
    return new Blueprint(settings, data, years, held, Map.copyOf(sizes), anchors, readings);
  }

  public Blueprint anchoredAt(Map<String, Double> centres) {
    return new Blueprint(settings, data, years, held, sampleSizes, Map.copyOf(centres), readings);
  }
}
