package org.otolith.bundles.lowestoft;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.input.Problem;

/** A file of one quantity by year and age, in any of the four layouts. NaN is missing. */
record YearByAge(Path file, Span years, Span ages, boolean byYear, boolean byAge, List<Line> rows) {
  /** The values of one line. */
  record Line(double[] values, Location place) {}

  static YearByAge read(Path file, List<String> notes) {
    Lines lines = new Lines(file);
    Span years = lines.years();
    Span ages = lines.ages(false);
    double code = lines.numbers(1, "the layout code")[0];
    if (code != 1 && code != 2 && code != 3 && code != 5) {
      throw lines.refusal("the layout code must be 1, 2, 3 or 5, not " + Row.format(code));
    }
    boolean byYear = code == 1 || code == 5;
    boolean byAge = code == 1 || code == 2;
    int count = byYear ? years.count() : 1;
    String promise = byYear ? "the years " + years + " need" : "layout " + (int) code + " has";
    promise += " " + count + (count == 1 ? " row" : " rows");
    List<Line> rows = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    int read = 0;
    for (; read < count && !lines.atEnd(); read++) {
      try {
        double[] values = lines.row(byAge ? ages.count() : 1, years.first() + read);
        rows.add(new Line(values, lines.place()));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    if (read < count) {
      problems.add(lines.place().problem(promise + ", but the file ends after " + read));
    } else if (!lines.atEnd()) {
      boolean values = lines.atValues();
      lines.name();
      if (values) {
        problems.add(lines.place().problem(promise + ", but more follow"));
      } else {
        notes.add(lines.place() + ": the text after the values is ignored");
      }
    }
    InputException.throwIfAny(problems);
    lines.noteReading(notes);
    return new YearByAge(file, years, ages, byYear, byAge, rows);
  }

  /** Returns whether the file has these years and ages. A constant holds for all of them. */
  boolean covers(Span someYears, Span someAges) {
    return (!byYear || years.covers(someYears)) && (!byAge || ages.covers(someAges));
  }

  double at(int year, int age) {
    boolean covered = (!byYear || years.contains(year)) && (!byAge || ages.contains(age));
    return covered ? line(year).values()[byAge ? age - ages.first() : 0] : Double.NaN;
  }

  /** Returns a year if the file has values for it, or else the nearest for which it has. */
  int nearest(int year) {
    return byYear ? Math.max(years.first(), Math.min(years.last(), year)) : year;
  }

  DoubleStream values() {
    return rows.stream().flatMapToDouble(line -> Arrays.stream(line.values()));
  }

  Location place(int year) {
    return line(year).place();
  }

  private Line line(int year) {
    return rows.get(byYear ? year - years.first() : 0);
  }
}
