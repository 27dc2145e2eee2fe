package org.otolith.platform.testkit;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.Manifest;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.plugin.Plugins;
import org.otolith.api.plugin.Settings;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.settings.Document;
import org.otolith.platform.model.Models;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Services for a test, without a container. */
public final class TestPlugins implements Plugins {
  /** A component as bnd described it: its class, and the interfaces that it is registered under. */
  record Declaration(String implementation, List<String> services) {}

  private static final List<Declaration> DECLARED = readDeclarations();

  private final List<Plugin> plugins;

  private TestPlugins(List<Plugin> plugins) {
    this.plugins = plugins;
  }

  /** Returns these services alone. */
  public static TestPlugins of(Plugin... plugins) {
    return new TestPlugins(List.of(plugins));
  }

  /** Returns the services of every bundle on the class path. */
  public static TestPlugins onClassPath() {
    List<Plugin> found = new ArrayList<>();
    for (Declaration declaration : DECLARED) {
      try {
        Class<?> type = Class.forName(declaration.implementation());
        if (Plugin.class.isAssignableFrom(type)) {
          found.add((Plugin) type.getConstructor().newInstance());
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException("cannot make " + declaration.implementation(), e);
      }
    }
    return new TestPlugins(found);
  }

  /** Returns these services and more, which take precedence where an id is the same. */
  public TestPlugins with(Plugin... more) {
    return new TestPlugins(Stream.concat(Stream.of(more), plugins.stream()).toList());
  }

  /** Checks YAML against a service's options, and fills in their defaults. */
  public Settings settings(Plugin plugin, String yaml) {
    return new Binder(this).bind(Document.parse(yaml, "options"), plugin.description().options());
  }

  /** Returns what reads and fits models made of these services. */
  public Models models() {
    return new Models(this, new TestEvents(), 1);
  }

  @Override
  public <T extends Plugin> List<T> all(Class<T> type) {
    Map<String, T> byId = new TreeMap<>();
    for (Plugin plugin : plugins) {
      if (type.isInstance(plugin)) {
        byId.putIfAbsent(plugin.description().id(), type.cast(plugin));
      }
    }
    return List.copyOf(byId.values());
  }

  @Override
  public Origin origin(Plugin plugin) {
    return new Origin(plugin.getClass().getPackageName(), "0.0.0");
  }

  static List<Declaration> declarations() {
    return DECLARED;
  }

  private static List<Declaration> readDeclarations() {
    ClassLoader loader = TestPlugins.class.getClassLoader();
    List<Declaration> declarations = new ArrayList<>();
    try {
      for (URL manifest : Collections.list(loader.getResources("META-INF/MANIFEST.MF"))) {
        for (String file : componentFiles(manifest)) {
          try (InputStream xml = loader.getResourceAsStream(file.strip())) {
            if (xml != null) {
              declarations.addAll(declaredIn(xml));
            }
          }
        }
      }
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new IllegalStateException("cannot read the components on the class path", e);
    }
    return declarations;
  }

  private static List<String> componentFiles(URL manifest) throws IOException {
    try (InputStream text = manifest.openStream()) {
      String header = new Manifest(text).getMainAttributes().getValue("Service-Component");
      return header == null ? List.of() : List.of(header.split(",", -1));
    }
  }

  private static List<Declaration> declaredIn(InputStream xml)
      throws IOException, SAXException, ParserConfigurationException {
    NodeList classes =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(xml)
            .getElementsByTagName("implementation");
    return IntStream.range(0, classes.getLength())
        .mapToObj(i -> (Element) classes.item(i))
        .map(
            each ->
                new Declaration(
                    each.getAttribute("class"),
                    attributes((Element) each.getParentNode(), "provide", "interface")))
        .toList();
  }

  private static List<String> attributes(Element root, String tag, String name) {
    NodeList elements = root.getElementsByTagName(tag);
    return IntStream.range(0, elements.getLength())
        .mapToObj(i -> ((Element) elements.item(i)).getAttribute(name))
        .toList();
  }
}
