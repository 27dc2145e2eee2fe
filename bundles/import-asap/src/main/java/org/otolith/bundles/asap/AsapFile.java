package org.otolith.bundles.asap;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.importing.ModelText;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * An ASAP3 input file, which is a stream of numbers in a fixed order. Matrices are by year and age.
 */
final class AsapFile {
  private static final Pattern VERSION = Pattern.compile("(?i)#\\s*ASAP VERSION\\s*(\\d+).*");

  final String name;
  final Years years;
  final Ages ages;
  final double[][] mortality;

  /** Whether {@link #maturity} holds fecundity itself. */
  final boolean givesFecundity;

  final double spawningTime;
  final double[][] maturity;
  final List<double[][]> weights = new ArrayList<>();

  /** The weight matrices of the total catch, the spawners and 1 January, counted from 1. */
  final int catchWeights;

  final int spawningWeights;
  final int stockWeights;
  final List<Curve> blocks = new ArrayList<>();
  final Ages fbarAges;
  final boolean fbarIsWeighted;
  final Controls controls;
  final List<Fishery> fisheries = new ArrayList<>();
  final List<Survey> surveys = new ArrayList<>();

  /** The names given to fleets so far. */
  final List<String> names = new ArrayList<>();

  private final NumberStream in;

  AsapFile(Path path) {
    in = new NumberStream(path);
    name = String.valueOf(path.getFileName());
    checkVersion(in.lines(), path);
    int count = in.integer("the number of years", 2, 1000);
    int first = in.integer("the first year", 0, 9999 - count);
    years = new Years(first, first + count - 1);
    int oldest = in.integer("the number of ages", 2, 200);
    ages = new Ages(1, oldest);
    int fleets = in.integer("the number of fleets", 1, 50);
    int blockCount = in.integer("the number of selectivity blocks", 1, 10_000);
    int indices = in.integer("the number of indices", 0, 100);
    mortality = rates(in, count, oldest, "natural mortality", Double.MAX_VALUE);
    givesFecundity = in.number("the fecundity option") == 1;
    spawningTime = rates(in, 1, 1, "the fraction of the year before spawning", 1)[0][0];
    maturity = rates(in, count, oldest, "maturity", Double.MAX_VALUE);
    int matrices = in.integer("the number of weight matrices", 1, 200);
    for (int w = 1; w <= matrices; w++) {
      weights.add(in.matrix(count, oldest, "weight matrix " + w));
    }
    int[] pointers = integers(in, 2 * fleets + 4, "a pointer to a weight matrix", matrices);
    catchWeights = pointers[2 * fleets];
    spawningWeights = pointers[2 * fleets + 2];
    stockWeights = pointers[2 * fleets + 3];
    int[][] blockOfYear = new int[fleets][];
    Arrays.setAll(
        blockOfYear,
        f -> integers(in, count, "a selectivity block of fleet " + (f + 1), blockCount));
    for (int type : integers(in, blockCount, "the type of a selectivity block", 3)) {
      blocks.add(Curve.read(in, type, oldest, "block " + (blocks.size() + 1)));
    }
    List<Ages> fished = ranges(in, fleets, oldest, "a fleet");
    fbarAges = ranges(in, 1, oldest, "the reported F").get(0);
    fbarIsWeighted = in.number("the weighting of the reported F") > 1;
    in.number("the flag of likelihood constants");
    double[] releaseMortality = rates(in, 1, fleets, "release mortality", 1)[0];
    List<double[][]> catches =
        each(fleets, f -> in.matrix(count, oldest + 1, "the catch of fleet " + f));
    List<double[][]> discards =
        each(fleets, f -> in.matrix(count, oldest + 1, "the discards of fleet " + f));
    List<double[][]> released =
        each(fleets, f -> rates(in, count, oldest, "the proportion released by fleet " + f, 1));
    List<Survey.Design> designs = Survey.Design.read(in, indices, oldest, fleets, matrices);
    List<Curve> curves =
        each(indices, i -> Curve.read(in, designs.get(i - 1).curveType(), oldest, "index " + i));
    List<double[][]> values =
        each(indices, i -> indexRows(in, years, oldest, i, designs.get(i - 1).used()));
    controls = new Controls(in, years, oldest, fleets, indices);

    List<String> titles = titles(in, fleets + indices);
    List<String> own =
        each(
            fleets + indices,
            n ->
                ModelText.fleetName(
                    titles.get(n - 1),
                    n <= fleets ? "fleet_" + n : "index_" + (n - fleets),
                    names));
    for (int f = 0; f < fleets; f++) {
      fisheries.add(
          new Fishery(
              own.get(f),
              ModelText.fleetName("", own.get(f) + "_discards", names),
              titles.get(f),
              blockOfYear[f],
              fished.get(f),
              series(
                  catches.get(f), controls.catchCvs, controls.catchSizes, controls.catchLambdas, f),
              series(
                  discards.get(f),
                  controls.discardCvs,
                  controls.discardSizes,
                  controls.discardLambdas,
                  f),
              released.get(f),
              releaseMortality[f],
              pointers[2 * f],
              pointers[2 * f + 1],
              controls.firstF.get(f),
              controls.fSteps.get(f)));
    }
    for (int i = 0; i < indices; i++) {
      double[][] rows = values.get(i);
      double[][] atAge =
          Stream.of(rows)
              .map(row -> Arrays.copyOfRange(row, 2, oldest + 2))
              .toArray(double[][]::new);
      Series series =
          new Series(
              column(rows, 0),
              column(rows, 1),
              atAge,
              column(rows, oldest + 2),
              controls.indexLambdas[i]);
      surveys.add(
          new Survey(
              own.get(fleets + i),
              titles.get(fleets + i),
              designs.get(i),
              curves.get(i),
              series,
              controls.catchabilities.get(i),
              controls.catchabilitySteps.get(i)));
    }
  }

