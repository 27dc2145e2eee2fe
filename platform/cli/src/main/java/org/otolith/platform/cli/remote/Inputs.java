package org.otolith.platform.cli.remote;

import com.google.common.collect.Sets;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.otolith.api.input.TextFile;
import org.otolith.platform.host.Folders;

/**
 * The local files that a run may read: those that its command line names, and the tables, YAML
 * files and runs that those name in turn. Nothing else leaves the machine.
 */
final class Inputs {
  private static final Pattern TABLE = Pattern.compile("(?is)[^.].*\\.(csv|tsv|txt|xlsx)");
  private static final Pattern YAML = Pattern.compile("(?is)[^.].*\\.(ya?ml|json)");
  private static final Pattern FOREIGN = Pattern.compile("(?is)[^.].*\\.(dat|txt|ctl|csv|sso?)");
  private static final Pattern MODEL = Pattern.compile("(?m)^(population|\\s*\"population\")\\s*:");

  /** A YAML file, and the paths in it. */
  record Text(String yaml, List<Mention> mentions) {}

  private final Set<Path> named = new HashSet<>();
  private final NavigableSet<Path> files = new TreeSet<>();
  private final Map<Path, Text> texts = new HashMap<>();
  private final boolean otherData;

  /** Takes whether {@code --data} stands in for the data that the files name. */
  Inputs(boolean otherData) {
    this.otherData = otherData;
  }

  NavigableSet<Path> files() {
    return files;
  }

  Optional<Text> text(Path file) {
    return Optional.ofNullable(texts.get(file));
  }

  /** Returns the deepest folder that holds everything. */
  Path root() {
    Path root = null;
    for (Path path : Sets.union(named, files)) {
      root = root != null ? root : Files.isDirectory(path) ? path : Folders.parent(path);
      while (!path.startsWith(root)) {
        root = Folders.parent(root);
      }
    }
    return root == null ? Path.of("").toAbsolutePath() : root;
  }

  /** Adds a file, the tables in a folder, or a run's whole folder. */
  void add(Path path) throws IOException {
    if (!named.add(path)) {
      return;
    }
    if (!Files.isDirectory(path)) {
      files.add(path);
      if (matches(YAML, path)) {
        follow(path);
      }
    } else if (Files.exists(path.resolve("result.json"))) {
      addAll(Folders.files(path), file -> !file.startsWith(path.resolve("figures")));
    } else {
      addAll(Folders.list(path), file -> matches(TABLE, file));
    }
  }

  /** Adds what an importer may want: a folder to two levels, or a file and its like beside it. */
  void addForeign(Path path) throws IOException {
    named.add(path);
    if (Files.isDirectory(path)) {
      for (Path entry : Folders.list(path)) {
        boolean opened =
            Files.isDirectory(entry) && !entry.getFileName().toString().startsWith(".");
        addAll(opened ? Folders.list(entry) : List.of(entry), file -> true);
      }
    } else {
      String extension = MoreFiles.getFileExtension(path);
      addAll(
          Folders.list(Folders.parent(path)),
          file -> matches(FOREIGN, file) || MoreFiles.getFileExtension(file).equals(extension));
    }
  }

  /** Returns whether a word in YAML is to be taken for a path, and not for a name or an id. */
  static boolean isPath(Mention mention) {
    Path target = mention.target();
    if (!Files.isDirectory(target)) {
      return matches(TABLE, target) || matches(YAML, target);
    }
    return mention.key().matches("(.*\\.)?(data|run|posterior)")
        || (mention.written().matches("(?s).*[/\\\\].*") && target.getParent() != null);
  }

  /** Adds the tables beside a model file that names no data. */
  private void follow(Path file) throws IOException {
    String yaml = TextFile.read(file, 1).text();
    Path folder = Folders.parent(file);
    boolean model = MODEL.matcher(yaml).find();
    List<Mention> mentions =
        Mention.in(yaml, "", folder).stream()
            .filter(
                mention -> isPath(mention) && !(model && otherData && mention.key().equals("data")))
            .toList();
    texts.put(file, new Text(yaml, mentions));
    for (Mention mention : mentions) {
      add(mention.target());
    }
    if (model
        && !otherData
        && mentions.stream().noneMatch(mention -> mention.key().equals("data"))) {
      add(folder);
    }
  }

  private void addAll(List<Path> paths, Predicate<Path> wanted) {
    paths.stream()
        .filter(file -> Files.isRegularFile(file) && !file.getFileName().toString().startsWith("."))
        .filter(wanted)
        .forEach(files::add);
  }

  private static boolean matches(Pattern pattern, Path file) {
    return pattern.matcher(String.valueOf(file.getFileName())).matches();
  }
}
