package org.otolith.platform.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.YamlText;
import org.otolith.api.model.ProcessModel;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Lease;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.FurtherColumns;
import org.otolith.platform.input.tables.Guess;
import org.otolith.platform.run.folder.FileErrors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith init}. */
final class InitCommand implements Command {
  private static final String MODEL_FILE = "model.yaml";

  @Override
  public String name() {
    return "init";
  }

  @Override
  public String summary() {
    return "Writes a commented starting model file for a stock's data. It never overwrites.";
  }

  @Override
  public void declare(CommandSpec spec) {
    spec.addPositional(
        Grammar.files("DATA", "The stock's folder or workbook.")
            .index("0")
            .type(File.class)
            .build());
    String where = "The file to write, or its folder. Default: model.yaml beside the data.";
    Grammar.offer(spec, Grammar.valued("--out", "FILE", File.class, where));
    String which = "The process model. Default: the first that suits the data.";
    Grammar.offer(spec, Grammar.valued("--population", "ID", String.class, which));
    UnitFlags.declare(spec);
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    Path source = arguments.matchedPositional(0).<File>getValue().toPath();
    StockData data = UnitFlags.apply(arguments, DataReader.read(source));
    Lease plugins = invocation.plugins();
    String id = arguments.matchedOptionValue("--population", "");
    String model = "";
    try {
      model = new Faults(plugins::bundleOf).guard(() -> startingModel(plugins, id, data, source));
    } finally {
      warnOfNotes(data, model, invocation.terminal());
    }

    Path beside = Files.isDirectory(source) ? source : source.resolveSibling("");
    Path out = arguments.matchedOptionValue("--out", beside.toFile()).toPath();
    boolean isFile = !Files.isDirectory(out) && out.toString().matches("(?i).*\\.ya?ml");
    Path file = isFile ? out : out.resolve(MODEL_FILE);
    write(file, model, source);
    report(file, model, invocation.terminal());
    return ExitStatus.DONE;
  }

  /** Warns of what the reader noted, where that can matter and the model makes no use of it. */
  private static void warnOfNotes(StockData data, String model, Terminal terminal) {
    String[] words = model.replaceAll("#.*", "").split("[\\s\":,{}]+", -1);
    data.notes().stream()
        .filter(note -> !data.asides().contains(note))
        .flatMap(note -> FurtherColumns.unnamed(note, () -> Stream.of(words)).stream())
        .forEach(terminal::warn);
  }

  /** Warns of the guesses that matter most, and says what else to look at. */
  private static void report(Path file, String model, Terminal terminal) {
    List<Guess> guesses = Guess.in(model, file);
    guesses.stream()
        .filter(Guess::weighty)
        .forEach(guess -> terminal.warn(guess.location().problem(guess.why())));
    List<String> lines = model.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("units:")) {
        terminal.say("Confirm line " + (i + 1) + ", " + Guess.unmarked(lines.get(i)));
      }
    }
    String typed = file.toString().contains(" ") ? "\"" + file + "\"" : file.toString();
    String marked = guesses.isEmpty() ? "it" : "its lines marked CHECK (" + guesses.size() + ")";
    terminal.say("Wrote " + file + ". Read " + marked + ", then run: otolith fit " + typed);
  }

  private static String startingModel(Lease plugins, String id, StockData data, Path source) {
    List<ProcessModel> installed = plugins.all(ProcessModel.class);
    for (ProcessModel model : installed) {
      if (id.isEmpty() || id.equals(model.description().id())) {
        Optional<String> text = model.startingModel(data);
        if (text.isPresent()) {
          return text.get();
        }
      }
    }
    List<String> ids = installed.stream().map(model -> model.description().id()).toList();
    throw new InputException(
        new Location(source.toString(), 0),
        "no process model%s offers a starting model for these data%s; those installed are: %s"
            .formatted(id.isEmpty() ? "" : " '" + id + "'", lack(data), String.join(", ", ids)));
  }

  private static String lack(StockData data) {
    if (data.years().isEmpty()) {
      return ", which have no catch, index or sample";
    }
    return Stream.of(TableLayout.BIOLOGY, TableLayout.BIOLOGY_BY_LENGTH)
            .allMatch(layout -> data.table(layout).rows().isEmpty())
        ? ", which have no biology.csv of weights at age or length"
        : "";
  }

  private static void write(Path file, String model, Path source) {
    Location location = new Location(file.toString(), 0);
    try {
      Path folder = Folders.parent(file);
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      String text = pointingAt(model, folder.toRealPath(), source.toRealPath());
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new InputException(
          location, "it exists, and is left as it is; give --out another name");
    } catch (IOException e) {
      throw new InputException(location, "it cannot be written: " + FileErrors.cause(e));
    }
  }

  /** Returns a model file whose {@code data} leads from its own folder to the data. */
  private static String pointingAt(String model, Path folder, Path data) {
    if (folder.equals(data)) {
      return model;
    }
    Path path = folder.getRoot().equals(data.getRoot()) ? folder.relativize(data) : data;
    String plain = path.toString().replace(File.separatorChar, '/');
    String line = "data: " + YamlText.quoted(plain);
    String changed = model.replaceFirst("(?m)^data:.*$", Matcher.quoteReplacement(line));
    return changed.equals(model) ? model + "\n" + line + "\n" : changed;
  }
}
