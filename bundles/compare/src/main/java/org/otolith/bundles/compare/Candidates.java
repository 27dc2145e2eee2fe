package org.otolith.bundles.compare;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.likelihood.CompositionLikelihood;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Settings;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.run.Specification;

/** Works out which fits a command asks for, and refuses bad input before any is made. */
final class Candidates {
  /** Stands for a model file's own likelihood or weighting. */
  private static final List<String> UNCHANGED = List.of("");

  private final Run run;
  private final List<Problem> problems = new ArrayList<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private final List<String> likelihoods;
  private final List<String> weightings;

  private Candidates(Run run, Settings options) {
    this.run = run;
    likelihoods = ids(options, "likelihoods", CompositionLikelihood.class);
    weightings = ids(options, "weightings", WeightingScheme.class);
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
          Compared finished = FinishedRun.read(names.get(i), paths.get(i));
          candidates.add(new Candidate(names.get(i), paths.get(i).toString(), () -> finished));
        } else {
          addVariants(paths.size() == 1 ? "" : names.get(i), paths.get(i));
        }
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    boolean varied = !likelihoods.equals(UNCHANGED) || !weightings.equals(UNCHANGED);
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
    boolean varied = !likelihoods.equals(UNCHANGED) || !weightings.equals(UNCHANGED);
    // Evaluating the model brings out the problems of its data.
    if (base.evaluate(Collections.emptyMap()).compositionFits().isEmpty() && varied) {
      throw new InputException(
          new Location(file.toString(), 0),
          "the model fits no compositions, so --likelihoods and --weightings would change nothing");
    }
    for (String likelihood : likelihoods) {
      Specification liked = likelihood.isEmpty() ? base : base.withLikelihood(likelihood);
      for (String weighting : weightings) {
        Specification variant = weighting.isEmpty() ? liked : liked.withWeighting(weighting);
        String name =
            Stream.of(model, likelihood, weighting)
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        FitOptions how = FitOptions.labelled(name);
        candidates.add(
            new Candidate(
                name, file.toString(), () -> Compared.of(name, run.fit(variant, how).result())));
      }
    }
  }

  /** Returns the installed services that an option lists. */
  private List<String> ids(Settings options, String key, Class<? extends Plugin> type) {
    List<String> known = run.plugins().all(type).stream().map(p -> p.description().id()).toList();
    List<String> ids = new ArrayList<>();
    for (String id : options.texts(key).stream().map(String::strip).distinct().toList()) {
      if (known.contains(id)) {
        ids.add(id);
      } else {
        String cause = "'" + id + "' is not installed; choose from " + String.join(", ", known);
        problems.add(options.location(key).problem(cause));
      }
    }
    return ids.isEmpty() ? UNCHANGED : ids;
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
