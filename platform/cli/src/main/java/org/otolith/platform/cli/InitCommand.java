package org.otolith.platform.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.otolith.api.data.StockData;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.model.ProcessModel;
import org.otolith.platform.host.Faults;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Lease;
import org.otolith.platform.input.DataReader;
import org.otolith.platform.run.FileErrors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith init}. */
final class InitCommand implements Command {
  private static final String MODEL_FILE = "model.yaml";
  private static final Pattern GUESS = Pattern.compile("# CHECK([:!]) (.*)");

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
    data.notes().forEach(invocation.terminal()::warn);
    Lease plugins = invocation.plugins();
    String id = arguments.matchedOptionValue("--population", "");
    String model =
        new Faults(plugins::bundleOf).guard(() -> startingModel(plugins, id, data, source));

    Path beside = Files.isDirectory(source) ? source : source.resolveSibling("");
    Path out = arguments.matchedOptionValue("--out", beside.toFile()).toPath();
    boolean isFile = !Files.isDirectory(out) && out.toString().matches("(?i).*\\.ya?ml");
    Path file = isFile ? out : out.resolve(MODEL_FILE);
    write(file, model, source);
    report(file, model.lines().toList(), invocation.terminal());
    return ExitStatus.DONE;
  }

  /** Warns of the guesses that matter most, and says what else to look at. */
  private static void report(Path file, List<String> lines, Terminal terminal) {
    int guesses = 0;
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = GUESS.matcher(lines.get(i));
      if (mark.find()) {
        guesses++;
        if (mark.group(1).equals("!")) {
          terminal.warn(new Location(file.toString(), i + 1).problem(mark.group(2)));
        }
      }
    }
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).startsWith("units:")) {
        terminal.say(
            "Confirm line "
                + (i + 1)
                + ", "
                + GUESS.matcher(lines.get(i)).replaceFirst("").strip());
      }
    }
    String typed = file.toString().contains(" ") ? "\"" + file + "\"" : file.toString();
    String marked = guesses == 0 ? "it" : "its lines marked CHECK (" + guesses + ")";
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
        "no process model%s offers a starting model for these data; those installed are: %s"
            .formatted(id.isEmpty() ? "" : " '" + id + "'", String.join(", ", ids)));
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
    String line =
        "data: \"" + String.valueOf(JsonStringEncoder.getInstance().quoteAsString(plain)) + "\"";
    String changed = model.replaceFirst("(?m)^data:.*$", Matcher.quoteReplacement(line));
    return changed.equals(model) ? model + "\n" + line + "\n" : changed;
  }
}
