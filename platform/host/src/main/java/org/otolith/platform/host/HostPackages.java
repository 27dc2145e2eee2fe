package org.otolith.platform.host;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.osgi.framework.Constants;

/**
 * The packages that the system bundle offers: whatever the jars on the host's class path export in
 * their manifests. That takes in the API and the libraries, but not the platform, which exports
 * nothing.
 */
final class HostPackages {
  private static final String USES = ";uses:=\"";

  private HostPackages() {}

  /** Returns the clauses of an Export-Package header. */
  static Set<String> exports(ClassLoader host) throws IOException {
    Set<String> exports = new LinkedHashSet<>();
    for (URL url : Collections.list(host.getResources(JarFile.MANIFEST_NAME))) {
      try (InputStream in = url.openStream()) {
        Attributes headers = new Manifest(in).getMainAttributes();
        String exported = headers.getValue(Constants.EXPORT_PACKAGE);
        String name = headers.getValue(Constants.BUNDLE_SYMBOLICNAME);
        if (exported != null && !"org.apache.felix.framework".equals(name)) {
          exports.add(withoutUses(exported));
        }
      }
    }
    return exports;
  }

  /** One class loader has all these packages, so the resolver need not check their consistency. */
  private static String withoutUses(String header) {
    StringBuilder plain = new StringBuilder();
    int from = 0;
    for (int at = header.indexOf(USES); at >= 0; at = header.indexOf(USES, from)) {
      plain.append(header, from, at);
      from = header.indexOf('"', at + USES.length()) + 1;
    }
    return plain.append(header, from, header.length()).toString();
  }
}
