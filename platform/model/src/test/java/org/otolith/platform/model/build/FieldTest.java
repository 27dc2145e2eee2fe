package org.otolith.platform.model.build;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.Domain;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.ParameterField;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Estimate;
import org.otolith.api.run.Specification;
import org.otolith.platform.model.Toy;

/** How a model file fixes, shares and divides a parameter. */
class FieldTest {
  private static final Domain DOMAIN =
      new Domain(List.of(), List.of("female", "male"), List.of(1.0, 2.0, 3.0));
  private static final Quantity VALUE = Quantity.positive("value", "A field's value", "");

  /** It reports {@code a} for each sex and age, and then {@code b}. */
  private static final Toy TOY =
      new Toy(
          parts -> {
            ModelContext context = parts.context();
            ParameterField field =
                context.field(parts.settings(), "a", Parameter.positive(1), DOMAIN);
            DOMAIN.cells().forEach(cell -> context.report(VALUE, cell, field.at(cell)));
            Real other = parts.positive("b");
            context.report(VALUE, Cell.ALL, other);
            parts.index().fit("", row -> other);
          });

  private static double[] values(Specification model, Map<String, Double> point) {
    return model.evaluate(point).estimates().stream().mapToDouble(Estimate::value).toArray();
  }

  @Test
  void agesOfAGroupShareAValue() {
    Specification model = TOY.model("population.a: {groups: [1, 3], start: 2, for: {3: 7}}");
    assertThat(values(model, Map.of()))
        .containsExactly(new double[] {2, 2, 7, 2, 2, 7, 1}, within(1e-12));
  }

  @Test
  void eachSexCanHaveItsOwn() {
    Specification model = TOY.model("population.a: {by_sex: true, for: {male: {start: 4}}}");
    assertThat(values(model, Map.of()))
        .containsExactly(new double[] {1, 1, 1, 4, 4, 4, 1}, within(1e-12));
  }

  @Test
  void aSharedParameterMovesAllWhoNameIt() {
    Specification model =
        TOY.model("population: {type: toy, a: {shared: x}, b: {shared: x, times: 1.5}}");
    assertThat(values(model, Map.of("x", Math.log(2))))
        .containsExactly(new double[] {2, 2, 2, 2, 2, 2, 3}, within(1e-12));
  }

  @Test
  void aHeldParameterIgnoresThePoint() {
    Specification model = TOY.model().withFixed("population.b", 5);
    assertThat(values(model, Map.of("population.b", 0.0))[6]).isCloseTo(5, within(1e-12));
  }

  @Test
  void aValueOffTheParametersScaleIsRefused() {
    assertThatThrownBy(() -> TOY.model("population.b: -1").evaluate(Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("population.b");
  }
}
