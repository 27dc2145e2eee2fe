package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.Regime;
import org.otolith.api.population.Population;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/**
 * The series that go on being observed every year: the catches of the fleets that still fish, and
 * whatever else was observed in the last {@value #RECENT_YEARS} years.
 *
 * @param ended the paths of the other series, each with why it does not go on
 */
record Monitoring(List<Series> series, List<String> ended) {
  static final int RECENT_YEARS = 3;

  /** Returns the series of a model at one point, whose stock is fished under a regime. */
  static Monitoring of(
      Specification model, Evaluation truth, Regime regime, Catchabilities catchabilities) {
    Population population = truth.view(Population.class).orElseThrow();
    int since = population.years().last() - RECENT_YEARS + 1;
    Monitoring monitoring = new Monitoring(new ArrayList<>(), new ArrayList<>());
    for (ScalarFit fit : truth.scalarFits()) {
      Source source = Source.of(fit.series(), model);
      boolean catches = source.layout().equals(TableLayout.CATCH);
      Optional<Gear> gear =
          Gear.named(fit.series().fleet(), population, regime, catchabilities)
              .filter(each -> catches || each.fleet().index().isPresent());
      if (gear.isPresent()
          && (catches ? gear.get().stillFishes() : Totals.lastYear(fit) >= since)) {
        Totals totals = Totals.of(fit, source, gear.get());
        monitoring.series.add(totals);
        if (catches) {
          String name = totals.templates().get(0).row().text("fleet");
          Effort.of(gear.get(), name, model.data().table(TableLayout.EFFORT), regime.fishingYears())
              .ifPresent(monitoring.series::add);
        }
      } else {
        monitoring.ended.add(
            fit.series().path()
                + (gear.isPresent()
                    ? " (it has ended)"
                    : " (the model does not say how it is observed)"));
      }
    }
    TableLayout own =
        population.structure() == Population.Structure.AGE
            ? TableLayout.AGE_COMP
            : TableLayout.LENGTH_COMP;
    for (CompositionFit fit : truth.compositionFits()) {
      Source source = Source.of(fit.series(), model);
      Optional<Gear> gear =
          Gear.named(fit.series().fleet(), population, regime, catchabilities)
              .filter(each -> source.layout().equals(own));
      if (gear.isPresent()
          && (gear.get().stillFishes() ? regime.fishingYears().last() - RECENT_YEARS + 1 : since)
              <= fit.samples().get(fit.samples().size() - 1).year()) {
        monitoring.series.add(new Compositions(fit, source, gear.get()));
      } else {
        monitoring.ended.add(
            fit.series().path()
                + (gear.isPresent()
                    ? " (it has ended)"
                    : " (the stock is not projected by those bins)"));
      }
    }
    return monitoring;
  }
}