  /** Returns the spawning output of one fish, in a year counted from 0. */
  double fecundity(int y, int age) {
    return maturity[y][age - 1]
        * (givesFecundity ? 1 : weights.get(spawningWeights - 1)[y][age - 1]);
  }

  private static void checkVersion(List<String> lines, Path path) {
    Matcher version = VERSION.matcher(lines.isEmpty() ? "" : lines.get(0));
    if (version.matches() && !version.group(1).equals("3")) {
      throw new InputException(
          new Location(path.toString(), 1),
          "this file is for ASAP " + version.group(1) + ", but only the format of ASAP 3 is read");
    }
  }

  private static double[][] rates(
      NumberStream in, int rows, int columns, String what, double most) {
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      for (int i = 0; i < columns; i++) {
        row[i] = in.number(what);
        if (row[i] < 0 || row[i] > most) {
          throw in.refusal(
              what
                  + " must be "
                  + (most == 1 ? "0 to 1" : "0 or more")
                  + ", not "
                  + Row.format(row[i]));
        }
      }
    }
    return matrix;
  }

  private static int[] integers(NumberStream in, int count, String what, int most) {
    return IntStream.range(0, count).map(i -> in.integer(what, 1, most)).toArray();
  }

  private static List<Ages> ranges(NumberStream in, int count, int oldest, String owner) {
    int[] firsts = integers(in, count, "the first age of " + owner, oldest);
    return each(
        count,
        n ->
            new Ages(firsts[n - 1], in.integer("the last age of " + owner, firsts[n - 1], oldest)));
  }

  /**
   * Reads an index's rows, and puts each that has a value in the place of the year that leads it.
   */
  private static double[][] indexRows(
      NumberStream in, Years years, int ages, int index, boolean used) {
    String what = "the data of index " + index;
    double[][] rows = new double[years.count()][ages + 3];
    for (int i = 0; i < rows.length; i++) {
      double year = in.number(what);
      Location place = in.location();
      double[] row = in.numbers(ages + 3, what);
      int y = (int) year - years.first();
      boolean free = year % 1 == 0 && years.contains((int) year) && rows[y][0] == 0;
      if (row[0] > 0 && free) {
        rows[y] = row;
      } else if (row[0] > 0 && used) {
        throw new InputException(
            place,
            "a row of index "
                + index
                + " starts with "
                + Row.format(year)
                + ", which is not a year of the model or comes twice; a value may be missing or extra above");
      }
    }
    return rows;
  }

  /**
   * Returns the names that follow the test value, as {@code #$name} or bare; empty if they do not
   * tally.
   */
  private static List<String> titles(NumberStream in, int count) {
    List<String> rest = in.lines().stream().skip(in.location().line()).map(String::strip).toList();
    List<String> titles =
        rest.stream()
            .filter(line -> line.startsWith("#$") || !(line.isEmpty() || line.startsWith("#")))
            .map(line -> line.replaceFirst("^#\\$", "").strip())
            .toList();
    return titles.size() == count ? titles : Collections.nCopies(count, "");
  }

  private static Series series(
      double[][] rows, double[][] cvs, double[][] sizes, double[] lambdas, int fleet) {
    return new Series(
        column(rows, rows[0].length - 1),
        column(cvs, fleet),
        rows,
        column(sizes, fleet),
        lambdas[fleet]);
  }

  private static double[] column(double[][] rows, int column) {
    return Stream.of(rows).mapToDouble(row -> row[column]).toArray();
  }

  /** Returns the items numbered from 1, made in order. */
  private static <T> List<T> each(int count, IntFunction<T> item) {
    return IntStream.rangeClosed(1, count).mapToObj(item).toList();
  }
}
