package org.otolith.platform.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Folders;
import org.otolith.platform.host.Installation;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code otolith serve}. */
final class ServeCommand implements Command {
  static final String NAME = "serve";

  private record Setting(String name, String label, String help) {}

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String summary() {
    return "Does runs for a team, through an HTTP API and a web page.";
  }

  @Override
  public void declare(CommandSpec spec) {
    for (Setting setting : settings()) {
      Class<?> type = setting.label().equals("DIR") ? File.class : String.class;
      Grammar.offer(
          spec, Grammar.valued("--" + setting.name(), setting.label(), type, setting.help()));
    }
    spec.usageMessage()
        .footer(
            "%nThe defaults are in config/server.properties. The token is OTOLITH_TOKEN, or else one that",
            "the server makes and keeps in its store. OTOLITH_ADMIN_TOKEN allows plugins to be uploaded.");
  }

  @Override
  public int execute(ParseResult arguments, Invocation invocation) {
    Map<String, String> flags = new HashMap<>();
    for (Setting setting : settings()) {
      OptionSpec flag = arguments.matchedOption("--" + setting.name());
      if (flag != null) {
        flags.put(setting.name(), flag.originalStringValues().get(0));
      }
    }
    List<Path> plugins =
        arguments.matchedOptionValue(Grammar.PLUGINS, List.<File>of()).stream()
            .map(File::toPath)
            .toList();
    Container.requireFolders(plugins);
    try {
      daemon().serve(flags, plugins, invocation.terminal()::say);
      return ExitStatus.DONE;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return ExitStatus.CANCELLED;
    }
  }

  private static List<Setting> settings() {
    return List.of(
        new Setting("port", "N", "The port to listen on; 0 for any that is free."),
        new Setting("store", "DIR", "The folder for runs, their index and added plugins."),
        new Setting("host", "ADDRESS", "The address to listen on. Default: loopback only."),
        new Setting("public-url", "URL", "The address that users type, behind a proxy."),
        new Setting("workers", "N", "How many runs go on at once."),
        new Setting("queue", "N", "How many runs may wait."),
        new Setting("time-limit", "SECONDS", "The longest that a run may take."),
        new Setting("memory", "MB", "The most heap that a run may use."),
        new Setting("max-upload", "MB", "The most that a request may hold, packed or not."),
        new Setting("max-output", "MB", "The most that a run may write."));
  }

  private static Daemon daemon() throws IOException {
    Path folder = Installation.ofLauncher().home().resolve("lib/server");
    List<URL> jars = new ArrayList<>();
    for (Path jar : Folders.list(folder)) {
      jars.add(jar.toUri().toURL());
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), Daemon.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    return ServiceLoader.load(Daemon.class, loader)
        .findFirst()
        .orElseThrow(() -> new IOException("the server is not installed in " + folder));
  }
}
