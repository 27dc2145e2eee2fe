package org.otolith.bundles.population.start;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnitTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          kg                | weight  | kg
          Metric Tons       | weight  | t
          '000 t            | weight  | thousand t
          1,000 kg          | weight  | t
          1000t             | weight  | thousand t
          thousands of lbs  | weight  | thousand lb
          live weight, g    | weight  | g
          kg/tow            | weight  | kg
          biomass           | weight  | ""
          fish per 100 hooks| numbers | fish
          numbers x 1000    | numbers | thousands
          000s              | numbers | thousands
          10^6              | numbers | millions
          numbers           | numbers | ""
          """)
  void readsUnitsAsPeopleWriteThem(String text, String kind, String label) {
    assertThat(Unit.of(text).map(Unit::kind)).hasValue(kind);
    assertThat(Unit.of(text).map(Unit::label)).hasValue(label);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "cm", "boxes", "short tons", "100 kg"})
  void doesNotGuessAtOthers(String text) {
    assertThat(Unit.of(text)).isEmpty();
  }
}
