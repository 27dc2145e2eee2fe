package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.math.Draws;
import org.otolith.api.population.Dynamics;
import org.otolith.api.result.CompositionFit;

/**
 * Samples as large as the series' last, and Dirichlet-multinomial so as to have its effective size.
 */
final class Compositions implements Series {
  private final TableLayout layout;
  private final String fleet;
  private final List<String> sexes;
  private final CompositionFit.Year last;
  private final Row template;
  private final boolean poolsBelow;

  Compositions(CompositionFit fit, Source source, List<String> sexes) {
    this.sexes = sexes;
    layout = source.layout();
    fleet = source.id().fleet();
    last = fit.samples().get(fit.samples().size() - 1);
    template = source.rows(last.year()).get(0);
    poolsBelow = source.has("pool_below");
  }

  @Override
  public TableLayout layout() {
    return layout;
  }

  @Override
  public String fleet() {
    return fleet;
  }

  @Override
  public List<Row> observe(int year, Dynamics.Observed truth, RandomGenerator random) {
    double[] expected = expected(truth);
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
              .with("year", year)
              .with(bin, edge(i))
              .with(column, column.equals("count") ? Math.rint(drawn[i] * fish) : drawn[i])
              .withBinEnd(last.ends()[i]);
      String sex = last.cells().get(i).sex();
      rows.add(sex == null ? row : row.with("sex", sex));
    }
    return rows;
  }

  private double[] expected(Dynamics.Observed truth) {
    double[][] fish = truth.composition(layout, fleet);
    List<Double> bins = truth.bins(layout);
    double[] expected = new double[last.cells().size()];
    for (int sex = 0; sex < fish.length; sex++) {
      String name = sexes.isEmpty() ? "" : sexes.get(sex);
      int[] own =
          IntStream.range(0, expected.length)
              .filter(
                  i -> last.cells().get(i).sex() == null || name.equals(last.cells().get(i).sex()))
              .toArray();
      for (int bin = 0; bin < bins.size() && own.length > 0; bin++) {
        int cell = cellOf(bins.get(bin), own);
        if (cell >= 0) {
          expected[cell] += fish[sex][bin];
        }
      }
    }
    return expected;
  }

  /** Finds a bin among one sex's cells. Smaller fish count only where the series pools them. */
  private int cellOf(double bin, int[] own) {
    int place = own.length - 1;
    while (place >= 0 && edge(own[place]) > bin) {
      place--;
    }
    if (place < 0) {
      return poolsBelow ? own[0] : -1;
    }
    return bin < last.ends()[own[place]] ? own[place] : -1;
  }

  private double edge(int cell) {
    return Objects.requireNonNull(last.cells().get(cell).bin());
  }
}
