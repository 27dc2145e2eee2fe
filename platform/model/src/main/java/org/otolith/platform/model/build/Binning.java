package org.otolith.platform.model.build;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.Assumption.Kind;

/**
 * Gives each sample of a series of compositions its cells. They are the classes that the series has
 * in those years, no finer than the model's, and less the tails that its settings pool.
 */
final class Binning {
  /** A sex that would have given a sample so many fish is not absent by chance. */
  private static final double MISSED = 10;

  private final Ledger ledger;
  private final SeriesRows series;
  private final Settings settings;
  private final List<String> modelSexes;
  private final List<Double> modelBins;
  private final NavigableSet<Double> model;
  private final List<String> sexes;
  private final SeriesClasses classes;
  private final IdentityHashMap<Era, Classes> usual = new IdentityHashMap<>();
  private final Map<Integer, Listing> listings = new HashMap<>();

  /** Most samples have the same classes, and share their cells. */
  private final Map<List<Object>, SampleCells> known = new HashMap<>();

  Binning(SeriesRows series, List<String> modelSexes, List<Double> modelBins) {
    this.series = series;
    this.modelSexes = modelSexes;
    this.modelBins = modelBins;
    ledger = series.ledger;
    settings = series.settings;
    model = new TreeSet<>(modelBins);
    Set<String> seen = new HashSet<>();
    for (Row row : series.allYears) {
      if (covers(row)) {
        seen.add(Listing.sex(row));
      }
    }
    sexes = modelSexes.stream().filter(seen::contains).toList();
    classes = new SeriesClasses(series, model);
    for (Era era : classes.eras()) {
      era.listings().forEach(listing -> listings.put(listing.year, listing));
      assumeWidths(era);
    }
  }

  /** Returns whether a row's age or length is one that the model has, or a larger one. */
  boolean covers(Row row) {
    Cell cell = row.cell();
    return cell.bin() != null
        && cell.bin() >= modelBins.get(0)
        && (cell.sex() == null || modelSexes.isEmpty() || modelSexes.contains(cell.sex()));
  }

  /** Returns whether a row's sample is joint over the sexes that the model tells apart. */
  boolean isSexed(Row row) {
    return !sexes.isEmpty() && row.cell().sex() != null;
  }

  double lastBin() {
    return model.last();
  }

  /** Returns the cells of a year's sample, given its rows that the model {@link #covers}. */
  SampleCells cells(List<Row> rows) {
    Listing listing = Objects.requireNonNull(listings.get(rows.get(0).year()));
    Era era = classes.era(listing.year);
    boolean stated =
        classes.eras().size() > 1
            || !era.wide().isEmpty()
            || rows.stream().anyMatch(row -> !Double.isNaN(classes.end(row)));
    Map<String, Classes> bySex = new LinkedHashMap<>();
    List<Object> layout = new ArrayList<>(List.of(stated));
    for (String sex : isSexed(rows.get(0)) ? sexesOf(listing) : List.of("")) {
      Classes recorded = recorded(usual.computeIfAbsent(era, this::classesOf), listing, sex);
      bySex.put(sex, recorded);
      layout.addAll(List.of(sex, List.copyOf(recorded.edges()), recorded.end()));
    }
    return known.computeIfAbsent(layout, first -> cells(bySex, stated));
  }

  private SampleCells cells(Map<String, Classes> bySex, boolean stated) {
    SampleCells cells = new SampleCells(modelBins, stated);
    bySex.forEach(
        (sex, recorded) -> {
          Classes compared = pooled(recorded.noFinerThan(model));
          cells.add(sex, modelSexes.indexOf(sex), recorded, compared, settings.has("pool_below"));
        });
    return cells;
  }

  /** Returns an era's classes, from the first with a row that the model covers. */
  private Classes classesOf(Era era) {
    double first = Double.POSITIVE_INFINITY;
    double top = era.edges().last();
    double end = classes.hasPlusGroup() ? Double.POSITIVE_INFINITY : Double.NaN;
    for (Listing listing : era.listings()) {
      for (Row row : listing.rows) {
        first = covers(row) ? Math.min(first, Listing.start(row)) : first;
        end =
            Double.isNaN(end) && Listing.start(row) == top && Double.isFinite(row.binEnd())
                ? row.binEnd()
                : end;
      }
    }
    NavigableSet<Double> edges = new TreeSet<>(era.edges().tailSet(first, true));
    double floor = Objects.requireNonNull(model.floor(first));
    double step = Objects.requireNonNullElse(edges.higher(first), floor) - first;
    if (first > model.last() || (step > 0 && Era.isMultiple(first - floor, step))) {
      edges.add(floor);
    }
    Classes all = new Classes(edges, Double.isNaN(end) ? beyond(era) : end);
    Classes unpooled = all.noFinerThan(model);
    if (unpooled.edges().size() > 1 && pooled(unpooled).edges().size() < 2) {
      throw new InputException(
          settings.location(), settings.path() + " pools all its ages or lengths into one");
    }
    return all;
  }

