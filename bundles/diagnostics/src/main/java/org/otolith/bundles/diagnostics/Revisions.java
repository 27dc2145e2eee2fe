package org.otolith.bundles.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.otolith.api.math.Special;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;

/**
 * How the full fit revises a total in each peel's last year, and whether a right model would.
 *
 * @param peels the shortest last
 * @param widening the factor by which the fits' standard errors are known to be too small
 */
record Revisions(Quantity quantity, FitResult base, List<Attempt> peels, double widening) {
  /** The range of Mohn's rho that Hurtado-Ferro et al. (2015) found no cause for concern. */
  private static final double LOWEST_RHO = -0.22;

  private static final double HIGHEST_RHO = 0.30;

  /** Returns these revisions with standard errors as wide as another fit's, if those are wider. */
  Revisions widenedTo(FitResult other) {
    double ratio = latestCv(other) / latestCv(base);
    return ratio > 1 ? new Revisions(quantity, base, peels, ratio) : this;
  }

  /** Returns each peel's relative difference from the full fit; NaN if it has none. */
  double[] differences() {
    return Vectors.of(peels, this::difference);
  }

  double rho() {
    return known().average().orElse(Double.NaN);
  }

  double precision() {
    return known().map(Math::abs).average().orElse(Double.NaN);
  }

  /**
   * Returns the chance of a mean log difference as large under a right model; NaN without standard
   * errors. Each further year of data revises an estimate independently of the years before, with
   * the variance that it takes from that estimate (Hausman 1978). One year's revisions of different
   * estimates are taken to move wholly together, which errs towards chance.
   */
  double chance() {
    List<FitResult> fits =
        peels.stream()
            .filter(peel -> Double.isFinite(difference(peel)))
            .map(Attempt::result)
            .toList();
    double variance = 0;
    for (int k = 0; k < fits.size(); k++) {
      FitResult longer = k == 0 ? base : fits.get(k - 1);
      double together = 0;
      for (FitResult peel : fits.subList(k, fits.size())) {
        int year = peel.years().last();
        double gained = Math.pow(cv(fits.get(k), year), 2) - Math.pow(cv(longer, year), 2);
        // The two CVs are at different estimates, so either may be the greater.
        together += Math.sqrt(Math.abs(gained));
      }
      variance += together * together;
    }
    return Chance.beyond(known().map(Math::log1p).sum() / (widening * Math.sqrt(variance)));
  }

  /**
   * A pattern fails when it is large, beyond chance, and moves the last estimate out of its
   * interval (Brooks and Legault 2016). Two of the three warn. The last recruits are always barely
   * seen, so a pattern in them is a warning only.
   */
  Check check() {
    String name = "Retrospective pattern in " + Words.of(quantity);
    long counted = peels.stream().filter(Attempt::counts).count();
    double rho = rho();
    if (Double.isNaN(rho)) {
      return counted == 0
          ? new Check(name, Status.FAIL, "No peel gave an estimate to compare.")
          : new Check(name, Status.PASS, "It is 0 in the peeled years, so nothing is revised.");
    }
    boolean large = isLarge();
    int signs = signs();
    String finding =
        "Mohn's rho is "
            + Numbers.fixed(rho, 2)
            + (large ? ", outside" : ", within")
            + " -0.22 to 0.30";
    if (signs >= 2) {
      finding +=
          (large ? ": " : ", but ")
              + "the last year's estimate tends to be revised "
              + (rho > 0 ? "down" : "up")
              + " as data are added"
              + (isReal() ? "." : ", though chance could do that.");
      if (latestCv(base) > 0) {
        finding +=
            " Adjusted for rho, it "
                + (isMaterial() ? "leaves" : "stays within")
                + " its 95% interval.";
      }
    } else {
      finding += large ? ", but no more than chance gives estimates as uncertain as these." : ".";
    }
    if (widening > 1 && (large || signs >= 2)) {
      finding +=
          " That allows for standard errors "
              + Numbers.fixed(widening, 1)
              + " times as large, as they are with process_errors: integrate.";
    }
    boolean whole = counted == peels.size();
    return new Check(
        name,
        signs == 3 && !quantity.id().equals(Quantity.RECRUITMENT)
            ? Status.FAIL
            : signs >= 2 || !whole ? Status.WARN : Status.PASS,
        finding + (whole ? "" : " Only " + counted + " of " + peels.size() + " peels converged."));
  }

  /** Returns whether the pattern shows enough signs to be spoken of. */
  boolean isSuspect() {
    return signs() >= 2;
  }

  private int signs() {
    return (isLarge() ? 1 : 0) + (isReal() ? 1 : 0) + (isMaterial() ? 1 : 0);
  }

  private boolean isLarge() {
    return rho() < LOWEST_RHO || rho() > HIGHEST_RHO;
  }

  private boolean isReal() {
    return Double.isNaN(chance()) ? isLarge() : chance() < Chance.IF_LARGE;
  }

  private boolean isMaterial() {
    double reach = Special.Z95 * widening * latestCv(base);
    return reach > 0 ? Math.abs(Math.log1p(rho())) > reach : isLarge();
  }

  private DoubleStream known() {
    return Arrays.stream(differences()).filter(Double::isFinite);
  }

  private double difference(Attempt peel) {
    return peel.counts()
        ? peel.last(quantity.id()) / Totals.in(base, quantity.id(), peel.result().years().last())
            - 1
        : Double.NaN;
  }

  private double cv(FitResult fit, int year) {
    return fit.total(quantity.id(), year).map(Revisions::cv).orElse(Double.NaN);
  }

  /** F is 0, and has no interval, in a last year without fishing. */
  private double latestCv(FitResult fit) {
    return fit.totals(quantity.id()).stream()
        .filter(each -> each.value() > 0)
        .reduce((earlier, later) -> later)
        .map(Revisions::cv)
        .orElse(Double.NaN);
  }

  private static double cv(Estimate estimate) {
    return estimate.se() / estimate.value();
  }
}
