package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Selectivity;

/**
 * A curve must start by selecting the typical fish, by age and by length, and never be negative.
 */
public abstract class SelectivityContract extends PartContract<Selectivity> {
  private static final List<Double> AGES = IntStream.range(0, 9).asDoubleStream().boxed().toList();

  protected SelectivityContract() {
    super(Selectivity.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    return AGES.stream()
        .map(plugin().curve(new Gear(context, holder.child("part"), AGES))::at)
        .toList();
  }

  @Test
  void startsWhereTheFishAreWhateverTheUnit() {
    for (double unit : new double[] {1, 100}) {
      List<Double> bins = AGES.stream().map(age -> age * unit).toList();
      Gear gear =
          new Gear(
              TestParameters.atStart(),
              plugins().settings(plugin(), unit == 1 ? options() : "{}"),
              bins);
      Selectivity.Curve curve = plugin().curve(gear);
      List<Double> values = bins.stream().map(x -> curve.at(x).value()).toList();
      assertThat(values)
          .as("the curve over %s", bins)
          .allMatch(value -> value >= 0 && Double.isFinite(value));
      assertThat(curve.at(gear.typical()).value())
          .as("the typical fish of %s", bins)
          .isGreaterThan(0.05 * Collections.max(values));
    }
  }

  private record Gear(Parameters source, Settings settings, List<Double> bins)
      implements Selectivity.Inputs {
    @Override
    public Real parameter(String key, Parameter defaults) {
      return source.parameter(settings, key, defaults);
    }

    @Override
    public DoubleFunction<Real> parameters(
        String key, DoubleFunction<Parameter> defaults, List<Double> some) {
      ParameterField field =
          source.field(
              settings,
              key,
              cell -> defaults.apply(Objects.requireNonNullElse(cell.bin(), typical())),
              new Domain(List.of(), List.of(), some),
              Set.of(Domain.Axis.BIN));
      return bin -> field.at(Cell.ALL.withBin(bin));
    }

    @Override
    public double largest() {
      return Collections.max(bins);
    }

    @Override
    public double typical() {
      return largest() / 2;
    }

    @Override
    public double spread() {
      return largest() / 5;
    }

    @Override
    public OptionalDouble reference() {
      return OptionalDouble.empty();
    }
  }
}
