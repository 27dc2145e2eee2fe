package org.otolith.bundles.spatial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.input.InputException;
import org.otolith.api.study.OperatingModel;
import org.otolith.platform.testkit.OperatingModelContract;

class SpatialModelTest extends OperatingModelContract {
  @Override
  protected OperatingModel plugin() {
    return new SpatialModel();
  }

  @Override
  protected String options() {
    return "{data: '" + Grids.EXAMPLE + "', unfished_years: 3, years: 12}";
  }

  @Override
  protected String sampling() {
    return "{survey_first_year: 5}";
  }

  @Test
  void staysAtEquilibriumWithoutFishingOrRandomness() {
    Inputs inputs = Grids.read(Grids.EXAMPLE);
    String yaml = "{randomness: none, years: 2, recruitment: {unfished: 1000}}";
    double[] numbers = Grids.history(inputs, yaml, 1).year(1).numbersAtAge();
    double[] m = inputs.biology().naturalMortality();
    for (int age = 0; age < numbers.length; age++) {
      double plus = age == numbers.length - 1 ? 1 - Math.exp(-m[age]) : 1;
      double expected = 1000 * Math.exp(-Arrays.stream(m, 0, age).sum()) / plus;
      assertThat(numbers[age]).isCloseTo(expected, withinPercentage(1e-8));
    }
  }

  @Test
  void namesEveryBadRowAtOnce(@TempDir Path folder) throws IOException {
    for (String table : List.of("biology", "substrate_preference")) {
      Files.copy(Grids.EXAMPLE.resolve(table + ".csv"), folder.resolve(table + ".csv"));
    }
    Files.writeString(
        folder.resolve("cells.csv"),
        "longitude,latitude,depth,substrate\n-31,20,40,sand\n-31,95,40,sand\n-31,21,50,coral\n");
    Files.writeString(folder.resolve("ports.csv"), "longitude,latitude,population\n-30,,5\n");
    assertThatThrownBy(() -> Grids.read(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cells.csv:3: latitude must be a number from -90 to 90")
        .hasMessageContaining("no row for the substrate 'coral' at age 0")
        .hasMessageContaining("ports.csv: the table needs the column latitude");
  }
}
