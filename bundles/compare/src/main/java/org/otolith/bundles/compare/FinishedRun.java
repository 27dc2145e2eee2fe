package org.otolith.bundles.compare;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.Provenance;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** Reads what a comparison needs of a fit from its run's folder, without its model or data. */
final class FinishedRun {
  private static final int FORMAT = 1;

  private final Path folder;
  private final Location json;
  private final Tree result;
  private final List<ScalarFit> scalars = new ArrayList<>();
  private final List<CompositionFit> compositions = new ArrayList<>();

  private FinishedRun(Path folder) {
    this.folder = folder;
    Path file = folder.resolve("result.json");
    json = new Location(file.toString(), 0);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          new Location(folder.toString(), 0),
          "this folder is not a finished run, because it has no result.json");
    }
    try {
      result = Tree.read(file);
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 0 : e.getLocation().getLineNr();
      throw new InputException(new Location(file.toString(), line), "this is not valid JSON");
    } catch (IOException e) {
      throw new InputException(json, "the file cannot be read");
    }
  }

  static Compared read(String name, Path folder) {
    FinishedRun run = new FinishedRun(folder);
    return new Compared(name, run.fit(), run.result.flag("converged"), run.result);
  }

  private FitResult fit() {
    if (result.number("format") != FORMAT) {
      throw new InputException(
          json, "this is not format " + FORMAT + ", which this release of Otolith reads");
    }
    if (!(result.number("first_year") <= result.number("last_year"))) {
      throw new InputException(json, "this run is not about one fit, so it cannot be compared");
    }
    readSeries();
    Tree search = result.get("search");
    Tree origin = result.get("provenance");
    Map<String, String> hashes = new TreeMap<>();
    origin.get("data_hashes").map().forEach((file, hash) -> hashes.put(file, hash.toString()));
    return new FitResult(
        result.text("name"),
        new Years((int) result.number("first_year"), (int) result.number("last_year")),
        new Convergence(
            search.flag("converged"),
            result.number("max_gradient"),
            (int) search.number("iterations"),
            (int) search.number("restarts"),
            search.texts("reasons")),
        result.number("objective"),
        Map.of(),
        result.number("aic"),
        rows("parameters").stream().map(FinishedRun::parameter).toList(),
        rows("estimates").stream().map(this::estimate).toList(),
        scalars,
        compositions,
        List.of(),
        Optional.empty(),
        List.of(),
        result.texts("warnings"),
        new Provenance(origin.get("model").map(), hashes, (long) origin.number("seed"), List.of()));
  }

  private List<Row> rows(String table) {
    return StoredTable.read(folder.resolve(table + ".csv"));
  }

  private static ParameterEstimate parameter(Row row) {
    return new ParameterEstimate(
        row.text("name"),
        cell(row),
        constant(ParameterEstimate.Role.class, row.text("role"), row.location()),
        constant(Scale.class, row.text("scale"), row.location()),
        number(row, "link"),
        number(row, "link_se"),
        Boolean.parseBoolean(row.text("at_bound")));
  }

  private Estimate estimate(Row row) {
    String id = row.text("quantity");
    Tree about = result.get("quantities").get(id);
    Quantity quantity =
        about.has("scale")
            ? new Quantity(
                id,
                about.text("label"),
                about.text("unit"),
                constant(Scale.class, about.text("scale"), json))
            : new Quantity(id, id, "", Scale.IDENTITY);
    return new Estimate(
        quantity,
        cell(row),
        number(row, "estimate"),
        number(row, "se"),
        number(row, "lower"),
        number(row, "upper"),
        number(row, "bias_corrected"));
  }

  private void readSeries() {
    Map<String, List<Row>> byPath = new LinkedHashMap<>();
    for (Row row : rows("fits")) {
      byPath.computeIfAbsent(row.text("series"), path -> new ArrayList<>()).add(row);
    }
    byPath.forEach(this::addSeries);
  }

  private void addSeries(String path, List<Row> rows) {
    Tree about = result.get("series").get(path);
    SeriesId id = new SeriesId(rows.get(0).text("table"), rows.get(0).text("fleet"), path);
    String likelihood = about.text("likelihood");
    if (!about.has("measure")) {
      List<ScalarFit.Point> points = rows.stream().map(FinishedRun::point).toList();
      scalars.add(new ScalarFit(id, likelihood, about.text("unit"), points));
      return;
    }
    Map<Integer, List<Row>> byYear = new TreeMap<>();
    rows.forEach(row -> byYear.computeIfAbsent(row.year(), year -> new ArrayList<>()).add(row));
    Measure measure = constant(Measure.class, about.text("measure"), json);
    List<CompositionFit.Year> samples = byYear.values().stream().map(FinishedRun::sample).toList();
    compositions.add(new CompositionFit(id, likelihood, measure, about.text("weighting"), samples));
  }

  private static ScalarFit.Point point(Row row) {
    return new ScalarFit.Point(
        cell(row),
        row.number("observed"),
        number(row, "predicted"),
        number(row, "spread"),
        number(row, "residual"),
        number(row, "lower"),
        number(row, "upper"));
  }

  private static CompositionFit.Year sample(List<Row> rows) {
    Row first = rows.get(0);
    return new CompositionFit.Year(
        new Sampling(
            first.year(),
            number(first, "given_size"),
            number(first, "fish"),
            number(first, "trips"),
            first.location()),
        rows.stream().map(row -> new Cell(null, cell(row).sex(), null, row.number("bin"))).toList(),
        column(rows, "observed"),
        column(rows, "predicted"),
        column(rows, "residual"),
        first.number("sample_size"),
        number(first, "effective_size"));
  }

  private static Cell cell(Row row) {
    return row.has("bin") ? row.cell().withBin(row.number("bin")) : row.cell();
  }

  private static double[] column(List<Row> rows, String column) {
    return rows.stream().mapToDouble(row -> number(row, column)).toArray();
  }

  private static double number(Row row, String column) {
    return row.number(column, Double.NaN);
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String text, Location place) {
    try {
      return Enum.valueOf(type, text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      String kind = type.getSimpleName().toLowerCase(Locale.ROOT);
      throw new InputException(place, "'" + text + "' is not a " + kind + " that Otolith knows");
    }
  }
}
