package org.otolith.bundles.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.otolith.api.data.Cell;
import org.otolith.api.likelihood.Zeros;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;

/** What two fits must share for their likelihoods to be probabilities of the same thing. */
enum Condition {
  DATA("they fit different data"),
  POOLING("their compositions are pooled differently"),
  MEASURE("one gives the probability of counts, and the other a density of proportions"),
  ZEROS("they treat observed zeros differently"),
  SAMPLE_SIZES("their sample sizes differ"),
  PROCESS_ERRORS("they do not penalise the same process errors"),
  PRIORS("their priors differ");

  /** The conditions on the observations alone, which are all that predictive criteria need. */
  static final List<Condition> OF_OBSERVATIONS =
      List.of(DATA, POOLING, MEASURE, ZEROS, SAMPLE_SIZES);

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
              bySample(fit, CompositionFit.Year::year));
      case POOLING -> bySample(fit, Condition::proportions);
      case MEASURE -> bySeries(fit, CompositionFit::measure);
      case ZEROS -> bySeries(fit, series -> zeros(series, fit.settings(series).get("likelihood")));
      case SAMPLE_SIZES -> bySample(fit, CompositionFit.Year::size);
      // A penalised state's density is part of the objective. An integrated one leaves no trace.
      case PROCESS_ERRORS ->
          fit.fit().parameters().stream()
              .filter(each -> each.role() == ParameterEstimate.Role.PENALISED)
              .map(ParameterEstimate::label)
              .collect(Collectors.toCollection(TreeSet::new));
      case PRIORS -> priors("", new Tree(fit.fit().provenance().model()), new TreeMap<>());
    };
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

  private static Map<String, String> priors(String path, Tree tree, Map<String, String> found) {
    for (String key : tree.map().keySet()) {
      if (key.equals("prior")) {
        found.put(path, tree.get(key).json());
      } else {
        priors(path + "." + key, tree.get(key), found);
      }
    }
    return found;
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
