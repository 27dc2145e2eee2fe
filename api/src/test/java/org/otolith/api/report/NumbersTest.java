package org.otolith.api.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void agreesWithTheJdk() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double modest = random.nextGaussian() * Math.pow(10, random.nextInt(2, 9));
      assertThat(Numbers.fixed(modest, 2)).isEqualTo(String.format(Locale.ROOT, "%,.2f", modest));
      double any = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
      assertThat(new BigDecimal(Numbers.significant(any, 4).replace(",", "")))
          .isEqualByComparingTo(new BigDecimal(any, new MathContext(4)));
    }
  }

  @Test
  void handlesTheEdges() {
    assertThat(Numbers.significant(9.9996, 4)).isEqualTo("10.00");
    assertThat(Numbers.significant(9.99e-7, 2)).isEqualTo("1.0e-6");
    assertThat(Numbers.fixed(-0.001, 2)).isEqualTo("0.00");
    assertThat(Numbers.fixed(Double.MAX_VALUE, 2)).isEqualTo("1.798e308");
    assertThat(Numbers.brief(2e-10)).isEqualTo("2e-10");
    assertThat(Numbers.brief(0.25)).isEqualTo("0.25");
    assertThat(Numbers.brief(12_345)).isEqualTo("12,300");
    assertThat(Numbers.percent(Double.NaN, 1)).isEqualTo(Numbers.UNKNOWN);
  }
}
