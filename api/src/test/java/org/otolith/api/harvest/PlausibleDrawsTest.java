package org.otolith.api.harvest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;

class PlausibleDrawsTest {
  private static ParameterEstimate atZero(String name, Scale scale, double se) {
    return new ParameterEstimate(
        name, Cell.ALL, ParameterEstimate.Role.ESTIMATED, scale, 0, se, false);
  }

  @Test
  void onlyARiseInAVagueLogarithmIsTempered() {
    Map<String, Double> point =
        PlausibleDraws.temper(
            List.of(
                atZero("rises", Scale.LOG, 10),
                atZero("falls", Scale.LOG, 10),
                atZero("known", Scale.LOG, 1),
                atZero("plain", Scale.IDENTITY, 10)),
            Map.of("rises", 19.0, "falls", -19.0, "known", 2.0, "plain", 19.0));
    assertThat(Math.exp(point.get("rises"))).isCloseTo(20, within(1e-9));
    assertThat(point).containsAllEntriesOf(Map.of("falls", -19.0, "known", 2.0, "plain", 19.0));
  }
}
