package org.otolith.platform.server.worker;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.platform.host.Container;
import org.otolith.platform.host.Installation;
import org.otolith.platform.host.Log;
import org.otolith.platform.server.Json;
import org.slf4j.LoggerFactory;

/**
 * A worker process. It takes {@link Order}s on standard input, does one run at a time, and halts
 * when that input closes, as it does however the server ends.
 */
public final class WorkerMain {
  private static final long RELAY_MILLISECONDS = 100;

  private final OutputStream replies = new FileOutputStream(FileDescriptor.out);
  private final BlockingQueue<Consumer<Container>> tasks = new LinkedBlockingQueue<>();

  /** Plugins listen to what is posted here, so it is kept off the thread that watches the input. */
  private final ScheduledExecutorService courier = Executors.newSingleThreadScheduledExecutor();

  private volatile @Nullable Container container;
  private volatile @Nullable AssignedRun assigned;

  private WorkerMain() {}

  /** Takes the folder of plugins. */
  public static void main(String[] args) {
    WorkerMain worker = new WorkerMain();
    InputStream orders = System.in;
    System.setIn(InputStream.nullInputStream());
    System.setOut(System.err);
    new Thread(() -> worker.listen(orders), "orders").start();
    try {
      worker.work(Path.of(args[0]));
    } catch (InterruptedException | RuntimeException | Error e) {
      LoggerFactory.getLogger(WorkerMain.class).error("a worker failed", e);
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private void work(Path plugins) throws InterruptedException {
    Container started = Container.startWithOnly(Installation.ofLauncher(), plugins);
    container = started;
    Future<?> unused =
        courier.scheduleWithFixedDelay(
            () -> withRun(AssignedRun::relay), 0, RELAY_MILLISECONDS, TimeUnit.MILLISECONDS);
    while (true) {
      Consumer<Container> task = tasks.take();
      started.rescan();
      task.accept(started);
    }
  }

  private void listen(InputStream orders) {
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(orders, StandardCharsets.UTF_8))) {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        obey(Json.MAPPER.readValue(line, Order.class));
      }
    } catch (IOException e) {
      Log.debug("the server has gone", e);
    } finally {
      halt();
    }
  }

  private void obey(Order order) {
    switch (order.kind()) {
      case DESCRIBE ->
          tasks.add(
              plugins -> reply(new Reply(List.of(), null, false, InstalledServices.of(plugins))));
      case RUN -> {
        AssignedRun next = new AssignedRun(Objects.requireNonNull(order.run()), this::reply);
        assigned = next;
        tasks.add(next::run);
      }
      case CANCEL -> withRun(current -> courier.execute(current::cancel));
      case SWAP -> withRun(current -> current.swap(Objects.requireNonNull(order.likelihood())));
    }
  }

  private void withRun(Consumer<AssignedRun> action) {
    AssignedRun current = assigned;
    if (current != null) {
      action.accept(current);
    }
  }

  private synchronized void reply(Reply reply) {
    try {
      replies.write((Json.text(reply) + "\n").getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      halt();
    }
  }

  /** Shutdown hooks are not run, since a plugin's might never end. */
  private void halt() {
    try {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
      Container started = container;
      if (started != null) {
        Thread tidying = new Thread(started::abandon);
        tidying.start();
        Uninterruptibles.joinUninterruptibly(tidying, Duration.ofMillis(200));
      }
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
