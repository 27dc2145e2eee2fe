package org.otolith.bundles.lowestoft;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;

/**
 * One block of the survey file.
 *
 * @param title its name in the file
 * @param fleet a plain name, which no other fleet has
 * @param timing the middle of the survey, as a fraction of the year
 * @param values for each year and age, per unit of effort; NaN or negative where missing
 */
record Survey(
    String title, String fleet, Span years, double timing, Span ages, List<double[]> values) {
  private static final int MOST_SURVEYS = 199;

  /** Reads blocks until the file ends, because the count at its head is often wrong. */
  static List<Survey> readAll(Path file, Set<String> fleets, List<String> notes) {
    Lines lines = new Lines(file);
    List<Survey> surveys = new ArrayList<>();
    Set<String> taken = new HashSet<>(fleets);
    while (!lines.atEnd()) {
      String title = lines.name();
      if (lines.wasRow()) {
        throw lines.refusal(
            "expected a survey's name, but found numbers: does the survey above have more rows"
                + " than years?");
      }
      if (surveys.size() == MOST_SURVEYS) {
        throw lines.refusal("the file is over the limit of " + MOST_SURVEYS + " surveys");
      }
      surveys.add(read(lines, title, ModelText.fleetName(title, "survey", taken)));
    }
    if (surveys.isEmpty()) {
      throw new InputException(new Location(file.toString(), 0), "the file holds no survey");
    }
    lines.noteReading(notes);
    return surveys;
  }

  boolean hasAges() {
    return !ages.equals(Lines.NO_AGES);
  }

  /** Returns the index at an age, with all older ages in a plus group; NaN if it is missing. */
  double at(int year, int age, int plusGroup) {
    double[] row = values.get(year - years.first());
    double sum = 0;
    for (int each = age; each <= (age == plusGroup ? ages.last() : age); each++) {
      double value = row[each - ages.first()];
      sum += value >= 0 ? value : Double.NaN;
    }
    return sum > 0 && Double.isFinite(sum) ? sum : Double.NaN;
  }

  private static Survey read(Lines lines, String title, String fleet) {
    Span years = lines.years();
    double[] timing = lines.numbers(4, "two codes, and the survey's start and end");
    double start = timing[2];
    double end = timing[3];
    if (!(start >= 0 && end >= 0 && start <= 1 && end <= 1)) {
      throw lines.refusal("a survey's start and end are fractions of the year, from 0 to 1");
    }
    Span ages = lines.ages(true);
    List<double[]> values = new ArrayList<>();
    for (int year : years.values()) {
      if (!lines.atValues()) {
        throw lines.refusal(
            (fleet + " has " + values.size() + " rows of numbers up to here, ")
                + ("but the years " + years + " need " + years.count()));
      }
      double[] row = lines.row(1 + ages.count(), year);
      double effort = row[0] > 0 ? row[0] : Double.NaN;
      values.add(Arrays.stream(row, 1, row.length).map(value -> value / effort).toArray());
    }
    // In decimal, so that 0.08 and 0.17 give 0.125 and not a number with sixteen digits.
    double middle = BigDecimal.valueOf(start).add(BigDecimal.valueOf(end)).doubleValue() / 2;
    return new Survey(title, fleet, years, middle, ages, values);
  }
}
