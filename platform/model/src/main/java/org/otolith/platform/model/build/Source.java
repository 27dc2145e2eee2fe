package org.otolith.platform.model.build;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.result.SeriesId;

/** Where a build gets its numbers: variables of a recording, or constants at a point. */
public interface Source {
  /** Returns a coordinate that is not fixed, on its scale. */
  Real coordinate(Coordinate coordinate);

  /** Returns a sample size that a weighting scheme may revise. */
  default Real sampleSize(SeriesId series, double size) {
    return Real.of(size);
  }

  /** Returns the stream to draw the processes from, if they are drawn anew. */
  default Optional<RandomGenerator> processDraws() {
    return Optional.empty();
  }

  /** Returns the standard normal deviate of a state that is drawn rather than a coordinate. */
  default OptionalDouble deviate(String process, Cell cell) {
    Optional<RandomGenerator> draws = processDraws();
    return draws.isPresent()
        ? OptionalDouble.of(draws.get().nextGaussian())
        : OptionalDouble.empty();
  }

  /** Returns how many years without data follow the model's own. */
  default int yearsToCome() {
    return 0;
  }

  /** Returns a series of compositions that need not be read again, by its path. */
  default Optional<CompositionSeries> knownSeries(String path) {
    return Optional.empty();
  }
}
