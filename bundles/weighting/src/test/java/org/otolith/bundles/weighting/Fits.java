package org.otolith.bundles.weighting;

import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;
import org.otolith.platform.testkit.TestPlugins;

/** Fitted compositions for the schemes to judge. */
final class Fits {
  private Fits() {}

  static CompositionFit.Year year(
      int year, double fish, double trips, List<Cell> cells, double[] observed, double[] expected) {
    Sampling sampling = new Sampling(year, fish / 2, fish, trips, new Location("comp.csv", year));
    return new CompositionFit.Year(
        sampling, cells, observed, expected, new double[observed.length], fish, fish);
  }

  /** Returns a series whose cells are single ages, however far apart, or whole length classes. */
  static CompositionFit of(String table, List<CompositionFit.Year> years) {
    SeriesId series = new SeriesId(table, "trawl", "fleets.trawl." + table);
    return new CompositionFit(
        series,
        "multinomial",
        CompositionLikelihood.Measure.COUNTS,
        "",
        table.equals("age_comp") ? years.stream().map(Fits::ofSingleAges).toList() : years);
  }

  private static CompositionFit.Year ofSingleAges(CompositionFit.Year year) {
    return new CompositionFit.Year(
        year.sampling(),
        year.cells(),
        year.observed(),
        year.expected(),
        year.residuals(),
        year.size(),
        year.effectiveSize(),
        year.cells().stream().mapToDouble(cell -> cell.bin() + 1).toArray());
  }

  /** Returns an iterative scheme's revision, or else the sizes that the scheme sets. */
  static Revision weigh(WeightingScheme scheme, String options, CompositionFit fit) {
    Settings settings = TestPlugins.of().settings(scheme, options);
    double[] first =
        scheme.initial(
            settings, fit.samples().stream().map(CompositionFit.Year::sampling).toList());
    return scheme.isIterative() ? scheme.revise(settings, fit) : new Revision(first, Map.of(), "");
  }
}
