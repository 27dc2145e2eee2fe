package org.otolith.api.harvest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Scale;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;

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
            List.of(),
            Map.of("rises", 19.0, "falls", -19.0, "known", 2.0, "plain", 19.0));
    assertThat(Math.exp(point.get("rises"))).isCloseTo(20, within(1e-9));
    assertThat(point).containsAllEntriesOf(Map.of("falls", -19.0, "known", 2.0, "plain", 19.0));
  }

  @Test
  void aFreeStateIsTemperedOrHeldButOneWithADensityIsNot() {
    Map<String, Double> point =
        PlausibleDraws.temper(
            List.of(
                state("free", 1, 5),
                state("lost", -25, 4e6),
                state("penalised", 1, 5),
                state("tonnes", 5000, 400)),
            List.of(new ProcessStep("penalised", Cell.ALL, 0, 5)),
            Map.of("free", 10.0, "lost", 3e6, "penalised", 10.0, "tonnes", 5500.0));
    assertThat(point.get("free")).isCloseTo(1 + Math.log(10), within(1e-12));
    assertThat(point)
        .containsAllEntriesOf(Map.of("lost", -25.0, "penalised", 10.0, "tonnes", 5500.0));
  }

  private static ParameterEstimate state(String name, double value, double se) {
    return new ParameterEstimate(
        name, Cell.ALL, ParameterEstimate.Role.PENALISED, Scale.IDENTITY, value, se, false);
  }
}
