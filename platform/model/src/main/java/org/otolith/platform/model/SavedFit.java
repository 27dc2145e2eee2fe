package org.otolith.platform.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.platform.input.settings.Binder;
import org.otolith.platform.input.tables.DataReader;
import org.otolith.platform.input.tables.TableWriter;

/**
 * What a run's folder keeps so that its fit can be made again anywhere: the model file with its
 * overrides, the tables, the sample sizes and priors that the fit ended with, and the estimates. A
 * search from those ends at once, and restores the Hessian.
 */
public final class SavedFit {
  private static final String FOLDER = "saved";
  private static final String FORMAT = "format.yaml";
  private static final String MODEL = "model.yaml";
  private static final String DATA = "data";
  private static final TableLayout POINT = TableLayout.of("point", "", "", "");
  private static final TableLayout ANCHORS = TableLayout.of("anchors", "", "", "");
  private static final TableLayout SIZES = TableLayout.of("sample_sizes", "", "", "");

  private SavedFit() {}

  /** Writes a fit into a run's folder. */
  public static void write(Fit fit, Path runFolder) throws IOException {
    ModelSpecification model = (ModelSpecification) fit.specification();
    Path folder = runFolder.resolve(FOLDER);
    Path data = Files.createDirectories(folder.resolve(DATA));
    StringBuilder text = new StringBuilder(DATA + ": " + DATA + "\n");
    Binder.given(model.settings())
        .forEach((key, yaml) -> text.append(key.equals(DATA) ? "" : key + ": " + yaml + "\n"));
    Files.writeString(folder.resolve(FORMAT), "format: 1\n");
    Files.writeString(folder.resolve(MODEL), text);
    for (Table table : model.data().tables().values()) {
      if (!table.rows().isEmpty()) {
        TableWriter.write(table, file(data, table.name()));
      }
    }
    writePoint(folder, POINT, fit.result().point());
    writePoint(folder, ANCHORS, new TreeMap<>(model.blueprint().anchors()));
    List<Row> sizes = new ArrayList<>();
    new TreeMap<>(model.blueprint().sampleSizes())
        .forEach(
            (series, byYear) ->
                byYear.forEach(
                    (year, size) ->
                        sizes.add(Row.of("series", series, "year", year, "size", size))));
    write(folder, SIZES, List.of("series", "year", "size"), sizes);
  }

  /** Returns the folders of a run that {@link #reopen} reads. */
  public static List<Path> sources(Path runFolder) {
    return List.of(runFolder.resolve(FOLDER), runFolder.resolve(FOLDER).resolve(DATA));
  }

  /**
   * Makes a run's fit again.
   *
   * @throws InputException if the folder keeps none
   */
  public static Fit reopen(Models models, Path runFolder) {
    Path folder = runFolder.resolve(FOLDER);
    if (Files.exists(folder.resolve(FORMAT))) {
      models.checkFormat(folder.resolve(FORMAT));
    }
    if (!Files.isRegularFile(folder.resolve(MODEL))) {
      throw new InputException(
          new Location(runFolder.toString(), 0),
          "this is not the folder of a run that fitted a model: it has no " + FOLDER + "/" + MODEL);
    }
    ModelSpecification model =
        (ModelSpecification)
            models.load(folder.resolve(MODEL), new Overrides(null, null, null, List.of()));
    Map<String, NavigableMap<Integer, Double>> sizes = new HashMap<>();
    for (Row row : read(folder, SIZES)) {
      sizes
          .computeIfAbsent(row.text("series"), series -> new TreeMap<>())
          .put(row.year(), row.number("size"));
    }
    FitOptions warm =
        FitOptions.labelled(runFolder.toString())
            .startingAt(readPoint(folder, POINT))
            .withoutRestarts();
    return models.fit(model.withSampleSizes(sizes).anchoredAt(readPoint(folder, ANCHORS)), warm);
  }

  private static void writePoint(Path folder, TableLayout layout, Map<String, Double> point)
      throws IOException {
    List<Row> rows = new ArrayList<>();
    point.forEach(
        (label, link) ->
            rows.add(Row.of("label", label, "link", Double.isFinite(link) ? link : null)));
    write(folder, layout, List.of("label", "link"), rows);
  }

  private static Map<String, Double> readPoint(Path folder, TableLayout layout) {
    Map<String, Double> point = new HashMap<>();
    read(folder, layout)
        .forEach(row -> point.put(row.text("label"), row.number("link", Double.NaN)));
    return point;
  }

  private static void write(Path folder, TableLayout layout, List<String> columns, List<Row> rows)
      throws IOException {
    if (!rows.isEmpty()) {
      TableWriter.write(new Table(layout.name(), columns, rows), file(folder, layout.name()));
    }
  }

  private static List<Row> read(Path folder, TableLayout layout) {
    Path file = file(folder, layout.name());
    return Files.exists(file) ? DataReader.readTable(file, layout).rows() : List.of();
  }

  private static Path file(Path folder, String table) {
    return folder.resolve(table + ".csv");
  }
}
