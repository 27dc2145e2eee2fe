package org.otolith.bundles.spatial;

import java.util.Arrays;
import org.otolith.api.math.Quantiles;
import org.otolith.api.math.Vectors;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/**
 * The yearly move of fish of age 1 and over. One in cell o goes to cell c with a chance in
 * proportion to exp(-decay km) H_c G_c, where G = max(1, density / threshold)^-avoidance.
 *
 * <p>The exact draw is a multinomial for each age and origin. The pooled draw is one multinomial
 * for each age, about the expected arrivals. It keeps every fish and has the exact mean. Its
 * variance in a cell is too large by a factor of at most 1 / (1 - p), where p is the largest chance
 * of going there from any one origin.
 */
final class Movement {
  static final Option OPTIONS =
      Option.group(
              "movement",
              "How fish choose a cell each year.",
              Option.number("decay", "How fast the chance of a move falls with distance, per km.")
                  .atLeast(0)
                  .orElse(0.026),
              Option.number(
                      "crowding_quantile",
                      "The quantile of the first year's densities above which a cell is avoided.")
                  .between(0.01, 1)
                  .orElse(0.75),
              Option.number("avoidance", "The power by which preference falls with crowding.")
                  .between(0, 10)
                  .orElse(0.5),
              Option.choice(
                      "density",
                      "Density sums numbers times length squared. as-coded pairs ages with lengths"
                          + " as the authors' program did, which is not as their paper prints it.",
                      "as-printed",
                      "as-coded")
                  .orElse("as-printed"),
              Option.choice(
                      "draw",
                      "One multinomial for each age about the expected arrivals (pooled), or one for"
                          + " each age and origin (exact), which is far slower.",
                      "pooled",
                      "exact")
                  .orElse("pooled"))
          .orElse("{}");

  private final Habitat habitat;
  private final double[] length;
  private final double[][] nearness;
  private final double crowdingQuantile;
  private final double avoidance;
  private final boolean asCoded;
  private final boolean exact;

  Movement(Inputs inputs, Habitat habitat, Settings settings) {
    this.habitat = habitat;
    length = inputs.biology().length();
    nearness = inputs.cells().nearness(inputs.cells(), settings.number("decay"));
    crowdingQuantile = settings.number("crowding_quantile");
    avoidance = settings.number("avoidance");
    asCoded = settings.text("density").equals("as-coded");
    exact = settings.text("draw").equals("exact");
  }

  /** Returns the density above which a cell is crowded, from the first year's numbers. */
  double threshold(double[][] numbers) {
    return Quantiles.at(density(numbers), crowdingQuantile);
  }

  /** Returns the numbers by age and cell after the move. */
  double[][] move(double[][] numbers, double threshold, Chance chance) {
    double[] density = density(numbers);
    // A threshold of 0 means that most cells are empty; a fish cannot then be told where to go.
    double[] room =
        Products.of(
            density.length,
            c -> threshold > 0 ? Math.pow(Math.max(1, density[c] / threshold), -avoidance) : 1);
    int youngest = habitat.kindOf(1);
    double[][] appeal = new double[habitat.kinds() - youngest][];
    Arrays.setAll(
        appeal, k -> Products.of(room.length, c -> habitat.at(youngest + k)[c] * room[c]));
    double[][] appealByAge = new double[numbers.length - 1][];
    Arrays.setAll(appealByAge, i -> appeal[habitat.kindOf(i + 1) - youngest]);
    double[][] reach = Products.times(appeal, nearness);

    double[][] moved = new double[numbers.length][room.length];
    moved[0] = numbers[0];
    double[][] leaving = new double[numbers.length - 1][room.length];
    double[] movers = new double[leaving.length];
    for (int age = 1; age < numbers.length; age++) {
      double[] within = reach[habitat.kindOf(age) - youngest];
      for (int origin = 0; origin < room.length; origin++) {
        double fish = chance.whole(numbers[age][origin]);
        if (within[origin] < 1e-250) {
          // No suitable cell is within reach, as far as a double can tell.
          moved[age][origin] += fish;
        } else if (exact && chance.drawn()) {
          Products.add(moved[age], 1, from(origin, fish, appealByAge[age - 1], chance));
        } else {
          leaving[age - 1][origin] = fish / within[origin];
          movers[age - 1] += fish;
        }
      }
    }
    double[][] passing = Products.times(leaving, nearness);
    for (int i = 0; i < passing.length; i++) {
      Products.add(
          moved[i + 1], 1, chance.share(movers[i], Vectors.times(passing[i], appealByAge[i])));
    }
    return moved;
  }

  private double[] from(int origin, double fish, double[] appeal, Chance chance) {
    return chance.share(fish, Vectors.times(nearness[origin], appeal));
  }

  private double[] density(double[][] numbers) {
    int cells = numbers[0].length;
    double[] density = new double[cells];
    for (int age = 0; age < numbers.length; age++) {
      for (int c = 0; c < cells; c++) {
        double size = length[asCoded ? (c + cells * age) % length.length : age];
        density[c] += numbers[age][c] * size * size;
      }
    }
    return density;
  }
}
