package org.otolith.distribution.keys;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otolith.platform.run.RunRequest;
import org.otolith.platform.testkit.TestPlugins;

/** Each key of a command's own file changes its tables, or Otolith says why not. */
class EveryCommandKeyTest {
  @TempDir Path work;

  @Test
  void eachKeyOfPrepare() throws IOException {
    String hints =
        """
        name:TEXT fleet:TEXT = one
        year = 2030
        fish.bin_width = 40 | 60
        fish.lengths = [120, 240]
        fish.ages = [2, 3]
        fish.weight_scale fish.outlier_limit yield.reporting_rate acoustics.area = 2
        fish.above.length acoustics.above = 150 | 210
        growth.years = [2021]
        acoustics.species = bloater
        fish.file = %1$s/fish0.csv
        yield.file = %1$s/yield0.csv
        growth.file = %1$s/radii0.csv
        acoustics.densities = %1$s/densities0.csv
        acoustics.samples = %1$s/stations0.csv
        """;
    records(0, "year,fleet,");
    KeyWalk walk = new KeyWalk(TestPlugins.of(), new TrialValues(hints.formatted(work)));
    for (String heading : List.of("year,fleet,", "")) {
      FileOfACommand file =
          new FileOfACommand(RunRequest.of("prepare", records(1 + heading.length(), heading)));
      walk.walk("records with '" + heading + "'", file, file.options());
    }
    assertThat(walk.failures()).isEmpty();
  }

  /** Writes made-up records, which differ by their number, and returns the file that names them. */
  private Path records(int number, String heading) throws IOException {
    IntFunction<String> head = i -> heading.isEmpty() ? "" : (2021 + i % 2) + ",net,";
    write(
        "fish" + number,
        heading + "sex,length,weight,age",
        48,
        i -> {
          int length = 100 + 4 * i + number;
          double weight = 1e-5 * Math.pow(length, 3) * (i == 20 ? 1.5 : 1 + 0.03 * Math.sin(i));
          Object age = length / 20 == 9 ? "" : 1 + (i + 3 * (i % 3)) / 14;
          return head.apply(i) + (i % 4 < 2 ? "F," : "M,") + length + "," + weight + "," + age;
        });
    write("yield" + number, heading + "yield", 1, i -> head.apply(i) + (1000 + number));
    write(
        "radii" + number,
        heading + "id,capture_length,capture_radius,age,radius",
        24,
        i -> {
          int id = i / 4;
          double last = 2 + 0.15 * id + 0.05 * Math.sin(id + number);
          return head.apply(id)
              + id
              + ","
              + (300 + 20 * id)
              + ","
              + last
              + ","
              + (1 + i % 4)
              + ","
              + last * (1 + i % 4) / 4.5;
        });
    write(
        "densities" + number,
        heading + "x,y,density",
        4,
        i -> head.apply(i) + i + ",0," + (50 + i + number));
    write(
        "stations" + number,
        heading + "x,y,species,length,count",
        12,
        i ->
            head.apply(i)
                + "1,1,"
                + (i % 3 == 0 ? "bloater," : "cisco,")
                + (120 + 15 * i)
                + ","
                + (5 + i + number));
    return Files.writeString(
        work.resolve("prepare" + number + ".yaml"),
        """
        format: 1
        fish: {file: fish%1$d.csv, bin_width: 20}
        yield: {file: yield%1$d.csv}
        growth: {file: radii%1$d.csv}
        acoustics: {densities: densities%1$d.csv, samples: stations%1$d.csv, species: cisco, area: 10}
        """
            .formatted(number));
  }

  private void write(String name, String heading, int rows, IntFunction<String> row)
      throws IOException {
    Files.write(
        work.resolve(name + ".csv"),
        Stream.concat(Stream.of(heading), IntStream.range(0, rows).mapToObj(row)).toList());
  }
}
