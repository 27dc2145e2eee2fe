package org.otolith.distribution;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.platform.host.Folders;

/** Study files for tests. */
final class Studies {
  private Studies() {}

  /**
   * Writes a study of 16 years on the example's grid, whose fits take a moment. It has the
   * estimator {@code plain} and those given, each as {@code name: {keys}}.
   */
  static Path small(Path folder, String... estimators) throws IOException {
    Path grid = Files.createDirectories(folder.resolve("grid"));
    for (Path file : Folders.list(Product.example("snapper/grid"))) {
      Files.copy(file, grid.resolve(file.getFileName()));
    }
    Path model = Files.copy(Product.example("snapper/model.yaml"), folder.resolve("model.yaml"));
    String text =
        """
        format: 1
        replicates: 2
        operating_models:
          shelf: {type: spatial, data: grid, unfished_years: 2, years: 16, effort: {midpoint: 2}}
        sampling:
          ports: {effort_share: 0.1, survey_first_year: 1}
        model: '%s'
        estimators:
          plain: {}
        %s
        """;
    String more = Stream.of(estimators).map(line -> "  " + line).collect(Collectors.joining("\n"));
    return Files.writeString(folder.resolve("study.yaml"), text.formatted(model, more));
  }
}
