package org.otolith.bundles.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;
import org.otolith.bundles.compare.Choices.Choice;

/** Works out which fits a command asks for, and refuses bad input before any is made. */
final class Candidates {
  private final Run run;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final Choices<CompositionLikelihood> likelihoods;
  private final Choices<WeightingScheme> weightings;
  private final boolean varied;

  private Candidates(Run run, Settings options) {
    this.run = run;
    likelihoods = new Choices<>(run, options, "likelihoods", CompositionLikelihood.class, problems);
    weightings = new Choices<>(run, options, "weightings", WeightingScheme.class, problems);
    varied = likelihoods.any() || weightings.any();
  }

  static List<Candidate> of(Run run, Settings options) {
    return new Candidates(run, options).all();
  }

  private List<Candidate> all() {
    List<Path> paths = run.arguments();
    List<String> names = names(paths);
    for (int i = 0; i < paths.size(); i++) {
      try {
        if (Files.isDirectory(paths.get(i))) {
          Supplier<Compared> finished = FinishedRun.read(run, names.get(i), paths.get(i));
          candidates.add(new Candidate(names.get(i), paths.get(i).toString(), "", finished));
        } else {
          addVariants(paths.size() == 1 ? "" : names.get(i), paths.get(i));
        }
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    if (varied && paths.stream().allMatch(Files::isDirectory)) {
      refuse("--likelihoods and --weightings need a model file: finished runs are not refitted");
    }
    if (problems.isEmpty() && candidates.size() < 2) {
      refuse(
          "there is only one fit to compare: name more model files or finished runs, or give"
              + " several --likelihoods or --weightings");
    }
    InputException.throwIfAny(problems);
    return candidates;
  }

  private void addVariants(String model, Path file) {
    Specification base = run.model(file);
    // Evaluating the model brings out the problems of its data.
    List<CompositionFit> series = base.evaluate(Map.of()).compositionFits();
    if (series.isEmpty() && varied) {
      throw new InputException(
          new Location(file.toString(), 0),
          "the model fits no compositions, so --likelihoods and --weightings would change nothing");
    }
    boolean trips =
        series.stream()
            .flatMap(each -> each.samples().stream())
            .allMatch(sample -> sample.sampling().trips() > 0);
    for (Choice likelihood : likelihoods.of(Candidates::itself)) {
      Specification liked = likelihood.isOwn() ? base : base.withLikelihood(likelihood.yaml());
      for (Choice weighting : weightings.of(scheme -> scheme.forms(trips))) {
        Specification variant = weighting.isOwn() ? liked : liked.withWeighting(weighting.yaml());
        String name = joined(model, likelihood.name(), weighting.name());
        String settings = joined(likelihood.as("likelihood"), weighting.as("weighting"));
        FitOptions how = FitOptions.labelled(name);
        Supplier<Compared> work = () -> Compared.of(name, run.fit(variant, how).result());
        candidates.add(new Candidate(name, file.toString(), settings, work));
      }
    }
  }

  private static Map<String, String> itself(Plugin plugin) {
    return Map.of(plugin.description().id(), plugin.description().id());
  }

  private static String joined(String... parts) {
    return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }

  /** Names each file or folder as briefly as tells it from the others. */
  private List<String> names(List<Path> paths) {
    List<String> stems = paths.stream().map(Candidates::stem).toList();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < paths.size(); i++) {
      boolean unique = Collections.frequency(stems, stems.get(i)) == 1;
      String name = unique ? stems.get(i) : paths.get(i).toString();
      if (names.contains(name)) {
        problems.add(new Location(paths.get(i).toString(), 0).problem("this is named twice"));
      }
      names.add(name);
    }
    return names;
  }

  private static String stem(Path path) {
    String name = String.valueOf(path.toAbsolutePath().normalize().getFileName());
    return Files.isDirectory(path) ? name : name.replaceFirst("(?i)(.)\\.(ya?ml|json)$", "$1");
  }

  private void refuse(String cause) {
    problems.add(Location.NONE.problem(cause));
  }
}
