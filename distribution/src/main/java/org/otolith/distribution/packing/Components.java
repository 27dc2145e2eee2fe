package org.otolith.distribution.packing;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/** Puts a bundle's components in one document, since Felix makes an XML parser for each. */
final class Components {
  private static final String HEADER = "Service-Component";

  private Components() {}

  static void join(Path root) throws IOException {
    Path file = root.resolve(JarFile.MANIFEST_NAME);
    Manifest manifest;
    try (InputStream in = Files.newInputStream(file)) {
      manifest = new Manifest(in);
    }
    String listed = manifest.getMainAttributes().getValue(HEADER);
    if (listed == null || !listed.contains(",")) {
      return;
    }
    StringBuilder all = new StringBuilder("<components>\n");
    for (String name : listed.split(",", -1)) {
      all.append(Files.readString(root.resolve(name)).replaceFirst("<\\?xml.*?>", ""));
      Files.delete(root.resolve(name));
    }
    // Named for the bundle, so that it can also be found on a class path with the others.
    String joined =
        "OSGI-INF/" + manifest.getMainAttributes().getValue("Bundle-SymbolicName") + ".xml";
    Files.writeString(root.resolve(joined), all.append("</components>\n"));
    manifest.getMainAttributes().putValue(HEADER, joined);
    try (OutputStream out = Files.newOutputStream(file)) {
      manifest.write(out);
    }
  }
}
