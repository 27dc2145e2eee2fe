package org.otolith.api.harvest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.otolith.api.population.Population;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Evaluation;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;

/**
 * The stocks that stand for a fit's uncertainty. Each has the {@link LastCatch}.
 *
 * <p>A covariance takes a parameter on a bound as known, and misjudges one near it. Where reference
 * points rest on such a parameter, it is drawn from its likelihood profile, with the others
 * following; their own scatter is that of the covariance with it held.
 *
 * @param stocks those of the draws that gave a usable one
 * @param wanted how many were drawn
 * @param models the model behind each of the stocks, by its place among them
 * @param profiled the parameters that were drawn from their profiles
 * @param takenAsKnown those that should have been, but could not: the stocks are too much alike
 */
public record DrawnStocks(
    List<Outset> stocks,
    int wanted,
    IntFunction<Evaluation> models,
    List<ParameterEstimate> profiled,
    List<ParameterEstimate> takenAsKnown) {
  /** Fewer draws than this give no 95% interval, and no risk. */
  public static final int FEWEST = 20;

  /** Reference points rest on a parameter whose {@link Leverage} is above this. */
  private static final double SLIGHT = 0.02;

  /** Each profile takes about six refits. */
  private static final int MOST_PROFILES = 6;

  private static final int NAMED = 4;

  /** Returns whether a fit has a covariance to draw from. */
  public static boolean hasCovariance(Run run, Fit fit) {
    try {
      var unused = fit.draw(run.random("parameters", 0));
      return true;
    } catch (IllegalStateException e) {
      return false;
    }
  }

  /** Returns whether what is left of some draws can stand for them all. */
  public static boolean areEnough(int left, int drawn) {
    return left >= FEWEST && 2 * left >= drawn;
  }

  /**
   * Returns the parameters and states that reference points rest on, and whose uncertainty the
   * covariance cannot give, the weightiest first.
   */
  public static List<Leverage> doubts(Fit fit, Window window) {
    Outset best = stock(fit.atEstimates(), window).orElseThrow();
    return Leverage.of(
            fit.result(), best, point -> stock(fit.specification().evaluate(point), window))
        .stream()
        .filter(each -> each.largest() > SLIGHT)
        .sorted(Comparator.comparingDouble(each -> -each.largest()))
        .toList();
  }

  /** Draws from a fit that has a population, standard errors and a covariance. */
  public static DrawnStocks fromCovariance(Run run, Fit fit, Window window, int count) {
    List<ParameterEstimate> doubts = doubts(fit, window).stream().map(Leverage::parameter).toList();
    List<Outcome<Optional<ParameterProfile>>> outcomes =
        doubts.isEmpty() || doubts.size() > MOST_PROFILES
            ? List.of()
            : run.parallel(
                "profiles", doubts.size(), i -> ParameterProfile.of(run, fit, doubts.get(i)));
    List<ParameterEstimate> profiled = new ArrayList<>();
    List<ParameterProfile> profiles = new ArrayList<>();
    Fit given = fit;
    for (int i = 0; i < outcomes.size(); i++) {
      Optional<ParameterProfile> profile = outcomes.get(i).value().flatMap(found -> found);
      Optional<Fit> held =
          profile.isEmpty() ? Optional.empty() : holding(run, given, doubts.get(i));
      if (held.isPresent()) {
        given = held.get();
        profiled.add(doubts.get(i));
        profiles.add(profile.get());
      }
    }
    Fit rest = given;
    IntFunction<Map<String, Double>> points =
        i -> {
          RandomGenerator random = run.random("parameters", i);
          Map<String, Double> point = new HashMap<>(PlausibleDraws.draw(rest, random));
          profiles.forEach(profile -> profile.shift(point, random.nextGaussian()));
          for (ParameterEstimate each :
              profiles.isEmpty() ? List.<ParameterEstimate>of() : fit.result().parameters()) {
            point.computeIfPresent(each.label(), (label, link) -> each.bounds().clamp(link));
          }
          return point;
        };
    DrawnStocks drawn = fromPoints(run, fit, window, count, points);
    return new DrawnStocks(
        drawn.stocks,
        count,
        drawn.models,
        List.copyOf(profiled),
        doubts.stream().filter(each -> !profiled.contains(each)).toList());
  }

  /** Works a fit's model out at some points, such as those of its posterior. */
  public static DrawnStocks fromPoints(
      Run run, Fit fit, Window window, int count, IntFunction<Map<String, Double>> points) {
    IntFunction<Evaluation> models = i -> fit.specification().evaluate(points.apply(i));
    double lastCatch =
        LastCatch.of(fit.result(), fit.atEstimates().view(Population.class).orElseThrow()).weight();
    List<Optional<Outset>> stocks =
        run.parallel("draws", count, i -> stock(models.apply(i), window)).stream()
            .map(outcome -> outcome.value().flatMap(found -> found).filter(Outset::isFinite))
            .toList();
    int[] kept = IntStream.range(0, count).filter(i -> stocks.get(i).isPresent()).toArray();
    return new DrawnStocks(
        stocks.stream()
            .flatMap(Optional::stream)
            .map(each -> each.withLastCatch(lastCatch))
            .toList(),
        count,
        i -> models.apply(kept[i]),
        List.of(),
        List.of());
  }

  /** Returns whether so many draws were lost that the rest cannot stand for them. */
  public boolean collapsed() {
    int left = stocks.size();
    return left < wanted && !areEnough(left, wanted);
  }

  /** Returns how many draws were lost, as the start of a sentence. */
  public String losses() {
    return (wanted - stocks.size()) + " of " + wanted + " draws gave no usable stock";
  }

  /** Returns a sentence on the parameters that were drawn from their profiles, if any were. */
  public Optional<String> profiling() {
    return profiled.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The draws follow the likelihood profile of "
                + labels(profiled)
                + ", since a standard error means little on or near a bound, or on a plateau.");
  }

  /** Returns why the stocks are too much alike, as the start of a sentence, if they are. */
  public Optional<String> understatement() {
    return takenAsKnown.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The stock rests on "
                + labels(takenAsKnown)
                + ", whose uncertainty neither the covariance nor a profile could give");
  }

  private static String labels(List<ParameterEstimate> parameters) {
    List<String> labels = parameters.stream().limit(NAMED).map(ParameterEstimate::label).toList();
    int more = parameters.size() - labels.size();
    return String.join(", ", labels) + (more > 0 ? " and " + more + " more" : "");
  }

  /** Returns a fit whose covariance takes a parameter as known, as it does one on a bound. */
  private static Optional<Fit> holding(Run run, Fit fit, ParameterEstimate parameter) {
    if (parameter.atBound()) {
      return Optional.of(fit);
    }
    return Optional.of(
            run.fit(
                fit.specification().withFixed(parameter.label(), parameter.value()),
                FitOptions.labelled("draws given " + parameter.label())
                    .startingAt(fit.result().point())
                    .withoutRestarts()))
        .filter(held -> hasCovariance(run, held));
  }

  private static Optional<Outset> stock(Evaluation model, Window window) {
    return model.view(Population.class).flatMap(population -> Outset.of(population, window));
  }
}
