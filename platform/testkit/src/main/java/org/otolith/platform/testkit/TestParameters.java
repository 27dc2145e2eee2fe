package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import org.otolith.api.math.Real;
import org.otolith.api.model.GivenParameters;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.Parameters;
import org.otolith.api.plugin.Settings;

/** Parameters whose values a test chooses. None differs by year, sex or bin. */
public final class TestParameters extends GivenParameters {
  private final Map<String, Real> values;
  private final Map<String, Parameter> declared = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  /** Gives natural values by key. The others take their options' value, or else their start. */
  public TestParameters(Map<String, Real> values) {
    this.values = values;
  }

  /** Returns parameters that all take their options' value, or else their start. */
  public static TestParameters atStart() {
    return new TestParameters(Map.of());
  }

  /** Returns what the plugin has warned of. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public Real parameter(Settings settings, String key, Parameter defaults) {
    assertThat(defaults.start())
        .as("the start of %s", key)
        .isStrictlyBetween(defaults.lower(), defaults.upper());
    Settings given = settings.child(key);
    double start = given.has("start") ? given.number("start") : defaults.start();
    declared.put(key, defaults.startingAt(given.has("value") ? given.number("value") : start));
    return values.getOrDefault(key, Real.of(Objects.requireNonNull(declared.get(key)).start()));
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  /** Asserts exact derivatives in a plugin's parameters and in some further inputs together. */
  static void assertExact(double[] inputs, BiFunction<Parameters, Real[], Real> function) {
    TestParameters first = atStart();
    assertThat(function.apply(first, Real.of(inputs)).value())
        .as("the value at the start")
        .isFinite();
    DoubleStream links =
        first.declared.values().stream().mapToDouble(each -> each.scale().link(each.start()));
    Differentiated.assertExact(
        DoubleStream.concat(Arrays.stream(inputs), links).toArray(),
        variables -> {
          Map<String, Real> values = new HashMap<>();
          first.declared.forEach(
              (key, parameter) -> {
                Real natural = parameter.scale().natural(variables[inputs.length + values.size()]);
                values.put(key, clamp(natural, parameter));
              });
          return function.apply(
              new TestParameters(values), Arrays.copyOf(variables, inputs.length));
        });
  }

  private static Real clamp(Real value, Parameter parameter) {
    Real excess = Double.isFinite(parameter.upper()) ? value.minus(parameter.upper()) : Real.ZERO;
    Real shortfall =
        Double.isFinite(parameter.lower()) ? Real.of(parameter.lower()).minus(value) : Real.ZERO;
    return value.minus(excess.max(Real.ZERO)).plus(shortfall.max(Real.ZERO));
  }
}
