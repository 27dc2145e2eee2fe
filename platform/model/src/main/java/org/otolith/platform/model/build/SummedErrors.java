package org.otolith.platform.model.build;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.otolith.api.data.Row;
import org.otolith.api.math.Real;

/**
 * The errors of a sum of lognormal series, to first order: the covariance of two of its logs is the
 * sum over the parts of z[a] z[b] V[a, b], for a part's shares z of the sum and its own covariance
 * V.
 */
final class SummedErrors implements SeriesErrors {
  /** One of the series that are summed, with what it would be in a row of the sum. */
  record Part(SeriesErrors errors, Function<Row, Real> prediction) {}

  private final List<Part> parts;

  /** By row: each part's share times its spread. */
  private final Map<Row, Real[]> loadings = new HashMap<>();

  SummedErrors(List<Part> parts) {
    this.parts = parts;
  }

  @Override
  public Real spread(Row row, Real predicted) {
    return spread(row);
  }

  @Override
  public boolean areCorrelated() {
    return parts.stream().anyMatch(part -> part.errors.areCorrelated());
  }

  @Override
  public Real correlation(Row one, Row other) {
    Real covariance = Real.ZERO;
    for (int i = 0; i < parts.size(); i++) {
      covariance =
          covariance.plus(
              parts
                  .get(i)
                  .errors
                  .correlation(one, other)
                  .times(loadings(one)[i])
                  .times(loadings(other)[i]));
    }
    return covariance.dividedBy(spread(one)).dividedBy(spread(other));
  }

  @Override
  public Object pattern(List<Row> together) {
    return together;
  }

  private Real spread(Row row) {
    return Real.dot(loadings(row), loadings(row)).sqrt();
  }

  private Real[] loadings(Row row) {
    return loadings.computeIfAbsent(row, this::findLoadings);
  }

  private Real[] findLoadings(Row row) {
    // Whatever else the row says is of the sum, and not of a part.
    Map<String, Object> place = new HashMap<>(row.cells());
    place.keySet().retainAll(Set.of("year", "sex", "age"));
    Row bare = new Row(place, row.location());
    Real[] amounts = parts.stream().map(part -> part.prediction.apply(row)).toArray(Real[]::new);
    Real total = Real.sum(amounts);
    Real[] found = new Real[amounts.length];
    Arrays.setAll(
        found,
        i ->
            amounts[i].isZero()
                ? Real.ZERO
                : amounts[i].dividedBy(total).times(parts.get(i).errors.spread(bare, amounts[i])));
    return found;
  }
}
