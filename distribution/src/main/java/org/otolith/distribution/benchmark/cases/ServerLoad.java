package org.otolith.distribution.benchmark.cases;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.otolith.distribution.benchmark.Bench;
import org.otolith.distribution.benchmark.Case;
import org.otolith.distribution.benchmark.LocalServer;
import org.otolith.distribution.benchmark.Usage;

/** A server from a cold start. {@code --scale} shrinks the number of fits. */
public final class ServerLoad implements Case {
  private static final String STOCK = Whitefish.STOCK;
  private static final int PEER_RUNS = 5;
  private static final int FITS = 200;
  private static final int CLIENTS = 20;
  private static final long POLL_MILLISECONDS = 250;

  private final Queue<Double> statusSeconds = new ConcurrentLinkedQueue<>();

  @Override
  public String summary() {
    return "200 catch-at-age fits from 20 clients. Aim: half of TMB's CPU time, status in 100 ms.";
  }

  @Override
  public void run(Bench bench) throws IOException, InterruptedException {
    Map<String, byte[]> files =
        LocalServer.stock(bench.example("whitefish/sca.yaml"), bench.shared(STOCK));
    double expected =
        bench.json(bench.shared(STOCK + "/expected.json")).requiredAt("/sca/objective").asDouble();
    int fits = bench.scaled(FITS);
    Usage peer = peer(bench);
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (LocalServer server =
        new LocalServer(LocalServer.command(bench.scratch("store")), bench.scratch("log"))) {
      bench.print("starting the server", Usage.ofCpu(cpu(server)));
      Callable<Double> fit = () -> fit(server, files);
      for (String round : List.of("first", "next")) {
        statusSeconds.clear();
        double cpu = cpu(server);
        long start = System.nanoTime();
        for (Future<Double> objective : clients.invokeAll(Collections.nCopies(fits, fit))) {
          bench.requireAgreement(objective.get(), expected, 1e-4);
        }
        double wall = (System.nanoTime() - start) / 1e9;
        bench.compare(
            "each of the " + round + " " + fits + " fits, with reports",
            new Usage(wall / fits, (cpu(server) - cpu) / fits, Double.NaN),
            "TMB's fit and standard errors",
            peer);
        for (int percentile : List.of(50, 99)) {
          double seconds = Quantiles.percentiles().index(percentile).compute(statusSeconds);
          bench.print(
              "  status, percentile " + percentile + " of " + statusSeconds.size(),
              new Usage(seconds, Double.NaN, Double.NaN));
        }
      }
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } finally {
      clients.shutdownNow();
    }
  }

  /** Returns TMB's time by its own clock, which leaves out starting R and reading the data. */
  private static Usage peer(Bench bench) throws IOException, InterruptedException {
    List<Usage> runs = new ArrayList<>();
    for (int i = 0; i < PEER_RUNS; i++) {
      bench.once(new Whitefish(bench, "sca").peer());
      JsonNode clock = bench.json(bench.scratch("peer.json")).required("cpu_seconds");
      runs.add(
          Usage.ofCpu(
              clock.required("fit").asDouble() + clock.required("standard_errors").asDouble()));
    }
    return Usage.typical(runs);
  }

  /** Submits a fit, asks after it until it ends, and returns the objective in its results. */
  private double fit(LocalServer server, Map<String, byte[]> files)
      throws IOException, InterruptedException {
    String run = server.submit(files);
    JsonNode status;
    do {
      Thread.sleep(POLL_MILLISECONDS);
      long start = System.nanoTime();
      LocalServer.Answer answer = server.get(run);
      statusSeconds.add((System.nanoTime() - start) / 1e9);
      status = answer.expect(200).json();
    } while (!status.has("exit_status"));
    JsonNode result = server.get(run + "/result").expect(200).json();
    return result.path("converged").asBoolean() ? result.path("objective").asDouble() : Double.NaN;
  }

  /** Returns the processor time of the server and all its workers, compilers included. */
  private static double cpu(LocalServer server) {
    return Stream.concat(Stream.of(server.process()), server.process().descendants())
        .mapToDouble(process -> process.info().totalCpuDuration().orElseThrow().toNanos() / 1e9)
        .sum();
  }
}
