package org.otolith.bundles.lowestoft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * The files of one stock, picked out of a folder. They share whatever stands before and after the
 * catch file's name, so that {@code mo_raw.dat} is not taken for the partner of {@code cn.dat}.
 *
 * @param files those of the whole stock
 * @param fisheries those of each catch fleet
 * @param sum the catch of several fleets together
 * @param strays the names of the other files
 */
record Folder(
    Path path,
    Map<Role, Path> files,
    List<Map<Role, Path>> fisheries,
    Optional<Path> sum,
    List<String> strays) {
  private static final Pattern NUMBERED = Pattern.compile("cn_0\\d{4}");
  private static final Pattern CATCH = Pattern.compile("(.*?)(?:canum|cn)(|[^a-z].*)");
  private static final Set<String> EXTENSIONS = Set.of("dat", "txt", "low", "prn", "");

  /** Returns the catch files that a path names or holds, also in a subfolder {@code data}. */
  static List<Path> catchFiles(Path path) throws IOException {
    if (!Files.isDirectory(path)) {
      return Files.isRegularFile(path) && isCatch(path) ? List.of(path) : List.of();
    }
    List<Path> found = list(path).stream().filter(Folder::isCatch).toList();
    Path data = path.resolve("data");
    return found.isEmpty() && Files.isDirectory(data)
        ? list(data).stream().filter(Folder::isCatch).toList()
        : found;
  }

  /** Finds the stock in a folder, or that of one catch file. */
  static Folder of(Path path) throws IOException {
    Location place = new Location(path.toString(), 0);
    List<Path> catches = catchFiles(path);
    if (catches.isEmpty()) {
      throw new InputException(place, Role.CATCH.absence());
    }
    Path parent = Objects.requireNonNullElse(catches.get(0).getParent(), Path.of(""));
    List<Path> all = list(parent);
    List<Path> numbered =
        catches.stream().filter(file -> NUMBERED.matcher(stem(file)).matches()).toList();
    if (Files.isDirectory(path)
        && !numbered.isEmpty()
        && named(Role.CATCH, "", "", all).isEmpty()) {
      return of(parent, numbered, named(Role.CATCH, "", "_sum", all).stream().findFirst(), all);
    }
    // The catch file with the most partners wins; then one with a bare name, and SAM's at that.
    Comparator<Path> merit =
        Comparator.<Path>comparingInt(file -> partners(file, all, false).size())
            .thenComparing(file -> Role.CATCH.names().contains(stem(file)))
            .thenComparing(file -> name(file).equals("cn.dat"));
    Path best = Collections.max(catches, merit);
    List<Path> tied = catches.stream().filter(file -> merit.compare(file, best) == 0).toList();
    if (tied.size() > 1) {
      throw new InputException(
          place, "several files could hold the catch: " + names(tied) + "; import one by its name");
    }
    return of(parent, List.of(best), Optional.empty(), all);
  }

  private static Folder of(Path parent, List<Path> catches, Optional<Path> sum, List<Path> all) {
    Map<Role, Path> files = new EnumMap<>(Role.class);
    List<Map<Role, Path>> fisheries = new ArrayList<>();
    List<Path> strays = new ArrayList<>(all);
    for (Path each : catches) {
      Map<Role, Path> own = new EnumMap<>(Map.of(Role.CATCH, each));
      partners(each, all, true)
          .forEach(
              (role, rivals) ->
                  (role.isOfAFishery() ? own : files).putIfAbsent(role, pick(role, rivals, each)));
      fisheries.add(own);
      strays.removeAll(own.values());
    }
    strays.removeAll(files.values());
    sum.ifPresent(strays::remove);
    return new Folder(parent, files, fisheries, sum, names(strays));
  }

  /** Returns whether the stock has a file, or else each of its catch fleets has. */
  boolean has(Role role) {
    return files.containsKey(role) || fisheries.stream().allMatch(own -> own.containsKey(role));
  }

  /** Returns a name for the stock: that of its folder. */
  String stockName() {
    Path folder = path.toAbsolutePath().normalize();
    Path named = folder.endsWith("data") ? folder.getParent() : folder;
    return named == null || named.getFileName() == null ? "Stock" : named.getFileName().toString();
  }

  private static Map<Role, List<Path>> partners(Path catchFile, List<Path> all, boolean orBare) {
    Matcher affixes = CATCH.matcher(stem(catchFile));
    Map<Role, List<Path>> partners = new EnumMap<>(Role.class);
    if (affixes.matches()) {
      for (Role role : Role.values()) {
        List<Path> found = named(role, affixes.group(1), affixes.group(2), all);
        found = found.isEmpty() && orBare ? named(role, "", "", all) : found;
        if (role != Role.CATCH && !found.isEmpty()) {
          partners.put(role, found);
        }
      }
    }
    return partners;
  }

  private static List<Path> named(Role role, String prefix, String suffix, List<Path> all) {
    List<String> stems = role.names().stream().map(name -> prefix + name + suffix).toList();
    return all.stream().filter(file -> isPlain(file) && stems.contains(stem(file))).toList();
  }

  /** Of several files for one role, takes the one that is named in the catch file's manner. */
  private static Path pick(Role role, List<Path> rivals, Path catchFile) {
    String older = name(catchFile).replace("canum", role.names().get(1));
    String newer = name(catchFile).replace("cn", role.names().get(0));
    List<Path> alike =
        rivals.stream()
            .filter(file -> name(file).equals(older) || name(file).equals(newer))
            .toList();
    if (rivals.size() > 1 && alike.size() != 1) {
      throw new InputException(
          new Location(rivals.get(0).toString(), 0),
          "several files could hold the " + role.content() + ": " + names(rivals) + "; keep one");
    }
    return rivals.size() == 1 ? rivals.get(0) : alike.get(0);
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(f -> Files.isRegularFile(f) && !name(f).startsWith("."))
          .sorted()
          .toList();
    }
  }

  private static boolean isCatch(Path file) {
    return isPlain(file) && CATCH.matcher(stem(file)).matches();
  }

  private static boolean isPlain(Path file) {
    return EXTENSIONS.contains(name(file).substring(stem(file).length()).replace(".", ""));
  }

  private static List<String> names(List<Path> files) {
    return files.stream().map(file -> String.valueOf(file.getFileName())).toList();
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }

  private static String stem(Path file) {
    String name = name(file);
    return name.contains(".") ? name.substring(0, name.lastIndexOf('.')) : name;
  }
}
