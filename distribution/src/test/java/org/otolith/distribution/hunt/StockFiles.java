package org.otolith.distribution.hunt;

import static org.otolith.distribution.hunt.TrueStock.SURVEY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Observes a true stock with error, and writes its tables as an agency might keep them. */
final class StockFiles {
  static final int FIRST_YEAR = 1995;
  private static final List<String> FLEETS = List.of("trawl", "longline", "survey");
  private static final List<String> SEXES = List.of("female", "male");

  /** A unit's name, and the kg or the fish in it. */
  private record Measure(String name, double size, boolean weighs) {}

  private static final Measure KG = new Measure("kg", 1, true);
  private static final Measure GRAM = new Measure("g", 1e-3, true);
  private static final Measure POUND = new Measure("lb", 0.45359237, true);
  private static final Measure TONNE = new Measure("tonnes", 1e3, true);
  private static final List<Measure> COUNTS =
      List.of(new Measure("fish", 1, false), new Measure("'000", 1e3, false));
  private static final List<Measure> MASSES =
      List.of(KG, TONNE, TONNE, POUND, new Measure("1000 t", 1e6, true));

  private final TrueStock stock;
  private final SplittableRandom random;
  private final Map<String, List<String>> tables = new TreeMap<>();
  private final List<String> flags = new ArrayList<>();
  private final Measure fishUnit;
  private final Measure[] catchUnits = new Measure[2];
  private final Set<Integer> unknown = new HashSet<>();
  private final int plusGroup;

  StockFiles(TrueStock stock, SplittableRandom random) {
    this.stock = stock;
    this.random = random;
    fishUnit = pick(List.of(KG, KG, KG, GRAM, POUND));
    catchUnits[0] = pick(has(Quirk.CATCH_IN_NUMBERS) || has(Quirk.VALUES_BY_AGE) ? COUNTS : MASSES);
    catchUnits[1] =
        has(Quirk.MIXED_UNITS) ? pick(catchUnits[0].weighs ? COUNTS : MASSES) : catchUnits[0];
    plusGroup = stock.ages - 1 - (has(Quirk.EARLY_PLUS_GROUP) ? 2 : 0);
    if (has(Quirk.LATE_CATCHES)) {
      IntStream.range(0, random.nextInt(2, 7)).forEach(unknown::add);
    }
    if (has(Quirk.LOST_CATCHES)) {
      int from = random.nextInt(3, stock.years - 5);
      IntStream.range(from, from + random.nextInt(1, 4)).forEach(unknown::add);
    }
    if (has(Quirk.LAST_CATCH_AWAITED)) {
      unknown.add(stock.years - 1);
    }
    biology();
    for (int fishery = 0; fishery < (has(Quirk.SECOND_FLEET) ? 2 : 1); fishery++) {
      fishery(fishery);
    }
    if (!has(Quirk.EFFORT_FOR_SURVEY)) {
      survey();
    }
  }

