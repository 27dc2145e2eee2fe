package org.otolith.bundles.population.stock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class SeasonsTest {
  private final Seasons thirds =
      new Seasons(List.of("winter", "summer"), new double[] {1.0 / 3, 2.0 / 3});

  @Test
  void aTimeOfTheYearFallsInItsSeason() {
    assertThat(thirds.at(0.25).season()).isZero();
    assertThat(thirds.at(0.25).fraction()).isCloseTo(0.75, within(1e-12));
    assertThat(thirds.at(0.5).fraction()).isCloseTo(0.25, within(1e-12));
    assertThat(thirds.at(1).fraction()).isCloseTo(1, within(1e-12));
    assertThat(thirds.timing(thirds.at(0.8))).isCloseTo(0.8, within(1e-12));
  }

  @Test
  void aRoundedBorderIsTheStartOfTheLaterSeason() {
    assertThat(thirds.at(0.333)).isEqualTo(new Seasons.Moment(1, 0));
    assertThat(thirds.at(0.334)).isEqualTo(new Seasons.Moment(1, 0));
  }

  @Test
  void aFleetsSeasonsShareItsFishingByTheirLengths() {
    assertThat(thirds.share(1, List.of(0, 1))).isCloseTo(2.0 / 3, within(1e-12));
    assertThat(thirds.share(1, List.of(1))).isEqualTo(1);
    assertThat(thirds.share(0, List.of(1))).isZero();
  }

  @Test
  void aPulseIsNotSkipped() {
    Seasons seasons = new Seasons(List.of("pulse", "rest"), new double[] {0.0005, 0.9995});
    assertThat(seasons.at(0)).isEqualTo(new Seasons.Moment(0, 0));
    assertThat(seasons.at(0.0005)).isEqualTo(new Seasons.Moment(1, 0));
  }
}
