package org.otolith.bundles.population.observations;

import java.util.List;
import java.util.function.Function;
import org.otolith.api.math.Real;
import org.otolith.bundles.population.fleets.Fleet;
import org.otolith.bundles.population.math.Reals;

/** The findings of a fleet that cannot tell some stocks apart. */
public record MixedStocks(List<Predictions> stocks) implements Findings {
  @Override
  public Real[] catches(int sex) {
    return sum(stock -> stock.catches(sex));
  }

  @Override
  public Real[] index(int sex) {
    return sum(stock -> stock.index(sex));
  }

  @Override
  public Real[] ages(int sex) {
    return sum(stock -> stock.ages(sex));
  }

  @Override
  public Real[] lengths(int sex) {
    return sum(stock -> stock.lengths(sex));
  }

  @Override
  public List<Fleet> summed() {
    return stocks.get(0).summed();
  }

  @Override
  public Real[] catchesOf(Fleet fishery, int sex) {
    return sum(stock -> stock.catchesOf(fishery, sex));
  }

  private Real[] sum(Function<Predictions, Real[]> part) {
    return stocks.stream().map(part).reduce(Reals::plus).orElseThrow();
  }
}
