package org.otolith.platform.server;

import com.google.common.io.Closer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import org.otolith.platform.cli.Daemon;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.http.Api;
import org.otolith.platform.server.http.Tokens;
import org.otolith.platform.server.http.WebServer;
import org.otolith.platform.server.plugins.PluginShelf;
import org.otolith.platform.server.queue.Dispatcher;
import org.otolith.platform.server.queue.RunQueue;
import org.otolith.platform.server.store.Disk;
import org.otolith.platform.server.store.RunStore;
import org.otolith.platform.server.store.StoreFolder;
import org.otolith.platform.server.worker.Workers;

/** Puts the server together, and runs it until the process is told to stop. */
public final class Serve implements Daemon {
  @Override
  public void serve(Map<String, String> flags, List<Path> pluginFolders, Consumer<String> say)
      throws IOException, InterruptedException {
    Installation installation = Installation.ofLauncher();
    ServerSettings settings =
        ServerSettings.read(installation.config().resolve("server.properties"), flags);
    Closer parts = Closer.create();
    try (parts) {
      StoreFolder folder = parts.register(StoreFolder.open(settings.store()));
      Tokens tokens = Tokens.of(System.getenv(), folder.token(), say);
      RunStore store = parts.register(RunStore.open(folder));
      Metrics metrics = new Metrics();
      Workers workers = parts.register(new Workers(settings, folder, metrics));
      workers.startSpare();

      List<Path> watched = new ArrayList<>(List.of(installation.plugins()));
      watched.addAll(pluginFolders);
      PluginShelf plugins = parts.register(new PluginShelf(watched, folder, workers, metrics));
      RunQueue queue = new RunQueue(store, settings.queue(), metrics);
      Api api = new Api(settings, tokens, folder, store, queue, plugins, metrics);
      WebServer web = parts.register(new WebServer(settings, api));
      plugins.start();
      parts.register(new Dispatcher(settings, queue, folder, workers, metrics)).start();
      describeProcess(metrics, settings);
      web.start();
      say.accept("Otolith " + Installation.version() + " is serving " + web.address());
      say.accept("Its store is " + settings.store() + ", and it watches " + folder.plugins());
      awaitShutdown(parts);
    }
  }

  private static void describeProcess(Metrics metrics, ServerSettings settings) {
    Runtime runtime = Runtime.getRuntime();
    metrics.gauge("workers", "Runs that may go on at once.", settings::workers);
    metrics.gauge(
        "heap_bytes",
        "Heap in use by the server itself.",
        () -> (double) (runtime.totalMemory() - runtime.freeMemory()));
    metrics.gauge(
        "store_free_bytes",
        "Free space on the store's disk.",
        () -> (double) Disk.free(settings.store()));
  }

  private static void awaitShutdown(Closer parts) throws InterruptedException {
    Thread closing =
        new Thread(
            () -> {
              try {
                parts.close();
              } catch (IOException e) {
                Log.debug("the server did not close cleanly", e);
              }
            });
    Runtime.getRuntime().addShutdownHook(closing);
    new CountDownLatch(1).await();
  }
}
