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
import java.util.function.Supplier;
import org.otolith.api.data.Cell;
import org.otolith.api.data.Row;
import org.otolith.api.data.Years;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.likelihood.CompositionLikelihood.Measure;
import org.otolith.api.likelihood.WeightingScheme.Revision;
import org.otolith.api.likelihood.WeightingScheme.Sampling;
import org.otolith.api.math.Scale;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Check;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Convergence;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ProcessStep;
import org.otolith.api.result.Provenance;
import org.otolith.api.result.Reweighting;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;
import org.otolith.api.run.Run;

/** Reads what a comparison needs of a fit from its run's folder, without its model or data. */
final class FinishedRun {
  private static final int FORMAT = 1;
  private static final double SAME_OBJECTIVE = 0.01;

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

  /** Reads a folder now, so that a bad one is refused, and leaves the slow part for later. */
  static Supplier<Compared> read(Run run, String name, Path folder) {
    FinishedRun stored = new FinishedRun(folder);
    FitResult fit = stored.fit();
    boolean converged = stored.result.flag("converged");
    return () -> {
      Terms terms = new Terms(fit, converged ? stored.steps(run, fit) : Optional.empty());
      return new Compared(name, fit, converged, stored.result, terms);
    };
  }

  /**
   * Returns the steps of the processes, which no result file holds. They come from the fit that the
   * folder saved, as long as that is still the fit that it reports.
   */
  private Optional<List<ProcessStep>> steps(Run run, FitResult fit) {
    if (fit.parameters().stream().noneMatch(Terms::isState)
        && new Terms(fit, Optional.empty()).others().isEmpty()) {
      return Optional.of(List.of());
    }
    try {
      return Optional.of(run.reopen(folder).result())
          .filter(again -> Math.abs(again.objective() - fit.objective()) < SAME_OBJECTIVE)
          .map(FitResult::processSteps);
    } catch (InputException e) {
      return Optional.empty();
    }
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
        result.get("components").numbers(),
        result.number("aic"),
        rows("parameters").stream().map(this::parameter).toList(),
        rows("estimates").stream().map(this::estimate).toList(),
        scalars,
        compositions,
        List.of(),
        reweighting(),
        result.list("data_use").stream().map(FinishedRun::dataUse).toList(),
        result.texts("warnings"),
        new Provenance(origin.get("model").map(), hashes, (long) origin.number("seed"), List.of()),
        List.of(),
        checks(),
        List.of());
  }

  /** Only a plain fit's checks are all the model's own. */
  private List<Check> checks() {
    List<Check> checks = new ArrayList<>();
    for (Tree check : result.list("checks")) {
      Check.Status status = constant(Check.Status.class, check.text("status"), json);
      if (result.text("command").equals("fit") && status != Check.Status.PASS) {
        checks.add(new Check(check.text("name"), status, check.text("finding")));
      }
    }
    return checks;
  }

  /** Returns what the schemes estimated from the last fit, without the rounds before it. */
  private Optional<Reweighting> reweighting() {
    Tree history = result.get("reweighting");
    List<Tree> rounds = history.list("rounds");
    if (rounds.isEmpty()) {
      return Optional.empty();
    }
    Tree last = rounds.get(rounds.size() - 1);
    Map<String, Revision> implied = new TreeMap<>();
    for (String path : last.get("series").map().keySet()) {
      Tree series = last.get("series").get(path);
      implied.put(
          path, new Revision(new double[0], series.get("details").numbers(), series.text("note")));
    }
    Reweighting.Round round = new Reweighting.Round(last.number("objective"), Map.of(), implied);
    return Optional.of(
        new Reweighting(List.of(round), history.flag("converged"), history.text("reason")));
  }

  private static DataUse dataUse(Tree use) {
    return new DataUse(
        use.text("table"), (int) use.number("read"), (int) use.number("used"), Map.of());
  }

  private List<Row> rows(String table) {
    return StoredTable.read(folder.resolve(table + ".csv"));
  }

  private ParameterEstimate parameter(Row row) {
    var posterior =
        new ParameterEstimate.Summary(
            number(row, "se"), number(row, "lower"), number(row, "upper"));
    return new ParameterEstimate(
        row.text("name"),
        cell(row),
        constant(ParameterEstimate.Role.class, row.text("role"), row.location()),
        constant(Scale.class, row.text("scale"), row.location()),
        number(row, "link"),
        number(row, "link_se"),
        Boolean.parseBoolean(row.text("at_bound")),
        Optional.of(posterior).filter(summary -> result.text("command").equals("sample")));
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
