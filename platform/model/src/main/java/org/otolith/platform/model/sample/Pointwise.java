package org.otolith.platform.model.sample;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Cell;
import org.otolith.api.input.Location;
import org.otolith.api.math.Real;
import org.otolith.api.sampling.Posterior;
import org.otolith.platform.model.build.Assembly;
import org.otolith.platform.model.build.CompositionObservations;
import org.otolith.platform.model.build.ScalarObservations;
import org.otolith.platform.model.build.Term;

/** The terms of a model that are likelihoods of observations, with the constants that they omit. */
final class Pointwise {
  final List<Posterior.Observation> observations = new ArrayList<>();
  final List<Real> logLikelihoods = new ArrayList<>();

  private record Key(String component, Cell cell, Location location) {
    Key(Term term) {
      this(term.component(), term.cell(), term.location());
    }
  }

  /** Takes the terms from a recording, and the constants from a build at one point. */
  Pointwise(Assembly recorded, Assembly constant) {
    Map<Key, Double> omitted = omittedConstants(constant);
    List<String> correlated =
        constant.scalars().stream()
            .filter(ScalarObservations::isCorrelated)
            .map(series -> series.id().path())
            .toList();
    for (Term term : recorded.ledger().terms()) {
      if (term.kind() == Term.Kind.OBSERVATION) {
        double lacking = omitted.getOrDefault(new Key(term), 0.0);
        boolean proper = !Double.isNaN(lacking);
        Real logLikelihood = term.value().plus(proper ? lacking : 0).negate();
        // Correlated errors can only be left out together.
        boolean tied = correlated.contains(term.component());
        Posterior.Observation own =
            new Posterior.Observation(
                term.component(),
                tied ? new Cell(term.cell().fleet(), null, term.cell().year(), null) : term.cell(),
                proper);
        int last = observations.size() - 1;
        if (tied && last >= 0 && observations.get(last).equals(own)) {
          logLikelihoods.set(last, logLikelihoods.get(last).plus(logLikelihood));
        } else {
          observations.add(own);
          logLikelihoods.add(logLikelihood);
        }
      }
    }
  }

  private static Map<Key, Double> omittedConstants(Assembly assembly) {
    List<Term> terms = assembly.ledger().terms();
    Map<Key, Double> omitted = new HashMap<>();
    for (ScalarObservations series : assembly.scalars()) {
      for (ScalarObservations.Observation each : series.observations()) {
        omitted.put(new Key(terms.get(each.term())), series.omittedConstant(each));
      }
    }
    for (CompositionObservations series : assembly.compositions()) {
      for (CompositionObservations.Observation each : series.observations()) {
        omitted.put(new Key(terms.get(each.term())), series.omittedConstant(each));
      }
    }
    return omitted;
  }
}
