package org.otolith.bundles.population.fleets;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Selectivity;
import org.otolith.bundles.population.math.Reals;

/** A fleet's selectivity service, asked for a curve in each year and sex that differs. */
final class CurveInputs implements Selectivity.Inputs {
  /** Where the model file names a curve. */
  record Source(String kind, Settings holder, String key) {
    Selectivity service() {
      return holder.service(key, Selectivity.class);
    }
  }

  private final ModelContext context;
  private final FleetData fleet;
  private final boolean isRetention;
  private final Settings settings;
  private final Selectivity service;
  private final List<Integer> years;
  private final double largest;
  private final Samples.Moments moments;
  private final Map<String, ParameterField> fields = new HashMap<>();
  private Cell cell = Cell.ALL;

  /**
   * Declares the curve's parameters.
   *
   * @param years those in which the curve matters
   * @param x the ages or lengths that it will be asked for
   */
  CurveInputs(
      ModelContext context,
      FleetData fleet,
      Source source,
      List<Integer> years,
      double[] x,
      Optional<Samples.Moments> sampled) {
    this.context = context;
    this.fleet = fleet;
    this.years = years;
    isRetention = source.kind().equals("retention");
    if (reference().isPresent() && fleet.settings().text("selectivity_scaling").equals("maximum")) {
      context.reject(
          fleet
              .settings()
              .location("selectivity_reference")
              .problem("selectivity can be 1 at a reference or at its maximum, but not both"));
    }
    settings = source.holder().child(source.key());
    service = source.service();
    largest = Arrays.stream(x).max().orElseThrow();
    double smallest = Arrays.stream(x).min().orElseThrow();
    double range = largest > smallest ? largest - smallest : 1;
    moments = sampled.orElse(new Samples.Moments(smallest + range / 3, range / 5));
    cell = fleet.frame().cell(0).withYear(years.get(0));
    service.curve(this);
  }

  Set<Domain.Axis> differsBy() {
    Set<Domain.Axis> axes = new HashSet<>();
    for (ParameterField field : fields.values()) {
      if (!field.variesOver().years().isEmpty()) {
        axes.add(Domain.Axis.YEAR);
      }
      if (!field.variesOver().sexes().isEmpty()) {
        axes.add(Domain.Axis.SEX);
      }
    }
    return axes;
  }

  /** Returns the curve at some ages or lengths, scaled as the model file asks. */
  Real[] at(double[] x, int year, int sex) {
    cell = fleet.frame().cell(sex).withYear(year);
    Selectivity.Curve curve = service.curve(this);
    Real[] values = Reals.of(x.length, i -> Double.isNaN(x[i]) ? Real.ZERO : curve.at(x[i]));
    if (isRetention) {
      return Reals.of(values.length, i -> values[i].isZero() ? Real.ZERO : values[i].min(Real.ONE));
    } else if (reference().isPresent()) {
      return Reals.times(values, curve.at(reference().getAsDouble()).reciprocal());
    }
    return fleet.settings().text("selectivity_scaling").equals("maximum")
        ? Reals.overLargest(values)
        : values;
  }

  @Override
  public Settings settings() {
    return settings;
  }

  @Override
  public Real parameter(String key, Parameter defaults) {
    return fields
        .computeIfAbsent(key, k -> context.field(settings(), k, defaults, domain(List.of())))
        .at(cell);
  }

  @Override
  public DoubleFunction<Real> parameters(
      String key, DoubleFunction<Parameter> defaults, List<Double> bins) {
    Function<Cell, Parameter> byCell =
        each -> defaults.apply(Objects.requireNonNullElse(each.bin(), bins.get(0)));
    ParameterField field =
        fields.computeIfAbsent(
            key, k -> context.field(settings(), k, byCell, domain(bins), Set.of(Domain.Axis.BIN)));
    Cell now = cell;
    return bin -> field.at(now.withBin(bin));
  }

  @Override
  public List<Double> bins() {
    return fleet.bins();
  }

  @Override
  public double largest() {
    return largest;
  }

  @Override
  public double typical() {
    return moments.mean();
  }

  @Override
  public double spread() {
    return moments.sd();
  }

  @Override
  public OptionalDouble reference() {
    return !isRetention && fleet.settings().has("selectivity_reference")
        ? OptionalDouble.of(fleet.settings().number("selectivity_reference"))
        : OptionalDouble.empty();
  }

  private Domain domain(List<Double> bins) {
    return new Domain(years, fleet.frame().sexes(), bins);
  }
}
