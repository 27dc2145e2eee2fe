package org.otolith.distribution.hunt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Awkward stocks with a known truth, as docs/validation.md describes. */
class HuntTest {
  @TempDir Path folder;

  private Tally hunt(long first, int count, boolean assessAll) throws IOException {
    List<Trial> trials = new ArrayList<>();
    for (long seed = first; seed < first + count; seed++) {
      trials.add(Trial.of(seed, folder.resolve("stock" + seed), assessAll));
    }
    return new Tally(trials);
  }

  @Test
  void eachStockIsNearItsTruthOrWarnedOf() throws IOException {
    Tally tally = hunt(1, 24, false);
    assertThat(tally.trials())
        .as(tally::report)
        .noneMatch(each -> each.isWrong() && each.said().isEmpty());
    assertThat(tally.count(Trial::isNear)).as(tally::report).isGreaterThanOrEqualTo(20);
  }

  /** Its stocks are not those that the product was mended on, whose seeds are below 40,000. */
  @Test
  @EnabledIfSystemProperty(named = "otolith.stocks", matches = "\\d+")
  void manyStocks() throws IOException {
    Tally tally = hunt(40_001, Integer.getInteger("otolith.stocks"), true);
    Files.writeString(
        Files.createDirectories(Path.of("target")).resolve("hunt.txt"), tally.report());
    assertThat(tally.share(Trial::answered, each -> each.isWrong() && each.said().isEmpty()))
        .isLessThan(0.01);
  }
}
