package org.otolith.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.ReplicatedAnalysis;

/** What the platform does for any analysis with replicates, here a third party's. */
class ReplicatesTest {
  /**
   * Notes each replicate that it does in a file. The third fails, and the fifth waits at a gate.
   */
  private static final String MEMBERS =
      """
      public Arguments arguments() { return new Arguments("FILE", "Any file.", false); }
      public Replicates plan(Run run, Settings options) {
        Path file = run.arguments().get(0);
        return new Replicates() {
          public int count() { return 7; }
          public Packet compute(int index) {
            try {
              Files.writeString(file.resolveSibling("begun"), index + " ",
                  StandardOpenOption.CREATE, StandardOpenOption.APPEND);
              while (index == 4 && Files.exists(file.resolveSibling("gate"))) { Thread.sleep(20); }
            } catch (IOException | InterruptedException e) { throw new IllegalStateException(e); }
            if (index == 2) { throw new ArithmeticException("no fish"); }
            return Packet.writer().number(run.random("dice", index).nextDouble()).packet();
          }
          public RunResult summarise(Iterable<Outcome<Packet>> outcomes) {
            List<Object> all = new ArrayList<>();
            outcomes.forEach(each -> all.add(
                each.value().map(packet -> "" + packet.reader().number()).orElse("failed")));
            return RunResult.builder("Dice").value("dice", all).build();
          }
        };
      }
      """;

  @TempDir static Path plugins;
  @TempDir Path folder;

  @BeforeAll
  static void compile() throws IOException {
    TestBundle.of("dice", Analysis.class, "dice", "", MEMBERS)
        .implementing(ReplicatedAnalysis.class)
        .writeTo(plugins);
  }

  @Test
  void carriesOnAfterBeingKilled() throws Exception {
    Results whole = results("whole", "--threads", 3);
    assertThat(whole.json().get("dice")).hasSize(7).doesNotHaveDuplicates();
    assertThat(whole.json().get("dice").get(2).asText()).isEqualTo("failed");
    assertThat(whole.warnings())
        .singleElement()
        .asString()
        .contains("Replicate 3 failed", "no fish");

    Path begun = folder.resolve("begun");
    Files.writeString(begun, "");
    Files.createFile(folder.resolve("gate"));
    Process process =
        Launcher.command(folder, words("resumed", "--threads", 1))
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
    try {
      while (process.isAlive() && !Files.readString(begun).contains("4")) {
        Thread.sleep(20);
      }
    } finally {
      process.destroyForcibly().waitFor();
    }
    Files.delete(folder.resolve("gate"));
    assertThat(folder.resolve("resumed")).doesNotExist();
    Results resumed = results("resumed", "--threads", 1);

    assertThat(begun).hasContent("0 1 2 3 4 4 5 6 ");
    assertThat(resumed.json()).isEqualTo(whole.json());
  }

  @Test
  void shardsMergeToTheWhole() throws IOException {
    Path shards = folder.resolve("shards");
    results("shards", "--shard", "3/3");
    results("shards", "--shard", "1/3");
    assertThat(run("merged", "--merge", shards).assertStatus(2).err())
        .contains("2 of the 7", "again: 2/3");
    results("shards", "--shard", "2/3");
    assertThat(run("merged", "--merge", shards, "--seed", 2).assertStatus(2).err())
        .contains("a shard of other work");
    Results merged = results("merged", "--merge", shards);

    assertThat(Files.readString(folder.resolve("begun")).split(" ")).hasSize(7);
    assertThat(merged.json()).isEqualTo(results("whole").json());
  }

  @Test
  void refusesFlagsThatMakeNoSense() throws IOException {
    assertThat(run("out", "--shard", "0/3").assertStatus(2).err()).contains("I from 1 to N");
    assertThat(run("out", "--merge", folder.resolve("none")).assertStatus(2).err())
        .contains("no finished shard");
    assertThat(run("out", "--spark", "cluster").assertStatus(2).err())
        .contains("spark://HOST:PORT");
    assertThat(folder.resolve("begun")).doesNotExist();
  }

  private Results results(String out, Object... flags) throws IOException {
    run(out, flags).assertStatus(0);
    return new Results(folder.resolve(out));
  }

  private Execution run(String out, Object... flags) throws IOException {
    return Product.run(words(out, flags));
  }

  private Object[] words(String out, Object... flags) throws IOException {
    Path input = Files.writeString(folder.resolve("input.yaml"), "format: 1\n");
    return Stream.concat(
            Stream.of("dice", input, "--plugins", plugins, "--out", folder.resolve(out)),
            Stream.of(flags))
        .toArray();
  }
}
