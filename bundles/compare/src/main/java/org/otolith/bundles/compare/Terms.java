package org.otolith.bundles.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ParameterEstimate.Role;
import org.otolith.api.result.ProcessStep;

/** The parts of a fit's objective other than its series: priors, processes and further data. */
final class Terms {
  static final String LAPLACE = "laplace";
  static final String PRIOR = ".prior";

  /** A fit that is made again from its folder reproduces its SDs to about this many digits. */
  private static final MathContext SAME_SD = new MathContext(7);

  private final FitResult fit;
  private final Optional<List<ProcessStep>> steps;
  private final Set<String> integrated;

  /** Takes the steps of the fit's processes, which are absent if its folder cannot give them. */
  Terms(FitResult fit, Optional<List<ProcessStep>> steps) {
    this.fit = fit;
    this.steps = steps;
    integrated = processes(Role.INTEGRATED);
  }

  boolean knowsSteps() {
    return steps.isPresent();
  }

  /** Returns the processes that have states of one role. */
  Set<String> processes(Role role) {
    return fit.parameters().stream()
        .filter(each -> each.role() == role)
        .map(ParameterEstimate::name)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Returns the components that are no series, prior or integrated process. */
  Set<String> others() {
    Set<String> names = new TreeSet<>(fit.components().keySet());
    fit.scalarFits().forEach(each -> names.remove(each.series().path()));
    fit.compositionFits().forEach(each -> names.remove(each.series().path()));
    names.removeIf(
        name -> name.equals(LAPLACE) || name.endsWith(PRIOR) || integrated.contains(name));
    return names;
  }

  /**
   * Returns the SD of each penalised step, given the steps before it. Their logarithms are the
   * penalty's normalising constant, which falls without limit as an SD shrinks.
   */
  Map<String, Double> penalisedSds() {
    Map<String, Double> sds = new TreeMap<>();
    others().forEach(process -> sds.putAll(sds(process)));
    return sds;
  }

  /** Returns the SD of each of one process's steps, by the label of its state. */
  Map<String, Double> sds(String process) {
    Map<String, Double> sds = new TreeMap<>();
    for (ProcessStep step : steps.orElse(List.of())) {
      if (step.process().equals(process) && Double.isFinite(step.sd())) {
        sds.put(step.cell().label(process), new BigDecimal(step.sd(), SAME_SD).doubleValue());
      }
    }
    return sds;
  }

  /** Returns the integrated states that have no density, such as the start of a random walk. */
  Set<String> flatStates() {
    if (steps.isEmpty()) {
      return Set.of();
    }
    Set<String> flat = new HashSet<>();
    for (ParameterEstimate each : fit.parameters()) {
      if (each.role() == Role.INTEGRATED && !fit.components().containsKey(each.name() + PRIOR)) {
        flat.add(each.label());
      }
    }
    steps.get().forEach(step -> flat.remove(step.cell().label(step.process())));
    return flat;
  }

  /**
   * Returns each prior in the objective, as its settings and the number of values that it weighs
   * on. The wide priors that the search may add have no settings.
   */
  Map<String, Object> priors() {
    Map<String, Object> priors = new TreeMap<>();
    for (String component : fit.components().keySet()) {
      if (component.endsWith(PRIOR)) {
        priors.put(component, prior(component));
      }
    }
    return priors;
  }

  Object prior(String component) {
    String name = component.substring(0, component.length() - PRIOR.length());
    Tree model = new Tree(fit.provenance().model());
    Tree shared = model.get("parameters").get(name);
    Map<String, String> given = new TreeMap<>();
    collectPriors("", shared.equals(Tree.EMPTY) ? model.at(name) : shared, given);
    long values =
        fit.parameters().stream()
            .filter(each -> each.name().equals(name) && !isState(each))
            .count();
    return List.of(given, values);
  }

  /** Returns every prior that the model file gives, by its path. */
  Map<String, String> priorSettings() {
    Map<String, String> given = new TreeMap<>();
    collectPriors("", new Tree(fit.provenance().model()), given);
    return given;
  }

  static boolean isState(ParameterEstimate parameter) {
    return parameter.role() == Role.PENALISED || parameter.role() == Role.INTEGRATED;
  }

  private static void collectPriors(String path, Tree tree, Map<String, String> found) {
    for (String key : tree.map().keySet()) {
      if (key.equals("prior")) {
        found.put(path, tree.get(key).json());
      } else {
        collectPriors(path + "." + key, tree.get(key), found);
      }
    }
  }
}
