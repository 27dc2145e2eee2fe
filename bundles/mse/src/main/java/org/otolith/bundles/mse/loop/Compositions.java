package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Draws;
import org.otolith.api.population.Population;
import org.otolith.api.result.CompositionFit;

/**
 * Samples as large as the series' last, and Dirichlet-multinomial so as to have its effective size.
 */
final class Compositions implements Series {
  private final TableLayout layout;
  private final Gear gear;
  private final CompositionFit.Year last;
  private final Row template;
  private final Optional<double[][]> misreading;

  /** The cell of each sex and bin, or -1. */
  private final int[][] cells;

  Compositions(CompositionFit fit, Source source, Gear gear) {
    this.gear = gear;
    layout = source.layout();
    last = fit.samples().get(fit.samples().size() - 1);
    template = source.rows(last.year()).get(0);
    Population population = gear.population();
    misreading = population.ageingError().filter(matrix -> source.flag("ageing_error"));
    cells = new int[population.sexCount()][population.bins().size()];
    for (int sex = 0; sex < cells.length; sex++) {
      String name = population.sexes().isEmpty() ? "" : population.sexes().get(sex);
      int[] own =
          IntStream.range(0, last.cells().size())
              .filter(
                  i -> last.cells().get(i).sex() == null || name.equals(last.cells().get(i).sex()))
              .toArray();
      Arrays.setAll(
          cells[sex],
          bin -> own.length == 0 ? -1 : cellOf(population.bins().get(bin), own, source));
    }
  }

  @Override
  public TableLayout layout() {
    return layout;
  }

  @Override
  public String fleet() {
    return gear.fleet().name();
  }

  @Override
  public List<Row> observe(TrueYear year, RandomGenerator random) {
    double[] expected = expected(year);
    double total = StatUtils.sum(expected);
    if (!(total > 0)) {
      return List.of();
    }
    double effective = Math.max(2, last.effectiveSize());
    double fish = last.sampling().fish() > effective ? last.sampling().fish() : effective;
    double concentration = fish * (effective - 1) / (fish - effective);
    double[] chances =
        fish == effective
            ? expected
            : Draws.dirichlet(
                random,
                Arrays.stream(expected).map(each -> concentration * each / total).toArray());
    double[] drawn = Draws.proportions(random, fish, chances);

    String column = layout.valueColumn(template).orElseThrow();
    String bin = layout.equals(TableLayout.AGE_COMP) ? "age" : "length";
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < drawn.length; i++) {
      Row row =
          template
              .with("year", year.year())
              .with(bin, edge(i))
              .with(column, column.equals("count") ? Math.rint(drawn[i] * fish) : drawn[i])
              .withBinEnd(last.ends()[i]);
      String sex = last.cells().get(i).sex();
      rows.add(sex == null ? row : row.with("sex", sex));
    }
    return rows;
  }

  private double[] expected(TrueYear year) {
    double[] expected = new double[last.cells().size()];
    for (int sex = 0; sex < cells.length; sex++) {
      for (int bin = 0; bin < cells[sex].length; bin++) {
        double fish = gear.sampled(year, sex, bin);
        for (int read = 0; read < cells[sex].length; read++) {
          if (cells[sex][read] >= 0) {
            expected[cells[sex][read]] +=
                fish * (misreading.isPresent() ? misreading.get()[bin][read] : read == bin ? 1 : 0);
          }
        }
      }
    }
    return expected;
  }

  /** Finds a bin among one sex's cells. Smaller fish count only where the series pools them. */
  private int cellOf(double bin, int[] own, Source source) {
    int place = own.length - 1;
    while (place >= 0 && edge(own[place]) > bin) {
      place--;
    }
    if (place < 0) {
      return source.has("pool_below") ? own[0] : -1;
    }
    return bin < last.ends()[own[place]] ? own[place] : -1;
  }

  private double edge(int cell) {
    return Objects.requireNonNull(last.cells().get(cell).bin());
  }
}
