package org.otolith.bundles.reporthtml.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PhrasesTest {
  @Test
  void shortensLargeNumbers() {
    assertThat(Phrases.spoken(999_900)).isEqualTo("1.00 million");
    assertThat(Phrases.compact(2.5e6, 4)).isEqualTo("2.5M");
    assertThat(Phrases.compact(2e-10, 3)).isEqualTo("2e-10");
  }
}
