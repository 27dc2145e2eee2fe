package org.otolith.bundles.asap;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.importing.NumberStream;

/**
 * The part of an ASAP3 file from the phases to the closing test value. Arrays are by fleet or
 * index.
 */
final class Controls {
  private static final int TEST_VALUE = -23456;

  final boolean fVaries;
  final boolean recruitsVary;
  final boolean catchabilityVaries;
  final double[] recruitCvs;
  final double recruitLambda;
  final double[] indexLambdas;
  final double[] catchLambdas;
  final double[] discardLambdas;

  /** Each by year, then fleet. */
  final double[][] catchCvs;

  final double[][] discardCvs;
  final double[][] catchSizes;
  final double[][] discardSizes;
  final List<Penalty> fSteps;
  final List<Penalty> catchabilitySteps;
  final List<Guess> firstF;
  final List<Guess> firstNumbers;
  final List<Guess> catchabilities;

  /**
   * Whether the first year's numbers are pulled towards an equilibrium, not towards the guesses.
   */
  final boolean towardsEquilibrium;

  /** Whether {@link #unfished} is recruitment, not spawning biomass. */
  final boolean scaleIsRecruits;

  final Guess unfished;
  final Guess steepness;
  final double largestF;
  final boolean ignoresGuesses;
  final boolean projects;
  final boolean samples;

  Controls(NumberStream in, Years span, int ages, int fleets, int indices) {
    int years = span.count();
    double[] phases = in.numbers(8, "the phases");
    fVaries = phases[1] > 0;
    recruitsVary = phases[2] > 0;
    catchabilityVaries = phases[5] > 0;
    recruitCvs = in.numbers(years, "the CVs of recruitment");
    indexLambdas = in.numbers(indices, "the lambdas of the indices");
    catchLambdas = in.numbers(fleets, "the lambdas of the catch");
    discardLambdas = in.numbers(fleets, "the lambdas of the discards");
    catchCvs = in.matrix(years, fleets, "the CVs of the catch");
    discardCvs = in.matrix(years, fleets, "the CVs of the discards");
    catchSizes = in.matrix(years, fleets, "the sample sizes of the catch");
    discardSizes = in.matrix(years, fleets, "the sample sizes of the discards");
    List<Penalty> onF = penalties(in, fleets, "F in the first year");
    fSteps = penalties(in, fleets, "the deviations of F");
    Penalty onNumbers = penalties(in, 1, "the numbers in the first year").get(0);
    recruitLambda = in.number("the lambda of recruitment");
    List<Penalty> onCatchability = penalties(in, indices, "catchability in the first year");
    catchabilitySteps = penalties(in, indices, "the deviations of catchability");
    List<Penalty> onSteepness = penalties(in, 1, "steepness");
    List<Penalty> onScale = penalties(in, 1, "the unexploited stock");
    towardsEquilibrium = in.number("the flag of the numbers in the first year") == 1;
    firstNumbers =
        guesses(
            in, phases[3], Collections.nCopies(ages, onNumbers), "the numbers in the first year");
    firstF = guesses(in, phases[0], onF, "F in the first year");
    catchabilities = guesses(in, phases[4], onCatchability, "catchability");
    scaleIsRecruits = in.number("the stock-recruit flag") == 1;
    unfished = guesses(in, phases[6], onScale, "the unexploited stock").get(0);
    steepness = guesses(in, phases[7], onSteepness, "steepness").get(0);
    largestF = in.number("the largest F");
    ignoresGuesses = in.number("the flag that ignores the guesses") != 0;
    projects = in.number("the projection flag") == 1;
    in.numbers(fleets, "the flags of directed fleets");
    int last =
        in.integer(
            "the last year of the projection (if it is, a value is missing or extra above)",
            0,
            span.last() + 1000);
    in.matrix(Math.max(0, last - span.last()), 5, "the projection");
    samples = in.numbers(5, "the MCMC settings")[0] == 1;
    in.numbers(4, "the export settings");
    double test = in.number("the test value " + TEST_VALUE);
    if (test != TEST_VALUE) {
      throw in.refusal(
          "the test value "
              + TEST_VALUE
              + " belongs here, not "
              + Row.format(test)
              + ", so a value is missing or extra above");
    }
  }

  private static List<Penalty> penalties(NumberStream in, int count, String what) {
    double[] lambdas = in.numbers(count, "the lambda of " + what);
    double[] cvs = in.numbers(count, "the CV of " + what);
    return IntStream.range(0, count).mapToObj(i -> new Penalty(lambdas[i], cvs[i])).toList();
  }

  private static List<Guess> guesses(
      NumberStream in, double phase, List<Penalty> penalties, String what) {
    double[] values = in.numbers(penalties.size(), "the guess of " + what);
    return IntStream.range(0, values.length)
        .mapToObj(i -> new Guess(values[i], phase > 0, penalties.get(i)))
        .toList();
  }
}
