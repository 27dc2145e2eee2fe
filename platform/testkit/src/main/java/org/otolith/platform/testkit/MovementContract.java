package org.otolith.platform.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.otolith.api.math.Real;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Movement;
import org.otolith.api.population.Stock;

/**
 * Each move must take a share of the fish from one area to another. It is tried on the areas {@code
 * north}, {@code middle} and {@code south}, and the seasons {@code winter} and {@code summer}.
 */
public abstract class MovementContract extends PartContract<Movement> {
  private static final List<String> AREAS = List.of("north", "middle", "south");
  private static final List<String> SEASONS = List.of("winter", "summer");

  protected MovementContract() {
    super(Movement.class);
  }

  @Override
  List<Real> exercise(ModelContext context, Settings holder) {
    Stock stock = new TestStock();
    List<Real> shares = new ArrayList<>();
    for (Movement.Move move :
        plugin().moves(context, holder.child("part"), stock, AREAS, SEASONS)) {
      assertThat(move.season()).as("a move's season").isBetween(0, SEASONS.size() - 1);
      assertThat(move.from()).as("the area that is left").isBetween(0, AREAS.size() - 1);
      assertThat(move.to())
          .as("the area that is reached")
          .isBetween(0, AREAS.size() - 1)
          .isNotEqualTo(move.from());
      shares.addAll(values(move.share(), stock));
    }
    return shares;
  }

  @Test
  void movesSomeFishAndNoMoreThanThereAre() {
    assertThat(atStart()).allMatch(share -> share >= 0 && share <= 1).anyMatch(share -> share > 0);
  }
}
