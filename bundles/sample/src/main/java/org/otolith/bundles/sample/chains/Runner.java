package org.otolith.bundles.sample.chains;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.otolith.api.event.Event;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Run;
import org.otolith.api.sampling.Posterior;
import org.otolith.api.sampling.Sampler;
import org.otolith.api.sampling.Target;
import org.otolith.api.sampling.Transition;

/**
 * Takes chains through rounds: the windows of warm-up, and then batches of draws. A round's random
 * numbers depend only on the chain and the round, and the state is saved after each, so neither
 * threads nor interruptions change the draws.
 */
public final class Runner implements Closeable {
  private static final int FORMAT = 1;
  private static final int DRAWS_IN_ROUND = 100;

  private final Run run;
  private final String label;
  private final Plan plan;
  private final Posterior posterior;
  private final Sampler.Chains chains;
  private final Path folder;
  private final DrawStore store;
  private int rounds;
  private int draws;

  /** Sets the chains up, or takes them up where an interrupted run left them. */
  public Runner(Run run, String label, Plan plan, Posterior posterior) throws IOException {
    this.run = run;
    this.label = label;
    this.plan = plan;
    this.posterior = posterior;
    List<Target> targets = Stream.generate(posterior::target).limit(plan.chains()).toList();
    chains =
        plan.sampler()
            .create(plan.settings(), targets, posterior.start(), plan.warmUp() * plan.thin());
    String name = label.replaceAll("\\W", "_") + "-" + Integer.toHexString(label.hashCode());
    folder = Files.createDirectories(run.checkpoints().resolve("chains-" + name));
    store = new DrawStore(folder.resolve("draws"), plan.chains(), posterior.unknowns().size());
    if (Files.exists(folder.resolve("state"))) {
      restore();
    }
  }

  public DrawStore store() {
    return store;
  }

  /** Runs each chain until it has some draws, and works the model out at just those. */
  public Variables extendTo(int wanted) throws IOException {
    // Inside one task, the rounds report no progress of their own.
    requireAll(
        run.parallel(label + " to " + wanted + " draws a chain", 1, only -> advanceTo(wanted)));
    return new Variables(folder.resolve("variables"), posterior, store, wanted, run.events());
  }

  @Override
  public void close() throws IOException {
    store.close();
  }

  private int advanceTo(int wanted) {
    List<Integer> windows = chains.windows();
    long warmedUp = windows.stream().limit(rounds).mapToLong(Integer::longValue).sum();
    Progress progress =
        new Progress(
            plan.chains() * (warmedUp / plan.thin() + draws),
            (long) plan.chains() * (plan.warmUp() + wanted));
    while (rounds < windows.size()) {
      int steps = windows.get(rounds);
      inEachChain(
          (chain, random) -> {
            for (int step = 1; step <= steps; step++) {
              chains.advance(chain, random);
              if (step % plan.thin() == 0) {
                progress.count();
              }
            }
          });
      chains.adapt();
      endRound();
    }
    while (draws < wanted) {
      int end = Math.min(wanted, draws + DRAWS_IN_ROUND);
      inEachChain(
          (chain, random) -> {
            for (int draw = draws; draw < end; draw++) {
              store.write(chain, draw, draw(chain, random));
              progress.count();
            }
          });
      draws = end;
      endRound();
    }
    return draws;
  }

  private Transition draw(int chain, RandomGenerator random) {
    Transition all = chains.advance(chain, random);
    for (int step = 2; step <= plan.thin(); step++) {
      Transition next = chains.advance(chain, random);
      all =
          new Transition(
              next.position(),
              next.logDensity(),
              all.acceptance() + (next.acceptance() - all.acceptance()) / step,
              all.evaluations() + next.evaluations(),
              all.divergent() || next.divergent(),
              all.truncated() || next.truncated());
    }
    return all;
  }

  private void inEachChain(BiConsumer<Integer, RandomGenerator> work) {
    requireAll(
        run.parallel(
            label,
            plan.chains(),
            chain -> {
              work.accept(chain, run.random(label + ", chain " + chain, rounds));
              return chain;
            }));
  }

  private static void requireAll(List<Outcome<Integer>> outcomes) {
    for (Outcome<Integer> outcome : outcomes) {
      if (outcome.value().isEmpty()) {
        throw new IllegalStateException(outcome.failure());
      }
    }
  }

  private void endRound() {
    rounds++;
    Path fresh = folder.resolve("state.new");
    try {
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(fresh)))) {
        out.writeInt(FORMAT);
        out.writeInt(rounds);
        out.writeInt(draws);
        chains.save(out);
      }
      Files.move(fresh, folder.resolve("state"), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A state that is of another format, or ahead of the draws on disk, is left for a new start. */
  private void restore() throws IOException {
    byte[] state = Files.readAllBytes(folder.resolve("state"));
    DataInput in = new DataInputStream(new ByteArrayInputStream(state));
    if (state.length > 3 * Integer.BYTES && in.readInt() == FORMAT) {
      int savedRounds = in.readInt();
      int savedDraws = in.readInt();
      if (savedDraws <= store.capacity()) {
        rounds = savedRounds;
        draws = savedDraws;
        chains.restore(in);
      }
    }
  }

  /** Counts draws over all chains, those of warm-up included. */
  private final class Progress {
    private static final int POSTS = 1000;

    private final long total;
    private long done;

    Progress(long done, long total) {
      this.done = done;
      this.total = total;
    }

    synchronized void count() {
      run.events().checkCancelled();
      if (++done % (1 + total / POSTS) == 0) {
        run.events().post(new Event.Progress(label + ", draws with warm-up", done, total));
      }
    }
  }
}
