package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.model.Parameter;
import org.otolith.api.model.TimeVariation;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Stock;

/** A variation must give a parameter a value in every year and group, starting near its start. */
public abstract class TimeVariationContract extends PartContract<TimeVariation> {
  private static final double START = 3;

  protected TimeVariationContract() {
    super(TimeVariation.class);
  }

  @Override
  Option option() {
    return Option.parameter("part", "The parameter to vary.");
  }

  @Override
  String value() {
    return "{groups: [1, 3, 6], varies: " + asYaml() + "}";
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Stock stock = new TestStock();
    return values(
        stock.schedule(context.field(holder, "part", Parameter.positive(START), stock.domain())),
        stock);
  }

  @Test
  void startsNearTheParametersStart() {
    assertThat(atStart()).allMatch(value -> value > START / 2 && value < START * 2);
  }
}
