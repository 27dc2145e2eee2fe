package org.otolith.platform.input.settings;

import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A copy, under one folder, of files that a run named on another machine. A process that does work
 * for that run looks there for every path, whether it was written as relative or absolute.
 *
 * @param origin the working folder of the run, as {@link #nameOf} gives it
 */
public record Mirror(Path root, String origin) {
  /** A worker loads the platform anew for each run, so that it has at most one mirror. */
  private static volatile @Nullable Mirror inUse;

  /** Returns the name under which a file of this machine is copied, relative to the root. */
  public static String nameOf(Path file) {
    Path absolute = file.toAbsolutePath().normalize();
    return absolute.getRoot().relativize(absolute).toString().replace(File.separatorChar, '/');
  }

  /** Returns where a file that a user named is to be found. */
  static Path locate(Path named) {
    Mirror mirror = inUse;
    return mirror == null ? named : mirror.copyOf(named);
  }

  /** Makes every path in settings that are read from now on lead into this mirror. */
  public void use() {
    inUse = this;
  }

  /** Returns the copy of a file, which is named as the run named it or through another copy. */
  public Path copyOf(Path named) {
    Path top = root.getRoot();
    Path original =
        named.startsWith(root)
            ? top.resolve(named.toString().substring(root.toString().length()))
            : top.resolve(origin).resolve(named);
    return root.resolve(nameOf(original));
  }
}
