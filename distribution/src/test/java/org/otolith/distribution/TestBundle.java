package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.otolith.api.plugin.Plugin;
import org.otolith.api.run.Analysis;
import org.otolith.platform.host.Folders;

/** A third party's jar with one service, compiled from a few lines of source. */
public final class TestBundle {
  private static final List<String> PACKAGES =
      List.of(
          "data",
          "event",
          "input",
          "likelihood",
          "math",
          "model",
          "plugin",
          "population",
          "report",
          "result",
          "run");

  private final String name;
  private final Class<? extends Plugin> type;
  private final String members;
  private Class<?> implemented;
  private String version = "1.0.0";
  private String apiRange = "[1,2)";

  /** Starts the bundle {@code com.example.NAME}, whose service has these members. */
  public TestBundle(String name, Class<? extends Plugin> type, String members) {
    this.name = name;
    this.type = type;
    this.implemented = type;
    this.members = members;
  }

  /** Starts a bundle whose service has an id and options, and these further members. */
  public static TestBundle of(
      String name, Class<? extends Plugin> type, String id, String options, String members) {
    String description =
        "public Description description() { return Description.of(\"%s\", \"A test.\"%s); }\n"
            .formatted(id, options.isEmpty() ? "" : ", " + options);
    return new TestBundle(name, type, description + members);
  }

  /** Starts a bundle with a command, whose body sees {@code run} and {@code options}. */
  public static TestBundle analysis(String name, String id, String options, String body) {
    String members =
        """
        public Arguments arguments() { return new Arguments("FILE", "Any file.", true); }
        public RunResult run(Run run, Settings options) {
          try { return work(run, options); }
          catch (IOException e) { throw new UncheckedIOException(e); }
        }
        private RunResult work(Run run, Settings options) throws IOException { %s }
        """;
    return of(name, Analysis.class, id, options, members.formatted(body));
  }

  /** Makes the service implement a subtype of the one that it is registered under. */
  public TestBundle implementing(Class<?> subtype) {
    implemented = subtype;
    return this;
  }

  public TestBundle version(String other) {
    version = other;
    return this;
  }

  /** Sets the versions of the API that the bundle imports. */
  public TestBundle builtFor(String range) {
    apiRange = range;
    return this;
  }

  /** Writes {@code NAME.jar} in a folder, over any that is there. */
  public Path writeTo(Path folder) throws IOException {
    return Files.write(Files.createDirectories(folder).resolve(name + ".jar"), bytes());
  }

  public byte[] bytes() throws IOException {
    Path classes = Files.createTempDirectory("otolith-test-bundle");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes, manifest())) {
      compile(classes);
      for (Path file : Folders.files(classes.resolve("com"))) {
        jar.putNextEntry(new JarEntry("com/example/" + name + "/" + file.getFileName()));
        Files.copy(file, jar);
      }
      jar.putNextEntry(new JarEntry("OSGI-INF/service.xml"));
      jar.write(component().getBytes(StandardCharsets.UTF_8));
    } finally {
      Folders.delete(classes);
    }
    return bytes.toByteArray();
  }

  private void compile(Path classes) throws IOException {
    String source =
        """
        package com.example.%s;
        import java.io.*; import java.nio.file.*; import java.util.*; %s
        public class Service implements %s { %s }
        """
            .formatted(name, packages("import ", ".*;", " "), implemented.getName(), members);
    Path file = Files.writeString(classes.resolve("Service.java"), source);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, messages, messages, "-proc:none", "-d", classes.toString(), file.toString());
    assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
  }

  private Manifest manifest() {
    Manifest manifest = new Manifest();
    Attributes headers = manifest.getMainAttributes();
    headers.putValue("Manifest-Version", "1.0");
    headers.putValue("Bundle-ManifestVersion", "2");
    headers.putValue("Bundle-SymbolicName", "com.example." + name);
    headers.putValue("Bundle-Version", version);
    headers.putValue("Import-Package", packages("", ";version=\"" + apiRange + "\"", ","));
    headers.putValue("Service-Component", "OSGI-INF/service.xml");
    return manifest;
  }

  private String component() {
    return """
    <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="service">
      <service><provide interface="%s"/></service>
      <implementation class="com.example.%s.Service"/>
    </scr:component>
    """
        .formatted(type.getName(), name);
  }

  private static String packages(String before, String after, String between) {
    return PACKAGES.stream()
        .map(each -> before + "org.otolith.api." + each + after)
        .collect(Collectors.joining(between));
  }
}
