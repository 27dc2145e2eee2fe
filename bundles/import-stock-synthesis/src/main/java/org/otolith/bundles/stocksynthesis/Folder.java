package org.otolith.bundles.stocksynthesis;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * The files of one model. Their names are the user's, so {@code starter.ss} or their text tells
 * them.
 */
record Folder(Path data, Optional<Path> control, Optional<Path> weights) {
  private static final Pattern INPUT = Pattern.compile("(?i).*\\.(ss|dat|ctl|txt|ss_new)");
  private static final Pattern DATA =
      Pattern.compile("(?im)^\\h*+\\d++\\h*+#[_\\h]*+(start|st)_?y(ea)?r");
  private static final Pattern UNCOMMENTED_DATA =
      Pattern.compile("\\A\\s*+\\d++\\s++\\d++\\s++\\d++\\s(?s:.*)\\s999\\s*+(ENDDATA\\s*+)?\\z");
  private static final Pattern CONTROL = Pattern.compile("(?i)N_Growth_Patterns");
  private static final Pattern VERSION =
      Pattern.compile("(?i)\\s*#[C_\\s]*(?:SS-?)?V(\\d{1,3}\\.\\d{1,3}).*");

  /** Returns the data files that a path names or holds, also one folder down. */
  static List<Path> dataFiles(Path path) {
    return NumberStream.find(path, 2, INPUT, Folder::isData);
  }

  static Folder of(Path path) {
    List<Path> found = Files.isDirectory(path) ? dataFiles(path) : List.of(path);
    Path data =
        choose(found, 0, "data", path)
            .orElseThrow(
                () ->
                    new InputException(
                        new Location(path.toString(), 0),
                        "this folder has no Stock Synthesis data file"));
    Path parent = Objects.requireNonNullElse(data.getParent(), Path.of("."));
    Set<Path> controls =
        new TreeSet<>(NumberStream.find(parent, 1, INPUT, text -> CONTROL.matcher(text).find()));
    controls.addAll(named(parent, ".*\\.ctl|.*control.*\\.ss"));
    return new Folder(
        data,
        choose(List.copyOf(controls), 1, "control", parent),
        Stream.concat(
                named(parent, "wtatage\\.ss").stream(), named(parent, "wtatage\\.ss_new").stream())
            .findFirst());
  }

  /** Opens a file, unless its heading gives another version of the format. */
  static NumberStream open(Path file) {
    NumberStream in = new NumberStream(file);
    List<String> lines = in.lines();
    for (int line = 0; line < Math.min(lines.size(), 10); line++) {
      Matcher version = VERSION.matcher(lines.get(line));
      if (version.matches() && !version.group(1).equals("3.30")) {
        throw new InputException(
            new Location(file.toString(), line + 1),
            "this file is for Stock Synthesis "
                + version.group(1)
                + ", but only the format of 3.30 is read; ss_trans converts 3.24 files. If it has been converted, correct this line");
      } else if (version.matches()) {
        break;
      }
    }
    return in;
  }

  private static boolean isData(String text) {
    return DATA.matcher(text).find()
        || (text.contains("-9999")
            && !CONTROL.matcher(text).find()
            && startsWithYears(text.replaceAll("#.*", "")));
  }

  private static boolean startsWithYears(String values) {
    return values.stripLeading().matches("(?s)\\d{4}\\s.*")
        && UNCOMMENTED_DATA.matcher(values).matches();
  }

  /**
   * Prefers the file that a line of starter.ss names, and then one that the program did not write.
   */
  private static Optional<Path> choose(List<Path> files, int line, String kind, Path where) {
    List<Path> started = files.stream().filter(file -> isStarted(file, line)).toList();
    List<Path> own =
        files.stream()
            .filter(
                file ->
                    !file.toString()
                        .matches("(?is).*(ss_new|data_expval\\.ss|data_boot_\\d+\\.ss)"))
            .toList();
    List<Path> best = !started.isEmpty() ? started : !own.isEmpty() ? own : files;
    if (best.size() > 1) {
      throw new InputException(
          new Location(where.toString(), 0),
          "several files could be the "
              + kind
              + " file: "
              + best
              + "; import a folder that has one, or a starter.ss that names it");
    }
    return best.stream().findFirst();
  }

  private static boolean isStarted(Path file, int line) {
    return named(Objects.requireNonNullElse(file.getParent(), Path.of(".")), "starter\\.ss")
        .stream()
        .flatMap(
            starter ->
                new NumberStream(starter)
                    .lines().stream()
                        .map(text -> text.replaceAll("#.*", "").strip())
                        .filter(text -> !text.isEmpty())
                        .skip(line)
                        .limit(1))
        .anyMatch(String.valueOf(file.getFileName())::equalsIgnoreCase);
  }

  private static List<Path> named(Path folder, String name) {
    return NumberStream.find(
        folder, 1, Pattern.compile(name, Pattern.CASE_INSENSITIVE), text -> true);
  }
}
