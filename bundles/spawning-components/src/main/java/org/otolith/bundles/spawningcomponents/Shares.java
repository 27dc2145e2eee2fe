package org.otolith.bundles.spawningcomponents;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.math.Real;
import org.otolith.api.math.Scale;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Quantity;
import org.otolith.api.model.StateProcess;
import org.otolith.api.plugin.Settings;

/** The components' shares of the spawning stock, whose logs over the first's are a random walk. */
final class Shares {
  /**
   * A stiff walk cannot follow a component's collapse, and has several modes. So it starts loose.
   */
  private static final Parameter STEP_SD = Parameter.standardDeviation(1);

  private Shares() {}

  /** Returns the log of each share, by year and component. */
  static Real[][] walk(ModelContext context, Settings settings, Years years) {
    Settings components = settings.child("components");
    List<String> names = components.keys();
    int count = names.size();
    Real[] spreads = new Real[count];
    Arrays.setAll(
        spreads,
        i ->
            i == 0
                ? Real.ZERO
                : context.parameter(components.child(names.get(i)), "step_sd", STEP_SD));
    // More components leave less room for them all to go against each other.
    Real correlation =
        count > 2
            ? context.parameter(
                settings,
                "correlation",
                Parameter.of(Scale.ATANH, 0.3).between(-0.99 / (count - 2), 0.999).inPhase(2))
            : Real.ZERO;
    List<StateProcess> processes =
        names.stream().map(name -> context.process(components.path(name), settings)).toList();
    Real[] logs = new Real[count];
    Arrays.fill(logs, Real.ZERO);
    Real[][] shares = new Real[years.count()][];
    for (int year = years.first(); year <= years.last(); year++) {
      Cell cell = Cell.ofYear(year);
      Real steps = Real.ZERO;
      for (int i = 1; i < count; i++) {
        if (year == years.first()) {
          logs[i] = processes.get(i).free(cell, 0);
          continue;
        }
        // Each step is stated given the i - 1 before it, which are all as correlated with it.
        Real pull = i == 1 ? Real.ZERO : correlation.dividedBy(correlation.times(i - 2).plus(1));
        Real rest = pull.times(correlation).times(i - 1).complement().sqrt();
        Real next =
            processes
                .get(i)
                .normal(
                    cell,
                    0,
                    logs[i].plus(pull.times(steps).times(spreads[i])),
                    spreads[i].times(rest));
        steps = spreads[i].isZero() ? steps : steps.plus(next.minus(logs[i]).dividedBy(spreads[i]));
        logs[i] = next;
      }
      shares[year - years.first()] = logsOfShares(logs);
      for (int i = 0; i < count; i++) {
        context.report(
            Quantity.share(
                "spawning_share_of_" + (i + 1), "Share of the spawning stock: " + names.get(i)),
            cell,
            shares[year - years.first()][i].exp());
      }
    }
    return shares;
  }

  /** Returns some logs less the log of the sum of their exponentials. */
  static Real[] logsOfShares(Real[] logs) {
    Real total = Real.sum(Stream.of(logs).map(Real::exp).toArray(Real[]::new)).log();
    return Stream.of(logs).map(log -> log.minus(total)).toArray(Real[]::new);
  }
}
