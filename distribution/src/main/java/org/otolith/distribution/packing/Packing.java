package org.otolith.distribution.packing;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Rewrites our jars in the product's layout so that they start sooner. */
public final class Packing {
  private Packing() {}

  /** Rewrites those in some folders. A jar that has been rewritten is left as it is. */
  public static void main(String[] args) throws IOException {
    for (String folder : args) {
      try (DirectoryStream<Path> jars =
          Files.newDirectoryStream(Path.of(folder), "otolith-*.jar")) {
        for (Path jar : jars) {
          // Classes that are stored as they are load sooner.
          try (FileSystem files = FileSystems.newFileSystem(jar, Map.of("noCompression", "true"))) {
            LambdaClasses.rewrite(files.getPath("/"));
            Components.join(files.getPath("/"));
          }
        }
      }
    }
  }
}