  void write(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, List<String>> table : tables.entrySet()) {
      Files.write(folder.resolve(table.getKey() + ".csv"), table.getValue());
    }
  }

  /** Returns what the user tells {@code init} about units. */
  List<String> flags() {
    return flags;
  }

  /** Returns the kg in the unit that the user would take unlabelled results to be in. */
  double presumedUnit() {
    return catchUnits[0].size * (catchUnits[0].weighs ? 1 : fishUnit.size);
  }

  private void biology() {
    boolean m = !has(Quirk.NO_NATURAL_MORTALITY);
    boolean other = has(Quirk.CATCH_WEIGHT_IN_OTHER_UNIT);
    String weight = stated("weight", "--weight-unit", fishUnit.name);
    for (int sex = 0; sex < (has(Quirk.TWO_SEXES) ? 2 : 1); sex++) {
      for (int a = 0; a < stock.ages; a++) {
        double value = stock.weight[sex][a] / fishUnit.size;
        add(
            "biology",
            "sex,age," + weight + ",maturity" + (m ? ",m" : "") + (other ? ",catch_weight" : ""),
            has(Quirk.TWO_SEXES) ? SEXES.get(sex) : "",
            stock.firstAge + a,
            value,
            stock.maturity[a]
                + (m ? "," + stock.m[a] : "")
                + (other ? "," + value * (fishUnit.equals(GRAM) ? 1e-3 : 1e3) : ""));
      }
    }
  }

  private void fishery(int fleet) {
    Measure unit = catchUnits[fleet];
    String name = FLEETS.get(fleet);
    boolean column =
        has(Quirk.MIXED_UNITS) && !has(Quirk.UNITS_AS_FLAGS) && !has(Quirk.UNITS_UNSTATED);
    String heading =
        column ? "unit,catch" : stated("catch", "--catch-unit", name + "=" + unit.name);
    String header = "year,fleet,sex,age," + heading;
    String prefix = column ? unit.name + "," : "";
    List<Integer> sexes = has(Quirk.MALES_ONLY_FISHERY) ? List.of(1) : List.of(0, 1);
    String sex = sexes.size() == 1 ? "male" : "";
    double sd =
        has(Quirk.VALUES_BY_AGE) ? random.nextDouble(0.1, 0.3) : random.nextDouble(0.01, 0.06);
    double catchability = 1e-3;
    int sampledFrom = has(Quirk.LATE_SAMPLES) ? stock.years / 2 : 0;
    int size = random.nextInt(60, 400);
    for (int y = 0; y < stock.years; y++) {
      boolean fished = stock.intensity[fleet][y] > 0;
      boolean lost = unknown.contains(y) && (fleet == 0 || y == stock.years - 1);
      catchability *= Math.exp(0.01 + 0.07 * random.nextGaussian());
      if (lost ? has(Quirk.UNKNOWN_MARKED) : fished || !has(Quirk.ZEROS_LEFT_OUT)) {
        for (Map.Entry<String, Double> each : amounts(fleet, y, sexes, unit.weighs).entrySet()) {
          Object value = lost ? "NA" : each.getValue() / unit.size * noise(sd);
          add("catch", header, FIRST_YEAR + y, name, sex, each.getKey(), prefix + value);
        }
      }
      if (fished && !lost && has(Quirk.EFFORT_FOR_SURVEY)) {
        add(
            "effort",
            "year,fleet,effort",
            FIRST_YEAR + y,
            name,
            stock.intensity[fleet][y] / catchability * noise(0.1));
      }
      if (fished && y >= sampledFrom && (!lost || y % 2 == 0)) {
        sample(fleet, y, sexes, size);
      }
    }
  }

  private void survey() {
    boolean weighs = !has(Quirk.VALUES_BY_AGE) && random.nextBoolean();
    String heading = stated("value", "--index-unit", weighs ? "kg per tow" : "fish per tow");
    double cv = random.nextDouble(0.1, 0.4);
    double catchability = Math.pow(10, random.nextDouble(-7, 0));
    List<Integer> sexes = has(Quirk.ONE_SEX_SURVEY) ? List.of(random.nextInt(2)) : List.of(0, 1);
    String sex = sexes.size() == 1 ? SEXES.get(sexes.get(0)) : "";
    int size = random.nextInt(60, 300);
    int from = has(Quirk.LATE_SURVEY) ? random.nextInt(3, stock.years / 2) : 0;
    for (int y = from; y < stock.years; y++) {
      if (has(Quirk.SURVEY_GAPS) && y < stock.years - 1 && random.nextDouble() < 0.35) {
        continue;
      }
      for (Map.Entry<String, Double> each : amounts(SURVEY, y, sexes, weighs).entrySet()) {
        double value = catchability * each.getValue() * noise(cv);
        add(
            "index",
            "year,fleet,sex,age," + heading + (has(Quirk.NO_CV) ? "" : ",cv"),
            FIRST_YEAR + y,
            "survey",
            sex,
            each.getKey(),
            value + (has(Quirk.NO_CV) ? "" : "," + cv));
      }
      if (!has(Quirk.UNSAMPLED_SURVEY) && (!has(Quirk.LATE_SAMPLES) || y >= stock.years / 2)) {
        sample(SURVEY, y, sexes, size);
      }
    }
  }

  /** Returns what a fleet takes in a year: by the label of its age, or in all under no label. */
  private Map<String, Double> amounts(int fleet, int year, List<Integer> sexes, boolean weighed) {
    Map<String, Double> amounts = new TreeMap<>();
    for (int sex : sexes) {
      for (int a = 0; a < stock.ages; a++) {
        double amount = stock.taken(fleet, year, sex, a) * (weighed ? stock.weight[sex][a] : 1);
        amounts.merge(has(Quirk.VALUES_BY_AGE) ? age(a, plusGroup) : "", amount, Double::sum);
      }
    }
    return amounts;
  }

  /** Draws fish one by one, from shares that are themselves noisy, as clustered samples' are. */
  private void sample(int fleet, int year, List<Integer> sexes, int size) {
    if (has(Quirk.VALUES_BY_AGE)
        || has(Quirk.NO_SAMPLES)
        || (has(Quirk.SAMPLE_GAPS) && random.nextDouble() < 0.4)) {
      return;
    }
    boolean earlier = has(Quirk.CHANGING_BINS) && year < stock.years / 2;
    boolean lengths = has(Quirk.LENGTHS_FOR_AGES);
    int oldest = plusGroup - (earlier ? Math.min(2, plusGroup - 2) : 0);
    int[] edges = edges(earlier);
    double[] cumulative = new double[sexes.size() * stock.ages];
    Map<String, Integer> counts = new TreeMap<>();
    double sum = 0;
    for (int i = 0; i < cumulative.length; i++) {
      int sex = sexes.get(i / stock.ages);
      sum += stock.taken(fleet, year, sex, i % stock.ages) * noise(0.15);
      cumulative[i] = sum;
      Stream<String> bins =
          lengths
              ? IntStream.of(edges).mapToObj(String::valueOf)
              : Stream.of(age(i % stock.ages, oldest));
      bins.forEach(bin -> counts.put(sexOfSample(sex) + "," + bin, 0));
    }
    for (int fish = 0; fish < size; fish++) {
      int i = Math.abs(Arrays.binarySearch(cumulative, random.nextDouble(sum)) + 1);
      int sex = sexes.get(i / stock.ages);
      double length = stock.length[sex][i % stock.ages] * (1 + 0.09 * random.nextGaussian());
      int edge = IntStream.of(edges).filter(each -> each <= length).max().orElse(edges[0]);
      counts.merge(
          sexOfSample(sex) + "," + (lengths ? String.valueOf(edge) : age(i % stock.ages, oldest)),
          1,
          Integer::sum);
    }
    String bin = lengths ? "length" : "age";
    counts.forEach(
        (cell, count) ->
            add(
                bin + "_comp",
                "year,fleet,sex," + bin + ",count",
                FIRST_YEAR + year,
                FLEETS.get(fleet),
                cell,
                count));
  }

  /** Returns the lower edges of about a dozen length classes, of which some may be joined. */
  private int[] edges(boolean coarse) {
    double largest = 1.1 * stock.length[0][stock.ages - 1];
    int smallest = (int) (0.8 * stock.length[0][0]);
    int width = (int) Math.ceil((largest - smallest) / 13);
    return IntStream.range(0, 13)
        .filter(i -> smallest + i * width < largest)
        .filter(i -> i % 2 == 0 || !(coarse || (has(Quirk.UNEVEN_CLASSES) && i > 6)))
        .map(i -> smallest + i * width)
        .toArray();
  }

  private String sexOfSample(int sex) {
    return has(Quirk.TWO_SEXES) ? SEXES.get(sex) : "";
  }

  private String age(int age, int oldest) {
    return stock.firstAge + Math.min(age, oldest) + (age >= oldest ? "+" : "");
  }

  /** Returns a column's heading, having put its unit there, in a flag or nowhere. */
  private String stated(String column, String flag, String unit) {
    if (has(Quirk.UNITS_AS_FLAGS)) {
      flags.addAll(List.of(flag, unit));
    }
    boolean bare = has(Quirk.UNITS_AS_FLAGS) || has(Quirk.UNITS_UNSTATED);
    return bare ? column : column + " (" + unit.substring(unit.indexOf('=') + 1) + ")";
  }

  private void add(String table, String header, Object... cells) {
    tables
        .computeIfAbsent(table, name -> new ArrayList<>(List.of(header)))
        .add(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(",")));
  }

  private double noise(double sd) {
    return Math.exp(sd * random.nextGaussian());
  }

  private Measure pick(List<Measure> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean has(Quirk quirk) {
    return stock.has(quirk);
  }
}
