package org.otolith.platform.run.commands;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.importing.Importer;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;
import org.otolith.api.input.TextFile;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Run;
import org.otolith.platform.host.Folders;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.run.folder.FileErrors;

/** {@code otolith import}. */
final class ImportCommand implements Analysis {
  private static final String MODEL_FILE = "model.yaml";
  private static final int FILES_EXPLAINED = 20;
  private static final int MEGABYTES = 20;

  @Override
  public Description description() {
    return Description.of(
        "import",
        "Turns another program's files into a stock's tables and a model file.",
        Option.text(
            "format",
            "An importer's id; by default the one that recognises the files. Its own options are"
                + " given with --set."));
  }

  @Override
  public Arguments arguments() {
    return new Arguments("PATH", "The other program's file or folder.", false);
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Path source = run.arguments().get(0);
    Location location = new Location(source.toString(), 0);
    if (!Files.exists(source)) {
      throw new InputException(location, "there is no such file or folder");
    }
    Importer importer = choose(run.plugins().all(Importer.class), options, source, location);
    Description description = importer.description();
    Settings settings =
        ((SetBinder) run)
            .bindWithSets(source, Document.parse("{}", "--set"), description.options());
    Importer.Imported imported;
    try {
      imported = importer.read(source, settings);
    } catch (IOException e) {
      throw new InputException(location, "it cannot be read: " + FileErrors.cause(e));
    }
    DataFolder folder = new DataFolder(run.folder());
    folder.write(imported.tables());
    folder.write(MODEL_FILE, imported.model());

    RunResult.Builder result = RunResult.builder("Imported " + source + " as " + description.id());
    imported.tables().stream()
        .filter(table -> !table.rows().isEmpty())
        .forEach(
            table ->
                result.summary("  " + table.name() + ".csv: " + table.rows().size() + " rows"));
    result.summary("  " + MODEL_FILE);
    imported.warnings().forEach(result::warning);
    if (!imported.notes().isEmpty()) {
      String notes = "- " + String.join("\n- ", imported.notes());
      folder.write("NOTES.md", "# Notes on the import\n\n" + notes + "\n");
      result.summary("Notes, which are also in NOTES.md:");
      imported.notes().forEach(note -> result.summary("- " + note));
    }
    return result.build();
  }

  private static Importer choose(
      List<Importer> installed, Settings options, Path source, Location location) {
    boolean named = options.has("format");
    List<Importer> matches =
        installed.stream()
            .filter(
                importer ->
                    named
                        ? importer.description().id().equals(options.text("format"))
                        : importer.recognises(source))
            .toList();
    if (matches.size() == 1) {
      return matches.get(0);
    }
    if (matches.size() > 1) {
      throw new InputException(
          location, "it could be any of " + ids(matches) + "; choose one with --format");
    }
    String known =
        "; the installed importers are: " + (installed.isEmpty() ? "none" : ids(installed));
    throw named
        ? new InputException(
            options.location("format"),
            "there is no importer '" + options.text("format") + "'" + known)
        : new InputException(
            Stream.concat(
                    Stream.of(location.problem("no importer recognises it" + known)),
                    unreadable(source))
                .toList());
  }

  /** Returns what keeps a file, or the first few in a folder, from being read as text. */
  private static Stream<Problem> unreadable(Path source) {
    try {
      List<Path> files = Files.isDirectory(source) ? Folders.list(source) : List.of(source);
      return files.stream()
          .filter(file -> !Files.isDirectory(file))
          .limit(FILES_EXPLAINED)
          .flatMap(file -> fault(file).stream());
    } catch (IOException e) {
      return Stream.of(new Location(source.toString(), 0).problem(FileErrors.cause(e)));
    }
  }

  private static List<Problem> fault(Path file) {
    try {
      return TextFile.read(file, MEGABYTES).text().isBlank()
          ? List.of(new Location(file.toString(), 0).problem("the file is empty"))
          : List.of();
    } catch (InputException e) {
      return e.problems();
    }
  }

  private static String ids(List<Importer> importers) {
    return importers.stream()
        .map(each -> each.description().id())
        .collect(Collectors.joining(", "));
  }
}