  /** Returns the end of a last class that is as wide as the one before it, or as the model's. */
  private double beyond(Era era) {
    double top = era.edges().last();
    double before = Objects.requireNonNullElse(era.edges().lower(top), top);
    boolean models =
        series.isByAge()
            ? !era.wide().contains(before)
            : before == top || Objects.equals(model.lower(top), before);
    return models
        ? series.isByAge()
            ? top + 1
            : Objects.requireNonNullElse(model.higher(top), Double.POSITIVE_INFINITY)
        : 2 * top - before;
  }

  /** Returns the usual classes, less the edges that a sample's own rows span. */
  private Classes recorded(Classes ofEra, Listing listing, String sex) {
    NavigableSet<Double> edges = new TreeSet<>(ofEra.edges());
    double end = ofEra.end();
    for (Row row : listing.rows) {
      if (!sex.isEmpty() && !sex.equals(Listing.sex(row))) {
        continue;
      }
      double start = Listing.start(row);
      double own = classes.end(row);
      if (own > start) {
        edges.subSet(start, false, own, false).clear();
        end = Math.max(end, own);
      }
      if (classes.isLast(row)
          && !Double.isInfinite(own)
          && (!sex.isEmpty() || start == listing.edges[listing.edges.length - 1])) {
        end = Objects.requireNonNullElse(edges.higher(start), end);
        edges.tailSet(start, false).clear();
      }
    }
    return edges.isEmpty()
        ? new Classes(new TreeSet<>(Set.of(model.first())), end)
        : new Classes(edges, end);
  }

  private Classes pooled(Classes all) {
    return all.pooled(
        series.limit("pool_below", Double.NEGATIVE_INFINITY),
        series.limit("pool_above", Double.POSITIVE_INFINITY));
  }

  /** Returns the series' sexes, or the only one that a sample lists if that is not by chance. */
  private List<String> sexesOf(Listing listing) {
    String own = Listing.sex(listing.rows.get(0));
    if (sexes.size() < 2
        || own.isEmpty()
        || !listing.rows.stream().allMatch(row -> own.equals(Listing.sex(row)))) {
      return sexes;
    }
    double other = 0;
    double total = 0;
    for (Listing each : Listing.bySex(series, List.copyOf(listings.values()))) {
      String sex = Listing.sex(each.rows.get(0));
      other += sex.isEmpty() || sex.equals(own) ? 0 : each.total();
      total += sex.isEmpty() ? 0 : each.total();
    }
    if (!(listing.total() * other / total >= MISSED)) {
      return sexes;
    }
    ledger.assume(
        series
            .ofYears(
                Kind.INTERPRETED,
                listing.rows,
                "list only " + own + "s, and are compared with " + own + "s alone")
            .changedBy(
                series.file(),
                "If the other sex was sampled and none was found, give it rows of 0.")
            .material(true));
    return List.of(own);
  }

  private void assumeWidths(Era era) {
    double pooled = series.limit("pool_above", Double.POSITIVE_INFINITY);
    series.assume(
        Kind.INTERPRETED,
        era.wideRows().stream().filter(row -> Listing.start(row) < pooled).toList(),
        "are taken to hold every " + series.bin() + " up to the next row's",
        series.file(),
        "To say so, write a range such as "
            + (series.isByAge() ? "6-7" : "60-65")
            + "; if there were no fish between, give rows of 0.",
        series.isByAge());
    int year = era.listings().get(0).year;
    if (year > classes.eras().get(0).listings().get(0).year
        && ledger.blueprint.years().contains(year)) {
      ledger.assume(
          series
              .ofYears(
                  Kind.INTERPRETED,
                  era.listings().get(0).rows,
                  "are taken to start a new set of "
                      + series.bin()
                      + " classes, since the rows' lower edges change")
              .changedBy(series.file(), "Classes that are written as ranges need no such guess.")
              .material(true));
    }
  }
}
