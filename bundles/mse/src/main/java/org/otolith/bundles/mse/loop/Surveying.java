package org.otolith.bundles.mse.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.otolith.api.data.Row;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.Projection;
import org.otolith.api.harvest.Status;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.run.Fit;
import org.otolith.bundles.mse.simulation.UnfishedBiomass;

/** Takes the biomass to be a fixed multiple of the mean of a survey's last values. */
final class Surveying extends Observer {
  /**
   * A survey's past.
   *
   * @param values its total in each year that it ran
   * @param biomassPerUnit the geometric mean of the next year's fitted biomass over each
   * @param averaged how many of the last values are averaged
   */
  record Calibration(String fleet, List<Double> values, double biomassPerUnit, int averaged) {
    static Calibration of(Fit fit, Monitoring monitoring, Settings settings) {
      List<String> fleets =
          monitoring.series().stream()
              .filter(each -> each.layout().equals(TableLayout.INDEX))
              .map(Series::fleet)
              .toList();
      String fleet =
          settings.has("fleet") ? settings.text("fleet") : fleets.size() == 1 ? fleets.get(0) : "";
      if (!fleets.contains(fleet)) {
        throw new InputException(
            settings.location("fleet"),
            fleets.isEmpty()
                ? "quotas from a survey need an index with a value in the last "
                    + Monitoring.RECENT_YEARS
                    + " years, and this model has none"
                : settings.path("fleet")
                    + " must name a fleet whose index still runs: "
                    + String.join(", ", fleets));
      }
      NavigableMap<Integer, Double> byYear = new TreeMap<>();
      fit.result().scalarFits().stream()
          .filter(
              each ->
                  each.series().fleet().equals(fleet)
                      && each.series().table().equals(TableLayout.INDEX.name()))
          .flatMap(each -> each.points().stream())
          .forEach(
              point ->
                  byYear.merge(
                      Objects.requireNonNull(point.cell().year()), point.observed(), Double::sum));
      Population population = fit.atEstimates().view(Population.class).orElseThrow();
      double logRatio =
          byYear.headMap(population.years().last()).entrySet().stream()
              .mapToDouble(
                  entry ->
                      Math.log(
                          UnfishedBiomass.matureBiomass(population, entry.getKey() + 1)
                              / entry.getValue()))
              .filter(Double::isFinite)
              .average()
              .orElseThrow(
                  () ->
                      new InputException(
                          settings.location("fleet"),
                          "the index of "
                              + fleet
                              + " needs a value before the last year, to be scaled to biomass"));
      return new Calibration(
          fleet,
          List.copyOf(byYear.values()),
          Math.exp(logRatio),
          settings.integer("survey_years"));
    }
  }

  private final Calibration calibration;
  private final List<Double> values;
  private final double unfished;

  Surveying(
      Calibration calibration,
      Monitoring monitoring,
      Function<String, RandomGenerator> streams,
      double unfished) {
    super(
        monitoring.series().stream()
            .filter(
                each ->
                    each.layout().equals(TableLayout.INDEX)
                        && each.fleet().equals(calibration.fleet))
            .toList(),
        monitoring,
        streams);
    this.calibration = calibration;
    this.unfished = unfished;
    values = new ArrayList<>(calibration.values);
  }

  @Override
  void receive(Series from, List<Row> rows) {
    values.add(rows.stream().mapToDouble(row -> row.number("value")).sum());
  }

  @Override
  public Optional<Status> assess(int step, Projection truth) {
    double index =
        values.stream()
            .skip(Math.max(0, values.size() - calibration.averaged))
            .mapToDouble(Double::doubleValue)
            .average()
            .orElseThrow();
    double biomass = truth.biomass();
    return Optional.of(
        truth.assessed(biomass > 0 ? calibration.biomassPerUnit * index / biomass : 0, unfished));
  }
}
