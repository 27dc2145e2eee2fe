package org.otolith.platform.run.folder;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.otolith.platform.host.Folders;

/**
 * The hidden file that marks a folder as a run's. It lists what the run wrote, which is all that a
 * later run may replace.
 */
final class FolderRecord {
  static final String NAME = ".otolith";

  private final Path folder;
  private final String heading;
  private final Set<String> written;

  private FolderRecord(Path folder, List<String> lines) {
    this.folder = folder;
    this.heading = lines.get(0);
    this.written = Set.copyOf(lines.subList(1, lines.size()));
  }

  /** Records everything that a folder now holds as a run's output. */
  static void write(Path folder, Output output) throws IOException {
    List<String> lines = new ArrayList<>(List.of(heading(output)));
    for (Path file : Folders.files(folder)) {
      lines.add(name(folder, file));
    }
    Files.write(folder.resolve(NAME), lines);
  }

  static Optional<FolderRecord> read(Path folder) throws IOException {
    Path file = folder.resolve(NAME);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    List<String> lines =
        new String(Files.readAllBytes(file), StandardCharsets.UTF_8).lines().toList();
    return lines.isEmpty() ? Optional.empty() : Optional.of(new FolderRecord(folder, lines));
  }

  /** Returns whether it is of the format that this release writes. */
  boolean isKnown() {
    return Arrays.stream(Output.values()).anyMatch(this::isOf);
  }

  boolean isOf(Output output) {
    return heading.equals(heading(output));
  }

  /** Returns the files that someone has put in the folder since. */
  List<Path> added() throws IOException {
    return Folders.files(folder).stream()
        .filter(file -> !written.contains(name(folder, file)) && !name(folder, file).equals(NAME))
        .toList();
  }

  /** Returns one of the run's files that has been changed since, if any has. */
  Optional<Path> edited() throws IOException {
    FileTime finished = Files.getLastModifiedTime(folder.resolve(NAME));
    for (Path file : Folders.files(folder)) {
      if (written.contains(name(folder, file))
          && Files.getLastModifiedTime(file, LinkOption.NOFOLLOW_LINKS).compareTo(finished) > 0) {
        return Optional.of(file);
      }
    }
    return Optional.empty();
  }

  private static String heading(Output output) {
    return "Otolith " + output.name().toLowerCase(Locale.ROOT) + ", format 1";
  }

  private static String name(Path folder, Path file) {
    return folder.relativize(file).toString().replace(File.separatorChar, '/');
  }
}
