package org.otolith.bundles.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.otolith.api.data.Row;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.result.RunResult;

/** Age and length compositions. Those of a sample sum to 1 over both sexes. */
final class Compositions {
  private Compositions() {}

  /** Writes both tables, and returns the key of each sample that has aged fish. */
  static List<AgeLengthKey> prepare(
      List<Fish> fish, Classes classes, Settings settings, RunResult.Builder result) {
    Set<String> sexes = Records.group(fish, Fish::sex).keySet();
    List<Integer> bins = classes.lengthBins(fish);
    List<Integer> ages = classes.ageBins(fish);
    boolean borrow = settings.text("key_gaps").equals("nearest");
    List<AgeLengthKey> keys = new ArrayList<>();
    List<Row> byLength = new ArrayList<>();
    List<Row> byAge = new ArrayList<>();
    List<Row> sizes = new ArrayList<>();
    for (List<Fish> members : Records.group(fish, Fish::sample).values()) {
      Sample sample = members.get(0).sample();
      Row head = Row.of("year", sample.year(), "fleet", sample.fleet());
      byLength.addAll(lengthRows(head, members, sexes, bins, classes));
      AgeLengthKey key = AgeLengthKey.of(sample, members, classes, borrow).withoutYoung(classes);
      boolean lengths = members.stream().anyMatch(Fish::isMeasured);
      double aged =
          count(
              members,
              one ->
                  one.isAged()
                      && one.isMeasured() == lengths
                      && !classes.isTooYoung((int) one.age()));
      if (!key.strata().isEmpty()) {
        keys.add(key);
        byAge.addAll(
            ageRows(head.with("n", aged), key, agedSexes(key, sexes, members, result), ages));
      } else if (!ages.isEmpty()) {
        result.warning(sample + " has no aged fish, and so no age composition");
      }
      sizes.add(
          head.with("fish", Fish.count(members))
              .with("measured", count(members, Fish::isMeasured))
              .with("aged", aged)
              .with("in_key_gaps", key.gaps()));
    }
    warnOfGaps(keys, borrow, result);
    List<Block> blocks = new ArrayList<>();
    write("age", byAge, blocks, result);
    if (!byAge.isEmpty()) {
      result.table(Records.table("age_proportions", "year fleet sex age proportion se", byAge));
    }
    write("length", byLength, blocks, result);
    blocks.add(
        Show.table(
            "The samples.", Records.table("", "year fleet fish measured aged in_key_gaps", sizes)));
    String method =
        "Each year, fleet and sex has its own age-length key, which carries the ages of the fish"
            + " that were aged over to all that were measured.";
    result.section(Show.section("Compositions", method, blocks.toArray(Block[]::new)));
    return keys;
  }

  private static List<Row> ageRows(
      Row head, AgeLengthKey key, Set<String> sexes, List<Integer> ages) {
    List<Row> rows = new ArrayList<>();
    for (String sex : sexes) {
      for (int age : ages) {
        rows.add(
            withSex(head, sex)
                .with("age", age)
                .with("proportion", key.proportion(sex, age))
                .with("se", Math.sqrt(key.variance(sex, age))));
      }
    }
    return rows;
  }

  private static List<Row> lengthRows(
      Row head, List<Fish> fish, Set<String> sexes, List<Integer> bins, Classes classes) {
    List<Fish> measured =
        fish.stream()
            .filter(f -> f.isMeasured() && classes.bin(f.length()) >= bins.get(0))
            .toList();
    if (measured.isEmpty()) {
      return List.of();
    }
    double total = Fish.count(measured);
    int last = bins.get(bins.size() - 1);
    List<Row> rows = new ArrayList<>();
    for (String sex : sexes) {
      Map<Integer, List<Fish>> members =
          Records.group(
              measured.stream().filter(one -> one.sex().equals(sex)).toList(),
              one -> Math.min(last, classes.bin(one.length())));
      for (int bin : bins) {
        rows.add(
            withSex(head, sex)
                .with("length", classes.edge(bin))
                .with("proportion", Fish.count(members.getOrDefault(bin, List.of())) / total)
                .with("n", total));
      }
    }
    return rows;
  }

  /** A sex that was caught but not aged gets no rows, since zeros would say that it was absent. */
  private static Set<String> agedSexes(
      AgeLengthKey key, Set<String> sexes, List<Fish> members, RunResult.Builder result) {
    Set<String> aged = new TreeSet<>(sexes);
    for (List<Fish> ofSex : Records.group(members, Fish::sex).values()) {
      if (ofSex.stream().noneMatch(Fish::isAged)) {
        String sex = ofSex.get(0).sex();
        result.warning(key.sample() + " has no aged " + sex + ", so its ages lack that sex");
        aged.remove(sex);
      }
    }
    return aged;
  }

  private static void warnOfGaps(
      List<AgeLengthKey> keys, boolean borrow, RunResult.Builder result) {
    List<AgeLengthKey> gapped = keys.stream().filter(key -> key.gaps() > 0).toList();
    if (!gapped.isEmpty()) {
      String where =
          gapped.size() == 1 ? gapped.get(0).sample().toString() : gapped.size() + " samples";
      result.warning(
          (where + ": " + Row.format(gapped.stream().mapToDouble(AgeLengthKey::gaps).sum()))
              + " fish are in length classes where none was aged, and "
              + (borrow ? "take the ages of the nearest class" : "are left out of the ages"));
    }
  }

  private static void write(
      String bin, List<Row> rows, List<Block> blocks, RunResult.Builder result) {
    if (rows.isEmpty()) {
      return;
    }
    result.table(Records.table(bin + "_comp", "year fleet sex " + bin + " proportion n", rows));
    boolean oneYear = Records.group(rows, Row::year).size() == 1;
    Axis classes = Axis.of(Show.capitalised(bin)).whole();
    Figure.Builder figure =
        Figure.builder(bin + "-compositions", "The proportion of each sample at each " + bin + ".")
            .x(oneYear ? classes : Axis.years())
            .y(oneYear ? Axis.of("Proportion").including(0) : classes)
            .colour(Axis.of("Proportion").including(0));
    Records.group(rows, row -> row.text("fleet") + (row.has("sex") ? ", " + row.text("sex") : ""))
        .forEach(
            (title, panel) -> {
              double[] bins = Show.column(panel, bin);
              double[] shares = Show.column(panel, "proportion");
              double[] years = Show.column(panel, "year");
              figure
                  .panel(title)
                  .add(oneYear ? Layer.bars(bins, shares) : Layer.tiles(years, bins, shares));
            });
    blocks.add(figure.build());
  }

  private static Row withSex(Row row, String sex) {
    return sex.isEmpty() ? row : row.with("sex", sex);
  }

  private static double count(List<Fish> fish, Predicate<Fish> test) {
    return Fish.count(fish.stream().filter(test).toList());
  }
}
