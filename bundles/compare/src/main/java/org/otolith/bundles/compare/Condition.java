package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.data.TableLayout;
import org.otolith.api.likelihood.Zeros;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;

/** What two fits must share for their likelihoods to be probabilities of the same thing. */
enum Condition {
  DATA("they fit different data"),
  POOLING("their compositions are pooled differently"),
  MEASURE(
      "one gives the probability of counts, and the other a density of proportions or"
          + " measurements"),
  ZEROS("they treat observed zeros differently"),
  SAMPLE_SIZES("their sample sizes differ"),
  PROCESS_ERRORS("they do not penalise the same process errors"),
  PROCESS_SDS(
      "their process errors are penalised with different SDs, and a smaller SD lowers a penalty"
          + " without limit (set process_errors: integrate, or fix the SDs at the same values)"),
  PRIORS("their priors differ");

  /** The conditions on the observations alone, which are all that predictive criteria need. */
  static final List<Condition> OF_OBSERVATIONS =
      List.of(DATA, POOLING, MEASURE, ZEROS, SAMPLE_SIZES);

  private static final String INCREMENTS = "increments";

  private final String breach;

  Condition(String breach) {
    this.breach = breach;
  }

  /** Says why two fits that do not meet this condition cannot be compared. */
  String breach() {
    return breach;
  }

  /** Returns a value that is equal for two fits exactly when they meet this condition. */
  Object of(Compared fit) {
    return switch (this) {
      case DATA ->
          List.of(
              fit.fit().provenance().dataHashes(),
              scalars(fit),
              bySample(fit, CompositionFit.Year::year),
              increments(fit));
      case POOLING -> bySample(fit, Condition::proportions);
      case MEASURE -> List.of(bySeries(fit, CompositionFit::measure), incrementsAs(fit));
      case ZEROS -> bySeries(fit, series -> zeros(series, fit.settings(series).get("likelihood")));
      case SAMPLE_SIZES -> bySample(fit, CompositionFit.Year::size);
      // A penalised state's density is part of the objective. An integrated one leaves no trace.
      case PROCESS_ERRORS ->
          List.of(
              fit.terms().others(),
              fit.fit().parameters().stream()
                  .filter(each -> each.role() == ParameterEstimate.Role.PENALISED)
                  .map(ParameterEstimate::label)
                  .collect(Collectors.toCollection(TreeSet::new)));
      case PROCESS_SDS -> fit.terms().penalisedSds();
      case PRIORS -> List.of(fit.terms().priorSettings(), fit.terms().priors());
    };
  }

  /**
   * Returns a value that is equal for two fits exactly when one component of their objectives is
   * the same function of the predictions, so that its change is a change in fit.
   */
  static Object ofComponent(Compared fit, String component) {
    for (ScalarFit series : fit.fit().scalarFits()) {
      if (series.series().path().equals(component)) {
        return List.of(
            series.likelihood(),
            series.points().stream().map(each -> List.of(each.cell(), each.observed())).toList());
      }
    }
    for (CompositionFit series : fit.fit().compositionFits()) {
      if (series.series().path().equals(component)) {
        Tree settings = fit.settings(series);
        return List.of(
            series.likelihood(),
            zeros(series, settings.get("likelihood")),
            settings.get("added_constant").json(),
            series.samples().stream()
                .map(each -> List.of(each.year(), each.size(), proportions(each)))
                .toList());
      }
    }
    if (component.endsWith(Terms.PRIOR)) {
      return fit.terms().prior(component);
    }
    return component.equals(Terms.LAPLACE) || !fit.terms().knowsSteps()
        ? fit.name()
        : List.of(fit.terms().sds(component), fit.model().at(component).text(INCREMENTS));
  }

  /** Returns how many growth increments were fitted, which are no series. */
  private static int increments(Compared fit) {
    return fit.fit().dataUse().stream()
        .filter(use -> use.table().equals(TableLayout.GROWTH_INCREMENTS.name()))
        .mapToInt(DataUse::used)
        .sum();
  }

  /** Returns whether they were measured, which gives a density, or known only by class. */
  private static String incrementsAs(Compared fit) {
    return increments(fit) == 0 ? "" : fit.model().at("population.growth").text(INCREMENTS);
  }

  private static Map<String, Double> scalars(Compared fit) {
    Map<String, Double> observed = new HashMap<>();
    for (ScalarFit series : fit.fit().scalarFits()) {
      for (ScalarFit.Point point : series.points()) {
        Cell cell = point.cell().withFleet(series.series().fleet());
        observed.put(cell.label(series.series().table()), point.observed());
      }
    }
    return observed;
  }

  private static List<Object> proportions(CompositionFit.Year sample) {
    List<Object> cells = new ArrayList<>();
    for (int i = 0; i < sample.observed().length; i++) {
      Cell cell = sample.cells().get(i);
      cells.add(Arrays.asList(cell.sex(), cell.bin(), sample.observed()[i]));
    }
    return cells;
  }

  private static String zeros(CompositionFit series, Tree likelihood) {
    boolean any =
        series.samples().stream()
            .flatMapToDouble(sample -> Arrays.stream(sample.observed()))
            .anyMatch(proportion -> proportion == 0);
    String treatment = any ? likelihood.text(Zeros.TREATMENT.name()) : "";
    return treatment.equals("replace")
        ? likelihood.get(Zeros.REPLACEMENT.name()).json()
        : treatment;
  }

  private static Object bySample(Compared fit, Function<CompositionFit.Year, Object> trait) {
    return bySeries(fit, series -> series.samples().stream().map(trait).toList());
  }

  private static Object bySeries(Compared fit, Function<CompositionFit, Object> trait) {
    Map<String, Object> traits = new HashMap<>();
    for (CompositionFit series : fit.fit().compositionFits()) {
      if (!series.samples().isEmpty()) {
        traits.put(Compared.title(series), trait.apply(series));
      }
    }
    return traits;
  }
}
