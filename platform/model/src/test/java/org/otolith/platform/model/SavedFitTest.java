package org.otolith.platform.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.data.Cell;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Real;
import org.otolith.api.model.StateProcess;
import org.otolith.api.result.FitResult;
import org.otolith.api.run.Fit;

class SavedFitTest {
  @TempDir Path folder;

  private void assertReopens(Toy toy, Fit fit) throws IOException {
    SavedFit.write(fit, folder);
    FitResult again = SavedFit.reopen(toy.models(), folder).result();
    assertThat(again.convergence().converged()).isTrue();
    assertThat(again.objective()).isCloseTo(fit.result().objective(), within(1e-9));
    assertThat(again.warnings()).isEqualTo(fit.result().warnings());
  }

  @Test
  void aFitReopensWithItsOverrides() throws IOException {
    Toy toy = Toy.walk();
    assertReopens(
        toy, toy.fit("process_errors: integrate", "last_year: 2007", "population.a: 0.1"));
  }

  @Test
  void aFitReopensWithThePriorsThatItsSearchAdded() throws IOException {
    // The data bear only on the sum of these two states.
    Toy toy =
        new Toy(
            parts -> {
              StateProcess process = parts.context().process("level", parts.settings());
              Real sum =
                  process.free(Cell.ofYear(2001), 1).plus(process.free(Cell.ofYear(2002), 1));
              parts.index().fit("", row -> sum.exp());
            });
    Fit fit = toy.fit("process_errors: integrate");
    assertThat(fit.result().warnings()).anyMatch(text -> text.contains("normal prior of SD 3"));
    assertReopens(toy, fit);
  }

  @Test
  void aFolderWithoutAFitIsRefused() {
    assertThatThrownBy(() -> SavedFit.reopen(Toy.constant().models(), folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("saved/model.yaml");
  }
}
