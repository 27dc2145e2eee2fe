package org.otolith.bundles.reporthtml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.Provenance;
import org.otolith.api.result.Reweighting;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** Invents results of any shape. Spawning biomass falls by 1% of its first value each year. */
final class MadeUpFit {
  String name = "Made-up stock";
  int years = 21;
  int ages = 8;
  List<String> fleets = List.of("trawl", "survey");
  List<String> sexes = Arrays.asList((String) null);
  boolean converged = true;

  private final Random random = new Random(1);
  private final List<Estimate> estimates = new ArrayList<>();
  private final List<ParameterEstimate> parameters = new ArrayList<>();
  private final List<ProcessStep> steps = new ArrayList<>();
  private final List<ScalarFit> scalars = new ArrayList<>();
  private final List<CompositionFit> compositions = new ArrayList<>();

  FitResult build() {
    for (int y = 0; y < years; y++) {
      Cell year = Cell.ofYear(2000 + y);
      add("ssb", "Spawning biomass", name, year, 2e6 * (1 - 0.01 * y));
      add("fbar", "Mean fishing mortality", "per year", year, 0.3 * noise());
      if (ages > 0) {
        add("recruitment", "Recruitment", "fish", year, 5e5 * noise());
        add("parent_spawners", "Spawners", "eggs", year, 1e9 * noise());
        steps.add(new ProcessStep("population.recruitment", year, Math.log(noise()), 0.2));
      }
    }
    for (int age = 1; age <= ages; age++) {
      for (int read = 1; read <= ages; read++) {
        double chance = 0.6 * Math.exp(-Math.abs(age - read));
        add("read_as_" + read, "Read as " + read, "", Cell.ALL.withBin(age), chance);
      }
    }
    fleets.forEach(this::addFleet);
    Provenance.Method method =
        new Provenance.Method(
            "lognormal", name, "Cited " + name, new Plugins.Origin(name, "1.0.0"), fleets);
    return new FitResult(
        name,
        new Years(2000, 1999 + years),
        new Convergence(
            converged, converged ? 2e-7 : Double.NaN, 40, 0, converged ? List.of() : List.of(name)),
        converged ? 1234.5678 : Double.NaN,
        Map.of(name, 1234.5678),
        Double.NaN,
        parameters,
        estimates,
        scalars,
        compositions,
        steps,
        ages > 0 ? Optional.of(reweighting()) : Optional.empty(),
        List.of(new DataUse("catch", 50, 47, Map.of("outside the years of " + name, 3))),
        List.of("Mind " + name),
        new Provenance(
            Map.of("population", Map.of("type", "age-structured", name, name)),
            Map.of(name, "ab12"),
            1,
            List.of(method)));
  }

  private void addFleet(String fleet) {
    double se = converged ? 0.1 : Double.NaN;
    parameters.add(
        new ParameterEstimate(fleet, Cell.ALL, Role.ESTIMATED, Scale.LOG, noise(), se, false));
    List<ScalarFit.Point> points = new ArrayList<>();
    List<CompositionFit.Year> samples = new ArrayList<>();
    for (int y = 0; y < years; y++) {
      Cell year = Cell.ofYear(2000 + y).withFleet(fleet);
      double error = noise();
      double level = 900 + 10 * y;
      double residual = Math.log(error) / 0.2;
      points.add(
          new ScalarFit.Point(year, level * error, level, 0.2, residual, level / 1.5, level * 1.5));
      if (ages > 0) {
        samples.add(sample(year));
      }
    }
    scalars.add(new ScalarFit(new SeriesId("catch", fleet, fleet), "lognormal", "t", points));
    SeriesId id = new SeriesId("age_comp", fleet, fleet);
    compositions.add(new CompositionFit(id, "multinomial", Measure.COUNTS, "francis", samples));
  }

  private CompositionFit.Year sample(Cell year) {
    List<Cell> cells = new ArrayList<>();
    for (String sex : sexes) {
      for (int age = 1; age <= ages; age++) {
        Cell cell = year.withSex(sex).withBin(age);
        cells.add(cell);
        add("selectivity", "Selectivity", "", cell, 1 / (1 + Math.exp(3 * noise() - age)));
        add("catchability", "Catchability", "", cell, 1e-5 * age * noise());
        steps.add(new ProcessStep(year.fleet(), cell.withFleet(null), Math.log(noise()), 0.2));
        parameters.add(new ParameterEstimate("q", cell, Role.INTEGRATED, Scale.LOG, 0, 1, false));
      }
    }
    double[] expected = new double[cells.size()];
    Arrays.fill(expected, 1.0 / expected.length);
    double[] observed = Arrays.stream(expected).map(each -> each * noise()).toArray();
    double[] residuals = random.doubles(expected.length, -2, 2).toArray();
    residuals[0] = Double.NaN;
    residuals[1] = year.year() == 2000 ? -41.5 : residuals[1];
    Sampling sampling = new Sampling(year.year(), 100, 400 * noise(), 12 * noise(), Location.NONE);
    return new CompositionFit.Year(sampling, cells, observed, expected, residuals, 60, 60);
  }

  private Reweighting reweighting() {
    List<Reweighting.Round> rounds = new ArrayList<>();
    for (double size : new double[] {100, 64, 60}) {
      Map<String, double[]> used = new LinkedHashMap<>();
      Map<String, Revision> implied = new LinkedHashMap<>();
      for (String fleet : fleets) {
        used.put(fleet, new double[] {size});
        Map<String, Double> details = Map.of("n_max", Double.POSITIVE_INFINITY);
        implied.put(fleet, new Revision(new double[] {54 + size / 10}, details, ""));
      }
      rounds.add(new Reweighting.Round(10 * size, used, implied));
    }
    return new Reweighting(rounds, true, "no sample size would change by 5 or more");
  }

  private void add(String id, String label, String unit, Cell cell, double value) {
    double spread = converged ? 1.25 : Double.NaN;
    estimates.add(
        new Estimate(
            Quantity.positive(id, label, unit),
            cell,
            value,
            value * Math.log(spread) / 1.96,
            value / spread,
            value * spread,
            converged && id.equals("ssb") ? 1.05 * value : Double.NaN));
  }

  private double noise() {
    return Math.exp(0.2 * random.nextGaussian());
  }
}
