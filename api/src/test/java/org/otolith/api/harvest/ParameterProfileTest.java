package org.otolith.api.harvest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.harvest.ParameterProfile.Refit;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;

/** A parameter h rests on its upper bound of 1, and another follows it as 10 h. */
class ParameterProfileTest {
  private static Optional<ParameterProfile> profile(DoubleUnaryOperator objective) {
    ParameterEstimate h =
        new ParameterEstimate(
            "h",
            Cell.ALL,
            ParameterEstimate.Role.ESTIMATED,
            Scale.IDENTITY,
            1,
            Double.NaN,
            true,
            Optional.empty(),
            new ParameterEstimate.Bounds(0.2, 1));
    return ParameterProfile.of(
        h,
        new Refit(objective.applyAsDouble(1), Map.of("h", 1.0, "other", 10.0)),
        (link, start) ->
            Optional.of(
                    new Refit(objective.applyAsDouble(link), Map.of("h", link, "other", 10 * link)))
                .filter(refit -> !Double.isNaN(refit.objective())));
  }

  private static Map<String, Double> at(ParameterProfile profile, double deviate) {
    Map<String, Double> point = new HashMap<>(Map.of("h", 1.0, "other", 11.0));
    profile.shift(point, deviate);
    return point;
  }

  @Test
  void theCentralDrawsSpanTheProfileInterval() {
    for (double sd : new double[] {0.2, 0.01}) {
      // The free optimum is one SD past the bound, so the rise is 1.92 at sqrt(1 + 3.84) SDs from
      // it.
      ParameterProfile profile = profile(h -> 0.5 * Math.pow((h - 1 - sd) / sd, 2)).orElseThrow();
      double end = 1 + sd - sd * Math.sqrt(1 + 1.96 * 1.96);
      assertThat(at(profile, -1.96).get("h")).isCloseTo(end, within(0.03 * sd));
      assertThat(at(profile, -1.96).get("other")).isCloseTo(1 + 10 * end, within(0.3 * sd));
      assertThat(at(profile, 1).get("h")).isEqualTo(1);
    }
  }

  @Test
  void aFlatProfileReachesTheOtherBound() {
    assertThat(at(profile(h -> -0.01 * h).orElseThrow(), -1.96).get("h"))
        .isCloseTo(0.2, within(1e-12));
  }

  @Test
  void aBoundAtWhichAPriorVanishesIsReachedAllButAHair() {
    // A beta prior's density falls to 0 at its ends, but its log rises too slowly to bound
    // anything.
    ParameterProfile profile =
        profile(h -> h > 0.2 ? -0.1 * Math.log(h - 0.2) : Double.NaN).orElseThrow();
    assertThat(at(profile, -1.96).get("h")).isCloseTo(0.2, within(1e-3));
  }

  @Test
  void refitsThatFailInsideTheIntervalGiveNoProfile() {
    assertThat(profile(h -> h < 0.8 ? Double.NaN : 1 - h)).isEmpty();
  }
}
