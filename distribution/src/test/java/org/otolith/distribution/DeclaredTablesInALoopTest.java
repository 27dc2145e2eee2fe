package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A closed loop cannot simulate a service's own table, and must not pass real rows off as
 * simulated.
 */
class DeclaredTablesInALoopTest {
  @TempDir Path folder;

  private Execution evaluate(String name, String laterStocking) throws IOException {
    Path stock = Files.createDirectory(folder.resolve(name));
    for (String file :
        List.of("age_comp.csv", "biology.csv", "catch.csv", "index.csv", "mse.yaml")) {
      Files.copy(Product.example("seasons-and-areas/" + file), stock.resolve(file));
    }
    Files.writeString(
        stock.resolve("model.yaml"),
        Files.readString(Product.example("seasons-and-areas/model.yaml"))
            .replace("\npopulation:\n", "\nlast_year: 2016\npopulation:\n  stocking: {}\n"));
    Files.writeString(
        stock.resolve("stocking.csv"), "year,age,area,number\n2016,2,inshore,10\n" + laterStocking);
    Execution run =
        Product.run(
            "mse",
            stock.resolve("mse.yaml"),
            "--set",
            "simulations=1",
            "--set",
            "years=2",
            "--set",
            "assessment.method=refit",
            "--out",
            stock.resolve("out"));
    run.assertStatus(0);
    return run;
  }

  @Test
  void rowsAfterTheLastYearStayOutOfTheRefits() throws IOException {
    assertThat(evaluate("plain", "").err()).contains("The refits get no new rows of stocking.csv");
    evaluate("later", "2017,2,inshore,5000\n");
    assertThat(folder.resolve("later/out/mse.csv"))
        .hasSameTextualContentAs(folder.resolve("plain/out/mse.csv"));
  }
}
