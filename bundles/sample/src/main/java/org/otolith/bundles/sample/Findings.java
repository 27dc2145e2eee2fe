package org.otolith.bundles.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.run.Fit;
import org.otolith.api.sampling.Posterior;
import org.otolith.bundles.sample.chains.DrawStore;
import org.otolith.bundles.sample.chains.Effort;
import org.otolith.bundles.sample.chains.Variables;
import org.otolith.bundles.sample.stats.Marginal;
import org.otolith.bundles.sample.stats.Mixing;
import org.otolith.bundles.sample.stats.Moments;

/** What the draws say: of the unknowns, of what is derived from them, and of the chains. */
final class Findings {
  /** Chains that disagree by this much, over so wide a range of a log or logit, are drifting. */
  private static final double ADRIFT_RHAT = 1.1;

  private static final double ADRIFT_SD = 10;

  final Fit mode;
  final Posterior posterior;
  final Variables variables;
  final DrawStore store;

  /** Of each chain. */
  final int draws;

  final Effort effort;

  /** In natural units. */
  final List<Diagnosed> unknowns = new ArrayList<>();

  final Assessment assessment;
  private final Mixing.Gauge gauge;

  Findings(
      Fit mode,
      Posterior posterior,
      Variables variables,
      DrawStore store,
      int draws,
      Assessment.Targets targets) {
    this.mode = mode;
    this.posterior = posterior;
    this.variables = variables;
    this.store = store;
    this.draws = draws;
    effort = Effort.of(store, draws);
    gauge = new Mixing.Gauge(variables.chains(), variables.length());
    for (Posterior.Unknown unknown : posterior.unknowns()) {
      int index = unknowns.size();
      unknowns.add(
          Diagnosed.of(
              unknown.label(),
              () -> Moments.map(variables.unknown(index), unknown.scale()::natural),
              gauge));
    }
    assessment = new Assessment(unknowns, effort, targets, adrift());
  }

  /** Returns the unknowns that nothing holds, and whose draws span an absurd range. */
  private List<String> adrift() {
    List<String> labels = new ArrayList<>();
    for (int i = 0; i < unknowns.size(); i++) {
      Posterior.Unknown unknown = posterior.unknowns().get(i);
      if (unknown.prior().isEmpty()
          && Double.isInfinite(unknown.upper() - unknown.lower())
          && unknowns.get(i).mixing().rhat() > ADRIFT_RHAT
          && Marginal.of(Moments.pooled(variables.unknown(i))).sd() > ADRIFT_SD) {
        labels.add(unknown.label());
      }
    }
    return labels;
  }

  /** Returns the labels of the stock's main totals, by their places among the estimates. */
  Map<Integer, String> totalLabels() {
    Map<Integer, String> labels = new TreeMap<>();
    List<Estimate> estimates = mode.result().estimates();
    for (int k = 0; k < estimates.size(); k++) {
      Cell cell = estimates.get(k).cell();
      String id = estimates.get(k).quantity().id();
      if (Quantity.HEADLINES.contains(id)
          && cell.fleet() == null
          && cell.sex() == null
          && cell.bin() == null) {
        labels.put(k, cell.label(id));
      }
    }
    return labels;
  }

  List<Diagnosed> totals() {
    List<Diagnosed> totals = new ArrayList<>();
    totalLabels()
        .forEach((k, label) -> totals.add(Diagnosed.of(label, () -> variables.quantity(k), gauge)));
    return totals;
  }

  /** Returns evenly spaced draws, from every chain, as points of the model. */
  List<Map<String, Double>> points(int most) {
    long count = Math.min(most, effort.draws());
    List<Map<String, Double>> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      long index = i * effort.draws() / count;
      points.add(
          posterior.point(store.read((int) (index / draws), (int) (index % draws)).position()));
    }
    return points;
  }

  /** Returns the fit at the mode with posterior summaries in place of its estimates. */
  FitResult result() {
    FitResult fit = mode.result();
    Convergence search = fit.convergence();
    List<String> reasons = new ArrayList<>(assessment.reasons());
    fit.reweighting()
        .filter(history -> !history.converged())
        .ifPresent(history -> reasons.add(history.reason()));
    return new FitResult(
        fit.name(),
        fit.years(),
        new Convergence(
            reasons.isEmpty(),
            search.maxGradient(),
            search.iterations(),
            search.restarts(),
            reasons),
        fit.objective(),
        fit.components(),
        fit.aic(),
        parameters(),
        IntStream.range(0, fit.estimates().size()).mapToObj(this::estimate).toList(),
        fit.scalarFits(),
        fit.compositionFits(),
        fit.processSteps(),
        fit.reweighting(),
        fit.dataUse(),
        warnings(),
        fit.provenance(),
        Stream.concat(fit.assumptions().stream(), posterior.assumptions().stream()).toList(),
        fit.checks(),
        fit.individualFits());
  }

  /** Returns the parameters that nothing depends on, which are not sampled. */
  List<ParameterEstimate> idle() {
    Set<String> sampled = unknowns.stream().map(Diagnosed::label).collect(Collectors.toSet());
    return mode.atEstimates().parameters().stream()
        .filter(
            each -> each.role() != ParameterEstimate.Role.FIXED && !sampled.contains(each.label()))
        .toList();
  }

  /** Those about the mode's bounds and standard errors do not apply to a posterior. */
  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(mode.atEstimates().warnings());
    posterior.assumptions().forEach(prior -> warnings.add(prior.message()));
    List<String> idle = idle().stream().map(ParameterEstimate::label).toList();
    if (!idle.isEmpty()) {
      warnings.add(
          "Nothing in the model depends on these, so they were held: "
              + Assessment.some(idle)
              + ".");
    }
    if (!mode.result().convergence().converged()) {
      warnings.add(
          "The search for the mode, near which the chains began, did not converge: "
              + String.join(" ", mode.result().convergence().reasons()));
    }
    return warnings;
  }

  private List<ParameterEstimate> parameters() {
    Map<String, Integer> places = new HashMap<>();
    unknowns.forEach(unknown -> places.put(unknown.label(), places.size()));
    List<ParameterEstimate> parameters = new ArrayList<>();
    for (ParameterEstimate each : mode.result().parameters()) {
      Integer place = places.get(each.label());
      parameters.add(place == null ? each : sampled(each, place));
    }
    return parameters;
  }

  private ParameterEstimate sampled(ParameterEstimate atMode, int place) {
    Marginal natural = unknowns.get(place).marginal();
    Marginal link = Marginal.of(Moments.pooled(variables.unknown(place)));
    return new ParameterEstimate(
        atMode.name(),
        atMode.cell(),
        atMode.role(),
        atMode.scale(),
        link.median(),
        link.sd(),
        false,
        Optional.of(new ParameterEstimate.Summary(natural.sd(), natural.lower(), natural.upper())));
  }

  private Estimate estimate(int index) {
    Estimate atMode = mode.result().estimates().get(index);
    Marginal marginal = Marginal.of(Moments.pooled(variables.quantity(index)));
    return new Estimate(
        atMode.quantity(),
        atMode.cell(),
        marginal.median(),
        marginal.sd(),
        marginal.lower(),
        marginal.upper(),
        Double.NaN);
  }
}
