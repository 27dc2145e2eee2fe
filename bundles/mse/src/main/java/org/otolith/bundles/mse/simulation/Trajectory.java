package org.otolith.bundles.mse.simulation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.math.Quantiles;
import org.otolith.api.run.Packet;

/**
 * One future under one policy, by year.
 *
 * @param biomass true and mature, of both sexes, at the start of the year
 * @param discards empty if the stock has none
 * @param assessed what it was believed to be; NaN in a year without an assessment
 * @param refits as {@link Assessor#refits} gives them
 */
public record Trajectory(
    double[] biomass, double[] catches, double[] discards, double[] assessed, List<String> refits) {
  /** How many of the last years stand for the end of a future. */
  static final int FINAL_YEARS = 5;

  public static Trajectory read(Packet.Reader in) {
    return new Trajectory(
        in.numbers(),
        in.numbers(),
        in.numbers(),
        in.numbers(),
        IntStream.range(0, in.integer()).mapToObj(i -> in.text()).toList());
  }

  public void write(Packet.Writer out) {
    out.numbers(biomass)
        .numbers(catches)
        .numbers(discards)
        .numbers(assessed)
        .integer(refits.size());
    refits.forEach(out::text);
  }

  double meanYield() {
    double total = 0;
    for (double caught : catches) {
      total += caught;
    }
    return total / catches.length;
  }

  /** Returns the share of the years in which biomass is below a level. */
  double risk(double level) {
    int below = 0;
    for (double value : biomass) {
      below += value < level ? 1 : 0;
    }
    return (double) below / biomass.length;
  }

  /** Returns the sum of the changes in catch from year to year, over the total catch. */
  double averageAnnualVariation() {
    double changes = 0;
    for (int step = 1; step < catches.length; step++) {
      changes += Math.abs(catches[step] - catches[step - 1]);
    }
    return changes == 0 ? 0 : changes / (meanYield() * catches.length);
  }

  double finalBiomass() {
    return Quantiles.median(
        Arrays.copyOfRange(biomass, Math.max(0, biomass.length - FINAL_YEARS), biomass.length));
  }
}
