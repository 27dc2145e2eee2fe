package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.otolith.api.data.Row;
import org.otolith.api.math.Special;
import org.otolith.api.result.Check;
import org.otolith.bundles.sample.chains.Effort;
import org.otolith.bundles.sample.stats.Mixing;

/**
 * Whether the chains have converged, in every parameter and state, and if not, why.
 *
 * @param adrift the unknowns whose posterior looks improper
 */
record Assessment(List<Diagnosed> unknowns, Effort effort, Targets targets, List<String> adrift) {
  /** What convergence takes. */
  record Targets(double rhat, double ess) {}

  /** The share of draws that may not diverge. */
  private static final double DIVERGENT = 0.01;

  private static final double TRUNCATED = 0.05;
  private static final int NAMED = 3;

  /** Of Geweke's scores, 5% lie beyond this by chance; twice as many and a few more are suspect. */
  private static final double GEWEKE_LIMIT = Special.Z95;

  /** Names the first few of a list. */
  static String some(List<String> labels) {
    int more = labels.size() - NAMED;
    return more > 0
        ? String.join(", ", labels.subList(0, NAMED)) + " and " + more + " more"
        : String.join(", ", labels);
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns NaN if a chain never moved; so do the smallest sizes. */
  double maxRhat() {
    return figures(Mixing::rhat).max().orElseThrow();
  }

  double minEssBulk() {
    return figures(Mixing::essBulk).min().orElseThrow();
  }

  double minEssTail() {
    return figures(Mixing::essTail).min().orElseThrow();
  }

  /**
   * Returns whether the chains have yet to mix, and could hope to.
   *
   * @param room how many times longer they may become
   */
  boolean wantsMore(double room) {
    boolean mixed = maxRhat() <= targets.rhat && minEssBulk() >= targets.ess;
    return !mixed && room > 1 && minEssBulk() * room >= targets.ess / 2;
  }

  /** Returns the unknowns in order of effective size, from the least. */
  List<Diagnosed> slowestFirst() {
    return worstFirst(mixing -> -mixing.essBulk());
  }

  List<String> reasons() {
    List<String> reasons = new ArrayList<>();
    if (Double.isNaN(maxRhat())) {
      reasons.add("The chains did not move in " + failing(Mixing::rhat, Double.MAX_VALUE) + ".");
    } else if (!adrift.isEmpty() && maxRhat() > targets.rhat) {
      reasons.add(
          format(
              "The chains disagree: R-hat is up to %.3f. The posterior looks improper, which more"
                  + " draws will not mend: neither the data nor a prior or bounds hold %s. Give"
                  + " those a prior or bounds; for a walk, its first value.",
              maxRhat(), some(adrift)));
    } else {
      if (maxRhat() > targets.rhat) {
        reasons.add(
            format(
                "The chains disagree: R-hat is up to %.3f, and above %s for %s. Take more draws or"
                    + " a longer warm-up, or give priors to what the data do not determine.",
                maxRhat(), Row.format(targets.rhat), failing(Mixing::rhat, targets.rhat)));
      }
      if (!(minEssBulk() >= targets.ess)) {
        reasons.add(
            format(
                "The bulk effective sample size is down to %.0f, and below %s for %s. Take more"
                    + " draws.",
                minEssBulk(),
                Row.format(targets.ess),
                failing(mixing -> -mixing.essBulk(), -targets.ess)));
      }
    }
    if (effort.divergent() >= DIVERGENT * effort.draws()) {
      reasons.add(
          divergences()
              + " Part of the posterior may be missed: raise the target acceptance, or bound the"
              + " parameters.");
    }
    return reasons;
  }

  List<Check> checks() {
    List<Check> checks = new ArrayList<>();
    List<String> reasons = reasons();
    checks.add(
        reasons.isEmpty()
            ? new Check("Convergence", Check.Status.PASS, overview())
            : new Check("Convergence", Check.Status.FAIL, String.join(" ", reasons)));
    checks.add(check("Divergences", effort.divergent() == 0, divergences()));
    checks.add(
        check(
            "Tails",
            minEssTail() >= targets.ess / 2,
            format(
                "The ends of the intervals rest on at least %.0f effective draws.", minEssTail())));
    long scores = unknowns.stream().mapToLong(each -> each.geweke().length).sum();
    long large =
        unknowns.stream()
            .flatMapToDouble(each -> Arrays.stream(each.geweke()))
            .filter(z -> Math.abs(z) > GEWEKE_LIMIT)
            .count();
    checks.add(
        check(
            "Geweke's test",
            large <= 0.1 * scores + 2 * Math.sqrt((double) scores),
            format(
                "The start and end of a chain differ in %d of %d tests; 5%% would by chance.",
                large, scores)));
    if (effort.truncated() > TRUNCATED * effort.draws()) {
      checks.add(
          check(
              "Trajectories",
              false,
              format(
                  "%d of %d reached the greatest depth, which slows mixing.",
                  effort.truncated(), effort.draws())));
    }
    return checks;
  }

  String overview() {
    return format(
        "Over all %d parameters and states, R-hat is at most %.4f and the bulk effective sample"
            + " size at least %.0f.",
        unknowns.size(), maxRhat(), minEssBulk());
  }

  private String divergences() {
    return format(
        "%d of %d draws (%.2f%%) diverged.",
        effort.divergent(), effort.draws(), 100.0 * effort.divergent() / effort.draws());
  }

  private static Check check(String name, boolean sound, String finding) {
    return new Check(name, sound ? Check.Status.PASS : Check.Status.WARN, finding);
  }

  private DoubleStream figures(ToDoubleFunction<Mixing> figure) {
    return unknowns.stream().map(Diagnosed::mixing).mapToDouble(figure);
  }

  private List<Diagnosed> worstFirst(ToDoubleFunction<Mixing> badness) {
    return unknowns.stream()
        .sorted(
            Comparator.comparingDouble((Diagnosed each) -> badness.applyAsDouble(each.mixing()))
                .reversed())
        .toList();
  }

  private String failing(ToDoubleFunction<Mixing> badness, double limit) {
    return some(
        worstFirst(badness).stream()
            .filter(each -> !(badness.applyAsDouble(each.mixing()) <= limit))
            .map(Diagnosed::label)
            .toList());
  }
}
