package org.otolith.platform.model.build;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.CompositionSeries;
import org.otolith.api.model.Continuation;
import org.otolith.api.model.Horizon;
import org.otolith.api.model.ModelContext;

/** A build's point, kept apart from the build so that its parts can be declared with more years. */
final class Onward implements Continuation {
  private final Blueprint blueprint;
  private final boolean anyVaries;
  private final boolean onlyWalks;
  private final String[] labels;
  private final double[] links;
  private final Map<String, CompositionSeries> compositions = new HashMap<>();

  /**
   * The years to come have no samples to fit, and reading the past's again would be most of the
   * work.
   */
  private record Sampled(List<Integer> years) implements CompositionSeries {
    @Override
    public void fit(IntFunction<Real[][]> expected) {}
  }

  Onward(Ledger ledger, Fields fields, List<CompositionObservations> read) {
    read.forEach(series -> compositions.put(series.id().path(), new Sampled(series.years())));
    blueprint = ledger.blueprint;
    anyVaries = fields.anyVaries();
    onlyWalks = fields.onlyWalks();
    labels = blueprint.readings().shared(ledger.labels().toArray(String[]::new));
    links = ledger.declared().stream().mapToDouble(each -> each.link().value()).toArray();
  }

  @Override
  public boolean onlyWalks() {
    return onlyWalks;
  }

  @Override
  public boolean anyVaries() {
    return anyVaries;
  }

  @Override
  public <T> Result<T> declare(Horizon horizon, Function<ModelContext, T> parts) {
    Map<String, Double> point = new HashMap<>(2 * labels.length);
    for (int i = 0; i < labels.length; i++) {
      point.put(labels[i], links[i]);
    }
    YearsToCome future = new YearsToCome(point, blueprint.years(), horizon, compositions);
    Assembly assembly = new Assembly(blueprint, future);
    T value = parts.apply(assembly);
    InputException.throwIfAny(assembly.ledger().problems);
    return new Result<>(value, future.processes());
  }
}
