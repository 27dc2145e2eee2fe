package org.otolith.bundles.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.SeriesId;
import org.otolith.platform.testkit.Samples;

class MeanResidualsTest {
  /** The middles are 15, 40 and 80, so the expected mean is 37.5 and its variance 706.25. */
  @Test
  void unevenLengthClassesCountAtTheirMiddles() {
    CompositionFit.Year sample =
        new CompositionFit.Year(
            new Sampling(2020, 100, 100, 1, Location.NONE),
            Samples.cells(null, 10, 20, 60),
            new double[] {0.4, 0.4, 0.2},
            new double[] {0.5, 0.25, 0.25},
            new double[3],
            100,
            25);
    SeriesId id = new SeriesId("length_comp", "trawl", "fleets.trawl.length_comp");
    CompositionFit series =
        new CompositionFit(id, "multinomial", Measure.COUNTS, "", List.of(sample));
    assertThat(MeanResiduals.of(series, sample))
        .isCloseTo((38 - 37.5) / Math.sqrt(706.25 / 25), within(1e-12));
  }
}
