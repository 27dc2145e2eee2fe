package org.otolith.bundles.stocksynthesis;

import java.io.IOException;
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
 *
 * @param controls the files that could be its control file
 */
record Folder(Path data, List<Path> controls, Optional<Path> weights) {
  private static final Pattern INPUT = Pattern.compile("(?i).*\\.(ss|dat|ctl|txt|ss_new)");
  private static final Pattern DATA =
      Pattern.compile("(?im)^\\h*+\\d++\\h*+#[_\\h]*+(start|st)[_\\h]?y(ea)?r");
  private static final Pattern UNCOMMENTED_DATA =
      Pattern.compile("\\A\\s*+\\d++\\s++\\d++\\s++\\d++\\s(?s:.*)\\s999\\s*+(\\p{L}.*+\\s*+)?\\z");
  private static final Pattern CONTROL = Pattern.compile("(?i)N_Growth_Patterns");
  private static final Pattern VERSION =
      Pattern.compile("(?i)\\s*#[C_\\s]*(?:SS-?)?V([23]\\.\\d{1,3}).*");

  /** Returns the data files that a path names or holds, also one folder down. */
  static List<Path> dataFiles(Path path) {
    return NumberStream.find(path, 2, INPUT, Folder::isData);
  }

  static Folder of(Path path) {
    List<Path> found = Files.isDirectory(path) ? dataFiles(path) : List.of(path);
    List<Path> best = likeliest(found, 0);
    if (best.size() != 1) {
      throw new InputException(
          new Location(path.toString(), 0),
          best.isEmpty()
              ? "this folder has no Stock Synthesis data file"
              : "several files could be the data file: " + best + "; import one by its name");
    }
    Path data = best.get(0);
    Path parent = Objects.requireNonNullElse(data.getParent(), Path.of("."));
    Set<Path> controls =
        new TreeSet<>(NumberStream.find(parent, 1, INPUT, text -> CONTROL.matcher(text).find()));
    controls.addAll(named(parent, ".*\\.ctl|.*(control|ctl).*\\.ss"));
    named(parent, INPUT.pattern()).stream()
        .filter(file -> isStarted(file, 1))
        .forEach(controls::add);
    controls.remove(parent.resolve(data.getFileName()));
    List<Path> paired = controls.stream().filter(file -> stem(file).equals(stem(data))).toList();
    return new Folder(
        data,
        paired.size() == 1 && !isStarted(data, 0) ? paired : likeliest(List.copyOf(controls), 1),
        Stream.concat(
                named(parent, "wtatage\\.ss").stream(), named(parent, "wtatage\\.ss_new").stream())
            .findFirst());
  }

  /**
   * Opens a file, unless it is of an earlier format, which had no lists that end with -9999. The
   * heading alone cannot decide, since a file that was converted by hand may keep its old one.
   */
  static NumberStream open(Path file) {
    NumberStream in = new NumberStream(file);
    List<String> values =
        in.lines().stream().map(line -> line.replaceAll("#.*", "").strip()).toList();
    if (values.stream().anyMatch(line -> line.startsWith("-9999"))) {
      return in;
    }
    Optional<String> version =
        in.lines().stream()
            .limit(10)
            .map(VERSION::matcher)
            .filter(Matcher::matches)
            .map(heading -> heading.group(1))
            .findFirst()
            .filter(number -> !number.equals("3.30"));
    if (version.isPresent() || values.contains("999")) {
      throw new InputException(
          new Location(file.toString(), 0),
          "no list ends with -9999, so this file is for Stock Synthesis "
              + version.orElse("3.24 or earlier")
              + "; only the format of 3.30 is read, to which ss_trans converts");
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
  private static List<Path> likeliest(List<Path> files, int line) {
    List<Path> started = files.stream().filter(file -> isStarted(file, line)).toList();
    List<Path> own =
        files.stream()
            .filter(
                file ->
                    !file.toString()
                        .matches("(?is).*(ss_new|data_expval\\.ss|data_boot_\\d+\\.ss)"))
            .toList();
    return !started.isEmpty() ? started : !own.isEmpty() ? own : files;
  }

  private static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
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

  /** Returns the files that have a name, whether or not they can be read. */
  private static List<Path> named(Path folder, String name) {
    Pattern pattern = Pattern.compile("(?!\\.)(?:" + name + ")", Pattern.CASE_INSENSITIVE);
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> pattern.matcher(String.valueOf(file.getFileName())).matches())
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    } catch (IOException e) {
      return List.of();
    }
  }
}
