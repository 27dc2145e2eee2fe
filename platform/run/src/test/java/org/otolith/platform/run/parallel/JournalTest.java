package org.otolith.platform.run.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.api.run.Outcome;
import org.otolith.api.run.Packet;

class JournalTest {
  private static final Journal.Heading HEADING = new Journal.Heading("work", 3, new Shard(1, 1));

  @TempDir Path folder;

  @Test
  void keepsEveryWholeEntryWhereverTheFileIsCut() throws IOException {
    Path file = folder.resolve("journal");
    List<Long> ends = new ArrayList<>();
    try (Journal journal = new Journal(file, HEADING)) {
      for (int index : List.of(2, 0, 1)) {
        journal.add(entry(index));
        ends.add(Files.size(file));
      }
    }
    byte[] whole = Files.readAllBytes(file);
    for (int length = 0; length <= whole.length; length++) {
      int cut = length;
      Files.write(file, Arrays.copyOf(whole, cut));
      try (Journal journal = new Journal(file, HEADING)) {
        assertThat(journal).hasSize((int) ends.stream().filter(end -> end <= cut).count());
        IntStream.range(0, 3).forEach(index -> journal.add(entry(index)));
        assertThat(journal)
            .extracting(
                each -> each.value().map(packet -> packet.reader().text()).orElse(each.failure()))
            .containsExactly("value 0", "it failed", "value 2");
      }
    }
  }

  @Test
  void dropsADamagedEntryAndAnotherRunsWork() throws IOException {
    Path file = folder.resolve("journal");
    try (Journal journal = new Journal(file, HEADING)) {
      journal.add(entry(0));
      journal.add(entry(2));
    }
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length - 6] ^= 1;
    try (Journal journal = new Journal(Files.write(file, bytes), HEADING)) {
      assertThat(List.of(journal.has(0), journal.has(2))).containsExactly(true, false);
    }
    try (Journal journal = new Journal(file, new Journal.Heading("other", 3, HEADING.shard()))) {
      assertThat(journal).isEmpty();
    }
  }

  private static Journal.Entry entry(int index) {
    return new Journal.Entry(
        index,
        index == 1
            ? new Outcome<>(Optional.empty(), "it failed")
            : new Outcome<>(Optional.of(Packet.writer().text("value " + index).packet()), ""));
  }
}
