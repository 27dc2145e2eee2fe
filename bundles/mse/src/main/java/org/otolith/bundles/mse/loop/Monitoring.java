package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.model.RowChoice;
import org.otolith.api.population.Population;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Specification;

/**
 * The series that go on being observed every year: the catches of the fleets that still fish, and
 * whatever else was observed in the last {@value #RECENT_YEARS} years.
 *
 * @param byModel whether the true stock follows the model's own cycle, which then predicts them
 * @param misread the fleets whose ages are read with error
 * @param ended the paths of the other series, each with why it does not go on
 */
record Monitoring(
    Population population,
    Regime regime,
    boolean byModel,
    List<Series> series,
    Set<String> misread,
    List<String> ended) {
  static final int RECENT_YEARS = 3;

  private static final String ENDED = " (it has ended)";
  private static final String UNKNOWN = " (the model does not say how it is observed)";

  /** Returns the series of a model at one point. */
  static Monitoring of(Specification model, Evaluation truth, Window window, boolean byModel) {
    Population population = truth.view(Population.class).orElseThrow();
    Monitoring monitoring =
        new Monitoring(
            population,
            Regime.of(population, window).orElseThrow(),
            byModel,
            new ArrayList<>(),
            new HashSet<>(),
            new ArrayList<>());
    truth.scalarFits().stream()
        .filter(fit -> Source.isOfAFleet(fit.series()))
        .forEach(fit -> monitoring.add(fit, model));
    for (Population.Fleet fleet : population.fleets()) {
      if (fleet.exactCatch() && monitoring.stillFishes(fleet.name())) {
        String table = TableLayout.CATCH.name();
        SeriesId id = new SeriesId(table, fleet.name(), "fleets." + fleet.name() + "." + table);
        Totals.exact(Source.of(id, model), population.years()).ifPresent(monitoring.series::add);
      }
    }
    truth.compositionFits().forEach(fit -> monitoring.add(fit, model));
    return monitoring;
  }

  /** Returns where a fleet is among a population's, or -1. */
  static int place(Population population, String fleet) {
    return population.fleets().stream().map(Population.Fleet::name).toList().indexOf(fleet);
  }

  /** Returns whether a fleet has a part in the fishing to come. */
  boolean stillFishes(String fleet) {
    int place = place(population, fleet);
    int bins = population.bins().size();
    return place >= 0
        && IntStream.range(0, population.sexCount() * bins)
            .anyMatch(cell -> regime.share(place, cell / bins, cell % bins) > 0);
  }

  private void add(ScalarFit fit, Specification model) {
    Source source = Source.of(fit.series(), model);
    String fleet = fit.series().fleet();
    int place = place(population, fleet);
    boolean catches = source.layout().equals(TableLayout.CATCH);
    if (place < 0 || !(catches || byModel || population.fleets().get(place).index().isPresent())) {
      ended.add(fit.series().path() + UNKNOWN);
    } else if (!goesOn(fit, source)) {
      ended.add(fit.series().path() + ENDED);
    } else {
      Totals totals = Totals.of(fit, source);
      series.add(totals);
      if (catches
          && series.stream()
              .noneMatch(each -> each instanceof Effort && each.fleet().equals(fleet))) {
        RowChoice choice =
            new RowChoice(
                source.choice().fleet(),
                Map.of(),
                RowChoice.placesOf(model.settings().child("fleets").child(fleet)));
        Years recent = new Years(regime.fishingYears().first(), population.years().last());
        Effort.of(fleet, choice, model.data().table(TableLayout.EFFORT), recent)
            .ifPresent(series::add);
      }
    }
  }

  private void add(CompositionFit fit, Specification model) {
    Source source = Source.of(fit.series(), model);
    String fleet = fit.series().fleet();
    TableLayout own =
        population.structure() == Population.Structure.AGE
            ? TableLayout.AGE_COMP
            : TableLayout.LENGTH_COMP;
    int last = fit.samples().get(fit.samples().size() - 1).year();
    if (place(population, fleet) < 0 || !(byModel || source.layout().equals(own))) {
      ended.add(fit.series().path() + UNKNOWN);
    } else if (!isRecent(
        last, stillFishes(source.fishery()) ? regime.fishingYears() : population.years())) {
      ended.add(fit.series().path() + ENDED);
    } else {
      series.add(new Compositions(fit, source, population.sexes()));
      if (source.flag("ageing_error")) {
        misread.add(fleet);
      }
    }
  }

  private boolean goesOn(ScalarFit fit, Source source) {
    if (!source.layout().equals(TableLayout.CATCH)) {
      return isRecent(Totals.lastYear(fit), population.years());
    }
    // A record of another fleet's catch, such as its discards, may have ended before that did.
    return stillFishes(source.fishery())
        && (source.fishery().equals(source.id().fleet())
            || isRecent(Totals.lastYear(fit), regime.fishingYears()));
  }

  private static boolean isRecent(int year, Years of) {
    return year > of.last() - RECENT_YEARS;
  }
}
