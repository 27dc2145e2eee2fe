package org.otolith.bundles.lowestoft;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;

/**
 * An index of spawning biomass, sum of N w maturity exp(-pF F - pM M), as an index in weight. At
 * the time t = pF it sees N exp(-t F - t M), so its weight is w maturity exp((t - pM) M).
 */
final class SpawnerIndex {
  static final String COLUMN = "spawner_index_weight";

  private SpawnerIndex() {}

  /** Returns the proportion of F before spawning: its median, if it varies. */
  static double timing(Stock stock) {
    List<Double> shares = sharesOfF(stock);
    return shares.get(shares.size() / 2);
  }

  static Table withWeights(Table biology, Stock stock, List<String> notes) {
    double timing = timing(stock);
    if (sharesOfF(stock).stream().anyMatch(share -> share != timing)) {
      notes.add(
          "the proportion of F before spawning varies, but an index without ages takes its median, "
              + Row.format(timing));
    }
    List<Row> rows = new ArrayList<>();
    for (Row row : biology.rows()) {
      double survival = Math.exp((timing - row.number("m_before_spawning")) * row.number("m"));
      rows.add(row.with(COLUMN, row.number("weight") * row.number("maturity") * survival));
    }
    List<String> columns = new ArrayList<>(biology.columns());
    columns.add(COLUMN);
    return new Table(biology.name(), columns, rows);
  }

  private static List<Double> sharesOfF(Stock stock) {
    YearByAge file = stock.biology().get(Role.F_BEFORE_SPAWNING);
    if (file == null) {
      return List.of(0.0);
    }
    return stock.years().values().stream()
        .flatMap(year -> stock.ages().values().stream().map(age -> file.at(year, age)))
        .sorted()
        .toList();
  }
}
