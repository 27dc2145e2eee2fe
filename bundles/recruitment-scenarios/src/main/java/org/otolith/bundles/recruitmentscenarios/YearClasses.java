package org.otolith.bundles.recruitmentscenarios;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.otolith.api.data.Years;
import org.otolith.api.harvest.Outset;
import org.otolith.api.input.InputException;
import org.otolith.api.math.Quantiles;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;

/** Past year classes, sorted into booms and busts, with the distribution that each gives. */
final class YearClasses {
  /** R = alpha S exp(-beta S). */
  record Ricker(double alpha, double beta) {
    double at(double spawners) {
      return alpha * spawners * Math.exp(-beta * spawners);
    }
  }

  /** A posterior that gives no falling curve in this many draws is refused. */
  private static final int TRIAL_ATTEMPTS = 10_000;

  /** The draws that give the typical curve in a report. */
  private static final int SHOWN_DRAWS = 2000;

  final double bustMean;
  final double bustSd;

  private final int firstYear;
  private final double[] recruits;
  private final double[] parents;
  private final int[] booms;
  private final int[] busts;

  /** Turns recruits per spawner into an annual reproductive rate: phi (1 - exp(-M)). */
  private final double standardiser;

  private final double spawnerUnit;
  private final RickerPosterior posterior;

  YearClasses(List<Outset> draws, Settings settings) {
    if (!draws.get(0).regime().hasSpr()) {
      throw new InputException(
          settings.location(), "boom-and-bust recruitment needs a model with year classes");
    }
    Years years = draws.get(0).history().years();
    firstYear = years.first();
    recruits = new double[years.count()];
    parents = new double[years.count()];
    Arrays.setAll(recruits, i -> median(draws, draw -> draw.history().recruits()[i]));
    Arrays.setAll(parents, i -> median(draws, draw -> draw.history().spawners()[i]));
    int[] ranked =
        IntStream.range(0, recruits.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -recruits[i]))
            .mapToInt(i -> i)
            .toArray();
    int count = settings.integer("booms");
    if (count > ranked.length - 2) {
      throw new InputException(
          settings.location("booms"),
          count
              + " booms leave fewer than two busts among the stock's "
              + ranked.length
              + " years");
    }
    booms = Arrays.stream(ranked, 0, count).sorted().toArray();
    busts = Arrays.stream(ranked, count, ranked.length).sorted().toArray();

    boolean pooled = settings.text("busts").equals("pooled");
    List<double[]> series =
        pooled ? draws.stream().map(draw -> draw.history().recruits()).toList() : List.of(recruits);
    double[] logs = new double[series.size() * busts.length];
    Arrays.setAll(logs, i -> Math.log(series.get(i / busts.length)[busts[i % busts.length]]));
    bustMean = StatUtils.mean(logs);
    bustSd = Math.sqrt(StatUtils.variance(logs));

    standardiser =
        median(
            draws,
            draw ->
                draw.regime().perRecruit(0).spawners()
                    * -Math.expm1(-draw.regime().spawnersNaturalMortality()));
    int[] usable = Arrays.stream(booms).filter(i -> parents[i] > 0).toArray();
    if (usable.length < 2) {
      throw new InputException(
          settings.location("booms"),
          "the Ricker curve needs two booms whose parents are known; count more years as booms");
    }
    spawnerUnit = Arrays.stream(usable).mapToDouble(i -> parents[i]).average().orElseThrow();
    posterior =
        new RickerPosterior(
            Arrays.stream(usable).mapToDouble(i -> parents[i] / spawnerUnit).toArray(),
            Arrays.stream(usable)
                .mapToDouble(i -> Math.log(standardiser * recruits[i] / parents[i]))
                .toArray(),
            settings.number("prior_mean"),
            settings.number("prior_sd"));
    if (posterior.draw(new SplittableRandom(0), TRIAL_ATTEMPTS).isEmpty()) {
      throw new InputException(
          settings.location("prior_mean"),
          "the booms are far larger than prior_mean allows, so no Ricker curve fits them; raise it, or prior_sd");
    }
  }

  Ricker drawCurve(RandomGenerator random) {
    RickerPosterior.Draw draw = posterior.draw(random, Integer.MAX_VALUE).orElseThrow();
    return new Ricker(Math.exp(draw.intercept()) / standardiser, draw.beta() / spawnerUnit);
  }

  /** Returns the curve with the posterior's median alpha and beta. */
  Ricker typicalCurve() {
    RandomGenerator random = new SplittableRandom(0);
    List<Ricker> curves = Stream.generate(() -> drawCurve(random)).limit(SHOWN_DRAWS).toList();
    return new Ricker(median(curves, Ricker::alpha), median(curves, Ricker::beta));
  }

  String account() {
    Ricker curve = typicalCurve();
    return String.format(
        Locale.ROOT,
        "The booms were those of %s; their Ricker curve has a median alpha of %.3g and beta of %.3g, with a standardiser of %.5g. Log recruitment in a bust has mean %.3f and SD %.3f.",
        String.join(", ", labels(booms)),
        curve.alpha(),
        curve.beta(),
        standardiser,
        bustMean,
        bustSd);
  }

  Figure figure() {
    double most = 1.1 * Quantiles.of(parents, 1)[0];
    double[] grid = IntStream.rangeClosed(0, 60).mapToDouble(i -> most * i / 60).toArray();
    return Figure.builder(
            "booms-and-busts",
            "Past recruitment against its parents, and the median curve of the booms.")
        .x(Axis.of("Spawners").including(0))
        .y(Axis.of("Recruits").including(0))
        .add(Layer.line(grid, Arrays.stream(grid).map(typicalCurve()::at).toArray()).named("Booms"))
        .add(points(booms).named("Booms").labelled(labels(booms)), points(busts).named("Busts"))
        .build();
  }

  private Layer points(int[] years) {
    return Layer.points(
        Arrays.stream(years).mapToDouble(i -> parents[i]).toArray(),
        Arrays.stream(years).mapToDouble(i -> recruits[i]).toArray());
  }

  private List<String> labels(int[] years) {
    return Arrays.stream(years).mapToObj(i -> Integer.toString(firstYear + i)).toList();
  }

  private static <T> double median(List<T> draws, ToDoubleFunction<T> value) {
    return Quantiles.median(draws.stream().mapToDouble(value).toArray());
  }
}
