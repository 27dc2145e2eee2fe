package org.otolith.platform.run;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.otolith.api.run.Packet;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;
import org.otolith.platform.input.settings.Mirror;

/**
 * A zip file of all that another machine needs to do a run's replicates: the platform and its
 * libraries, the run's bundles, its input files and its request.
 */
final class Parcel {
  private static final String INPUTS = "inputs";
  private static final String ORDER = "order";

  /**
   * What an unpacked parcel asks for.
   *
   * @param request with its files in the mirror
   * @param count how many replicates the sender's plan had
   */
  record Order(RunRequest request, Mirror mirror, int count) {}

  private Parcel() {}

  static void pack(Path zip, RunRequest request, int count, List<Path> bundles, List<Path> inputs)
      throws IOException {
    Installation installation = Installation.ofLauncher();
    Map<String, Path> files = new TreeMap<>();
    for (Path jar : Folders.list(installation.home().resolve("lib"))) {
      files.put("lib/" + jar.getFileName(), jar);
    }
    for (Path file : Folders.list(installation.config())) {
      files.put("config/" + file.getFileName(), file);
    }
    for (int i = 0; i < bundles.size(); i++) {
      // The number keeps their order, which settles who has an id.
      files.put("bundles/" + (10_000 + i) + "-" + bundles.get(i).getFileName(), bundles.get(i));
    }
    inputs.forEach(file -> files.put(INPUTS + "/" + Mirror.nameOf(file), file));
    files.values().removeIf(file -> !Files.isRegularFile(file));
    try (ZipOutputStream out =
        new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      out.setLevel(1);
      for (Map.Entry<String, Path> file : files.entrySet()) {
        out.putNextEntry(new ZipEntry(file.getKey()));
        Files.copy(file.getValue(), out);
      }
      out.putNextEntry(new ZipEntry(ORDER));
      out.write(order(request, count).bytes());
    }
  }

  /** Reads the order in the folder that a parcel was unpacked into. */
  static Order orderIn(Path folder) throws IOException {
    Packet.Reader in = Packet.of(Files.readAllBytes(folder.resolve(ORDER))).reader();
    Mirror mirror = new Mirror(folder.toAbsolutePath().resolve(INPUTS), in.text());
    UnaryOperator<String> copy = file -> mirror.copyOf(Path.of(file)).toString();
    String command = in.text();
    List<String> files = texts(in).stream().map(copy).toList();
    Map<String, String> options = new TreeMap<>();
    texts(in).forEach(name -> options.put(name, in.text()));
    RunRequest request =
        new RunRequest(
            command,
            files,
            options,
            texts(in).stream().map(copy).findAny().orElse(null),
            texts(in).stream().findAny().orElse(null),
            texts(in).stream().findAny().orElse(null),
            texts(in),
            Long.parseLong(in.text()),
            1,
            folder.resolve("unused").resolve("results").toString());
    return new Order(request, mirror, in.integer());
  }

  private static Packet order(RunRequest request, int count) {
    Packet.Writer out = Packet.writer().text(Mirror.nameOf(Path.of(""))).text(request.command());
    texts(out, request.files());
    texts(out, request.options().keySet());
    request.options().values().forEach(out::text);
    texts(out, Stream.ofNullable(request.data()).toList());
    texts(out, Stream.ofNullable(request.likelihood()).toList());
    texts(out, Stream.ofNullable(request.weighting()).toList());
    texts(out, request.sets());
    return out.text(Long.toString(request.seed())).integer(count).packet();
  }

  private static void texts(Packet.Writer out, Collection<String> texts) {
    out.integer(texts.size());
    texts.forEach(out::text);
  }

  private static List<String> texts(Packet.Reader in) {
    return IntStream.range(0, in.integer()).mapToObj(i -> in.text()).toList();
  }
}
