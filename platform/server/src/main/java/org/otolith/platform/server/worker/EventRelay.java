package org.otolith.platform.server.worker;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.otolith.api.event.Event;
import org.otolith.platform.server.Json;

/**
 * Gathers a run's events as JSON. Of each type the first few hundred are kept, and then ever fewer,
 * so that a study of a million fits leaves a few thousand.
 */
final class EventRelay implements Consumer<Event> {
  private static final int UNTHINNED = 500;
  private static final long LEAST_GAP = TimeUnit.MILLISECONDS.toNanos(200);
  private static final int LONGEST_TEXT = 2000;

  private static final class Tally {
    long count;
    long lastKept;
  }

  private final long start = System.nanoTime();
  private final Map<Class<?>, Tally> tallies = new HashMap<>();
  private final List<String> gathered = new ArrayList<>();
  private @Nullable Event skippedProgress;
  private boolean over;

  @Override
  public synchronized void accept(Event event) {
    long elapsed = System.nanoTime() - start;
    Tally tally = tallies.computeIfAbsent(event.getClass(), type -> new Tally());
    boolean kept =
        ++tally.count <= UNTHINNED
            || elapsed - tally.lastKept >= Math.max(LEAST_GAP, elapsed / UNTHINNED);
    if (kept && !over) {
      tally.lastKept = elapsed;
      toJson(event).map(Json::text).ifPresent(gathered::add);
    }
    if (event instanceof Event.Progress) {
      skippedProgress = kept ? null : event;
    }
  }

  synchronized List<String> drain() {
    List<String> events = List.copyOf(gathered);
    gathered.clear();
    return events;
  }

  /** Returns what is left, with the final count of any task, and gathers no more. */
  synchronized List<String> last() {
    over = true;
    if (skippedProgress != null) {
      toJson(skippedProgress).map(Json::text).ifPresent(gathered::add);
    }
    return drain();
  }

  private static Optional<ObjectNode> toJson(Event event) {
    ObjectNode json = Json.object();
    if (event instanceof Event.Iteration step) {
      json.put("type", "iteration").put("fit", cut(step.fit())).put("iteration", step.iteration());
      json.put("objective", finite(step.objective()))
          .put("max_gradient", finite(step.maxGradient()));
    } else if (event instanceof Event.Progress progress) {
      json.put("type", "progress").put("task", cut(progress.task()));
      json.put("done", progress.done()).put("total", progress.total());
    } else if (event instanceof Event.Warning warning) {
      json.put("type", "warning").put("message", cut(warning.message()));
    } else if (event instanceof Event.FitConverged fit) {
      json.put("type", "converged")
          .put("fit", cut(fit.fit()))
          .put("objective", finite(fit.objective()));
    } else if (event instanceof Event.WeightsRevised revised) {
      json.put("type", "reweighted").put("fit", cut(revised.fit()));
      json.put("series", cut(revised.series().path()));
    } else if (event instanceof Event.LikelihoodSwapped swap) {
      json.put("type", "swapped")
          .put("fit", cut(swap.fit()))
          .put("likelihood", cut(swap.likelihood()));
    }
    return json.isEmpty() ? Optional.empty() : Optional.of(json);
  }

  private static String cut(String text) {
    return Ascii.truncate(text, LONGEST_TEXT, "...");
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
