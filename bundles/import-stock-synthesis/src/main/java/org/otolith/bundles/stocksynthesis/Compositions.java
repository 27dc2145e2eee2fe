package org.otolith.bundles.stocksynthesis;

import static org.otolith.api.importing.ModelText.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;

/** The length or age compositions, as series with one sample a year. */
final class Compositions {
  private static final int JOINT = 3;

  /**
   * By the code of sex. Samples of one sex, or without sexes, cannot share a series with joint
   * ones.
   */
  private static final List<String> SUFFIXES = List.of("_unsexed", "_females", "_males", "");

  /** {@code age} or {@code length}. */
  final String bin;

  private final Samples source;
  private final Optional<Control> control;
  private final List<String> notes;
  private final List<Samples.Sample> kept;
  private final Map<Layout.Fleet, Integer> mainSex = new HashMap<>();

  Compositions(
      String bin, Samples source, Layout layout, Optional<Control> control, List<String> notes) {
    this.bin = bin;
    this.source = source;
    this.control = control;
    this.notes = notes;
    Omissions omissions = new Omissions();
    kept =
        source.rows().stream()
            .filter(row -> omissions.keeps(row.fleet(), fault(layout, row)))
            .toList();
    omissions.note(bin + " compositions", notes);
    for (Samples.Sample row : kept) {
      mainSex.merge(row.fleet(), row.sex() == JOINT ? JOINT : 0, Math::max);
      if (row.partition() == 2) {
        notes.add(row.fleet().name() + ": compositions of retained fish stand for its whole catch");
      }
      if (row.month() < 0) {
        notes.add(
            row.fleet().name() + ": a super-period's composition is put in the year of its row");
      }
    }
  }

  List<Samples.Sample> samples() {
    return kept;
  }

  /**
   * Returns the names of a fleet's series: its own, and that with a suffix for other kinds of
   * sample.
   */
  List<String> series(Layout.Fleet fleet) {
    return kept.stream()
        .filter(row -> row.fleet().equals(fleet))
        .map(this::name)
        .distinct()
        .toList();
  }

  /** Returns the line of the model file that fits one of a fleet's series. */
  String line(Layout.Fleet fleet) {
    Samples.Treatment treatment = source.treatments().get(fleet.number() - 1);
    if (treatment.compressed()) {
      notes.add(
          fleet.name()
              + ": tails of "
              + bin
              + " compositions are not compressed, nor small fish's sexes combined");
    }
    if (treatment.errors() > 2) {
      notes.add(fleet.name() + ": " + bin + " compositions are multinomial here");
    }
    String likelihood =
        treatment.errors() == 1
            ? "dirichlet-multinomial-linear"
            : treatment.errors() == 2 ? "dirichlet-multinomial-saturating" : "multinomial";
    List<Double> bins = source.bins();
    boolean aged = bin.equals("age");
    Optional<Double> wide =
        bins.stream()
            .filter(
                edge -> aged && !bins.contains(edge + 1) && bins.indexOf(edge) < bins.size() - 1)
            .findFirst();
    wide.ifPresent(
        edge ->
            notes.add(
                "age bins wider than a year, from " + Row.format(edge) + " on, are fitted as one"));
    return bin
        + "_comp: "
        + mapping(
            "likelihood",
            likelihood,
            "added_constant",
            treatment.addedConstant() > 0 ? treatment.addedConstant() : null,
            "pool_below",
            aged && bins.get(0) > 0 ? bins.get(0) : null,
            "pool_above",
            wide.orElse(null));
  }

  /** Returns the table. A year's samples are pooled in proportion to their sizes. */
  Table table() {
    List<Row> rows = new ArrayList<>();
    List<Double> bins = source.bins();
    for (List<Samples.Sample> year :
        kept.stream()
            .collect(
                Collectors.groupingBy(
                    row -> List.of(name(row), row.year()), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      Samples.Sample first = year.get(0);
      if (year.size() > 1) {
        notes.add(
            first.fleet().name()
                + ": "
                + bin
                + " compositions of one year are pooled in proportion to their sample sizes");
      }
      double size = year.stream().mapToDouble(Samples.Sample::size).sum();
      double[] shares = new double[amounts(first).length];
      for (Samples.Sample sample : year) {
        double[] amounts = amounts(sample);
        double sum = Arrays.stream(amounts).sum();
        Arrays.setAll(shares, i -> shares[i] + amounts[i] / sum * (sample.size() / size));
      }
      double weight = control.map(file -> file.tuning.sampleWeight(bin, first.fleet())).orElse(1.0);
      for (int i = 0; i < shares.length; i++) {
        String sex =
            first.sex() == 0 ? null : first.sex() == 2 || i >= bins.size() ? "male" : "female";
        rows.add(
            Row.of(
                "year",
                first.year(),
                "fleet",
                name(first),
                "sex",
                sex,
                bin,
                bins.get(i % bins.size()),
                "proportion",
                Math.min(1, shares[i]),
                "n",
                size,
                "ess",
                size * weight));
      }
    }
    boolean sexed = kept.stream().anyMatch(row -> row.sex() > 0);
    return new Table(
        bin + "_comp",
        Stream.of("year", "fleet", "sex", bin, "proportion", "n", "ess")
            .filter(column -> sexed || !column.equals("sex"))
            .toList(),
        rows);
  }

  private String name(Samples.Sample row) {
    return row.fleet().name()
        + (row.sex() == mainSex.getOrDefault(row.fleet(), 0) ? "" : SUFFIXES.get(row.sex()));
  }

  /** Returns the values that count. Fish without a sex are in the females' place. */
  private double[] amounts(Samples.Sample row) {
    int count = source.bins().size();
    return Arrays.copyOfRange(
        row.amounts(), row.sex() == 2 ? count : 0, row.sex() >= 2 ? 2 * count : count);
  }

  private Optional<String> fault(Layout layout, Samples.Sample row) {
    return Omissions.unfitted(layout, row.year(), row.fitted())
        .or(
            () ->
                Omissions.when(
                    !row.lengths().isEmpty(),
                    "conditional age-at-length, which the model cannot fit"))
        .or(() -> Omissions.when(row.partition() == 1, "discarded fish"))
        .or(
            () ->
                Omissions.when(
                    row.size() <= 0 || Arrays.stream(amounts(row)).sum() <= 0,
                    "no fish, or no sample size"));
  }
}
