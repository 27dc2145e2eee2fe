package org.otolith.bundles.compare;

import java.util.List;
import java.util.Optional;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.FitResult;

/**
 * A fit in a comparison, whether it was made now or read from a finished run.
 *
 * @param converged of the whole run, which for a sampled one includes its chains
 * @param stored the run's {@code result.json}; empty for a new fit
 */
record Compared(String name, FitResult fit, boolean converged, Tree stored, Terms terms) {
  static Compared of(String name, FitResult fit) {
    Terms terms = new Terms(fit, Optional.of(fit.processSteps()));
    return new Compared(name, fit, fit.convergence().converged(), Tree.EMPTY, terms);
  }

  /** Returns the title of every series of compositions that any of the fits has samples of. */
  static List<String> seriesIn(List<Compared> fits) {
    return fits.stream()
        .flatMap(each -> each.fit.compositionFits().stream())
        .filter(series -> !series.samples().isEmpty())
        .map(Compared::title)
        .distinct()
        .toList();
  }

  static String title(CompositionFit series) {
    return bins(series) + "s, " + series.series().fleet();
  }

  static String bins(CompositionFit series) {
    return series.series().table().startsWith("length") ? "Length" : "Age";
  }

  Optional<CompositionFit> series(String title) {
    return fit.compositionFits().stream()
        .filter(series -> title(series).equals(title) && !series.samples().isEmpty())
        .findFirst();
  }

  /** Says why the fit did not converge. */
  String failure() {
    List<String> reasons = fit.convergence().reasons();
    return String.join("; ", reasons.isEmpty() ? fit.warnings() : reasons);
  }

  /** Returns the model file with every override and default filled in. */
  Tree model() {
    return new Tree(fit.provenance().model());
  }

  /** Returns the model file's settings for a series. */
  Tree settings(CompositionFit series) {
    return model().at(series.series().path());
  }
}
