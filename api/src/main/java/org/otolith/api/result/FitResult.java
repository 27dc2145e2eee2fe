package org.otolith.api.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Years;
import org.otolith.api.model.Quantity;

/**
 * Everything that one fit found.
 *
 * @param objective the negative log-likelihood with priors and penalties; marginal over any
 *     integrated states
 * @param components the parts of the objective, which sum to it
 * @param aic Akaike's criterion with every constant restored; NaN if a likelihood is no
 *     distribution
 * @param assumptions what the model took for granted about its data
 * @param checks those of the model's own checks that did not pass, such as of a result that cannot
 *     be true
 */
public record FitResult(
    String name,
    Years years,
    Convergence convergence,
    double objective,
    Map<String, Double> components,
    double aic,
    List<ParameterEstimate> parameters,
    List<Estimate> estimates,
    List<ScalarFit> scalarFits,
    List<CompositionFit> compositionFits,
    List<ProcessStep> processSteps,
    Optional<Reweighting> reweighting,
    List<DataUse> dataUse,
    List<String> warnings,
    Provenance provenance,
    List<Assumption> assumptions,
    List<Check> checks,
    List<IndividualFit> individualFits) {
  /** Makes a result without assumptions, checks or measurements of single fish. */
  public FitResult(
      String name,
      Years years,
      Convergence convergence,
      double objective,
      Map<String, Double> components,
      double aic,
      List<ParameterEstimate> parameters,
      List<Estimate> estimates,
      List<ScalarFit> scalarFits,
      List<CompositionFit> compositionFits,
      List<ProcessStep> processSteps,
      Optional<Reweighting> reweighting,
      List<DataUse> dataUse,
      List<String> warnings,
      Provenance provenance) {
    this(
        name,
        years,
        convergence,
        objective,
        components,
        aic,
        parameters,
        estimates,
        scalarFits,
        compositionFits,
        processSteps,
        reweighting,
        dataUse,
        warnings,
        provenance,
        List.of(),
        List.of(),
        List.of());
  }

  /**
   * Returns whether estimates are posterior medians, with standard deviations and highest-density
   * intervals. Convergence is then that of the chains; the objective and fits are the mode's.
   */
  public boolean isSampled() {
    return parameters.stream().anyMatch(parameter -> parameter.posterior().isPresent());
  }

  /** Returns a quantity's estimates in every cell. */
  public List<Estimate> estimates(String quantity) {
    return estimates.stream().filter(each -> each.quantity().id().equals(quantity)).toList();
  }

  /** Returns a quantity's totals for the stock, in order of year. */
  public List<Estimate> totals(String quantity) {
    return estimates(quantity).stream()
        .filter(each -> each.cell().fleet() == null && each.cell().sex() == null)
        .filter(each -> each.cell().bin() == null && each.cell().year() != null)
        .toList();
  }

  /** Returns the {@link Quantity#HEADLINES} that it has; without any, whatever it has by year. */
  public List<Quantity> headlines() {
    List<Quantity> usual = withTotals(Quantity.HEADLINES.stream());
    return usual.isEmpty()
        ? withTotals(estimates.stream().map(each -> each.quantity().id()).distinct())
        : usual;
  }

  private List<Quantity> withTotals(Stream<String> ids) {
    return ids.flatMap(id -> totals(id).stream().limit(1)).map(Estimate::quantity).toList();
  }

  /** Returns a quantity's total for the stock in one year. */
  public Optional<Estimate> total(String quantity, int year) {
    Cell cell = Cell.ofYear(year);
    return estimates(quantity).stream().filter(each -> each.cell().equals(cell)).findFirst();
  }

  /** Returns the years in which some fleet's catch is assumed, in a way that can matter. */
  public NavigableSet<Integer> yearsOfAssumedCatch() {
    NavigableSet<Integer> assumed = new TreeSet<>();
    for (Assumption each : assumptions) {
      if (each.material() && each.standsForCatch()) {
        each.cells().stream().map(Cell::year).filter(Objects::nonNull).forEach(assumed::add);
      }
    }
    return assumed;
  }

  /** Returns each parameter and state that is not fixed, on its scale, by label. */
  public Map<String, Double> point() {
    Map<String, Double> point = new LinkedHashMap<>();
    for (ParameterEstimate parameter : parameters) {
      if (parameter.role() != ParameterEstimate.Role.FIXED) {
        point.put(parameter.label(), parameter.link());
      }
    }
    return point;
  }
}
