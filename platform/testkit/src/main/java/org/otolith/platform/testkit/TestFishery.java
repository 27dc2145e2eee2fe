package org.otolith.platform.testkit;

import java.util.List;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.population.Fishing;
import org.otolith.api.population.Stock;

/** A fleet that fishes in every year but one. */
record TestFishery(Stock stock) implements Fishing.Fishery {
  static final int CLOSED = 2005;
  private static final String NAME = "trawl";

  static Table effort() {
    return new Table("effort", List.of("year", "fleet", "effort"), rows("effort"));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String nameInData() {
    return NAME;
  }

  @Override
  public List<Double> bins() {
    return stock.bins();
  }

  @Override
  public List<Row> catches() {
    return rows("catch");
  }

  @Override
  public List<Integer> years(boolean widely) {
    return stock.years().stream().boxed().toList();
  }

  @Override
  public boolean isClosed(int year, int sex) {
    return year == CLOSED;
  }

  @Override
  public double roughIntensity(Cell cell) {
    return 0.2;
  }

  private static List<Row> rows(String column) {
    return Bench.YEARS.stream()
        .mapToObj(
            year -> Row.of("year", year, "fleet", NAME, column, year == CLOSED ? 0 : year - 1990))
        .toList();
  }
}
