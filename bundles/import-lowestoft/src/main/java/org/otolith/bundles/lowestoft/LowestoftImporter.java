package org.otolith.bundles.lowestoft;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.StockData;
import org.otolith.api.data.Table;
import org.otolith.api.importing.Importer;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Imports a folder of Lowestoft files. */
@Component
public final class LowestoftImporter implements Importer {
  private static final String FBAR_AGES = "fbar_ages";
  private static final String SUMMED = "summed_fleets";

  @Override
  public Description description() {
    return Description.of(
            "lowestoft",
            "Reads a folder of ICES Lowestoft files (cn.dat or CANUM, survey.dat or FLEET, and"
                + " their partners) and writes the state-space model that SAM fits to them.",
            Option.path(
                "config", "SAM's configuration; by default model.cfg, beside the data or in conf."),
            Option.listOf(
                Option.integer(
                    FBAR_AGES,
                    "The first and last age of mean F; by default those of the configuration, or"
                        + " those that hold the middle half of the catch in weight.")),
            Option.listOf(
                Option.integer(
                    SUMMED,
                    "The catch fleets, counted from 1, whose total is cn_sum.dat; by default all.")))
        .citing(
            "Nielsen, A. and Berg, C.W. (2014). Estimation of time-varying selectivity in stock"
                + " assessments using state-space models. Fisheries Research 158, 96-101.");
  }

  @Override
  public boolean recognises(Path path) {
    try {
      return !Folder.catchFiles(path).isEmpty();
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public Imported read(Path path, Settings options) throws IOException {
    List<String> notes = new ArrayList<>();
    Folder folder = Folder.of(path);
    Stock all = Stock.read(folder, notes);
    Optional<Path> config =
        options.has("config")
            ? Optional.of(options.file("config"))
            : ConfigFile.find(folder.path());
    Configuration configuration =
        Configuration.of(config.map(ConfigFile::read).orElse(ConfigFile.NONE), all);
    Stock stock = configuration.stock();
    if (!configuration.components().isEmpty()) {
      notes.add(
          "the last surveys are taken to be of spawning components, as keyVarLogP implies: "
              + configuration.components().stream().map(Survey::fleet).toList());
    }
    Optional<Path> tags =
        Optional.of(folder.path().resolve(FurtherData.TAGS))
            .filter(file -> config.isPresent() && Files.isRegularFile(file));
    // Without a configuration, a file of that name may well hold the weights of fish.
    Optional<Path> weights =
        Optional.of(folder.path().resolve(CellSpreads.FILE))
            .filter(file -> config.isPresent() && Files.isRegularFile(file));
    CellSpreads spreads = new CellSpreads(configuration, weights, options);
    List<Integer> summed = summed(stock, options, notes);
    List<Table> tables =
        Stream.of(
                spreads.addedTo(Tables.catches(configuration, summed, notes)),
                spreads.addedTo(Tables.indices(configuration, notes)),
                BiologyTable.of(stock, new BiologyProcesses(configuration).roles(), notes),
                FurtherData.tags(tags, options),
                FurtherData.components(configuration.components()))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    List<String> strays = new ArrayList<>(folder.strays());
    Set<String> lacking = new LinkedHashSet<>();
    String model =
        SamModel.text(
            configuration,
            StockData.of(tables),
            fbar(configuration, options, notes),
            summed,
            lacking,
            notes);
    Stream.of(config, weights, tags)
        .flatMap(Optional::stream)
        .forEach(file -> strays.remove(String.valueOf(file.getFileName())));
    if (config.isPresent()) {
      notes.add(
          configuration.file().name()
              + " cannot show what was set in R. Fix any parameters in the model file, and put any"
              + " weights of observations or tags beside the data, as "
              + CellSpreads.FILE
              + " and "
              + FurtherData.TAGS);
    }
    if (!strays.isEmpty()) {
      notes.add("other files were ignored: " + String.join(", ", strays));
    }
    return new Imported(
        tables,
        model,
        notes.stream().distinct().toList(),
        lacking.isEmpty()
            ? List.of()
            : List.of(
                "The model is an approximation, and its results will differ from SAM's. It lacks "
                    + String.join("; ", lacking)
                    + "."));
  }

  /** Returns the catch fleets, counted from 0, that any summed catch is of. */
  private static List<Integer> summed(Stock stock, Settings options, List<String> notes) {
    List<Integer> all = IntStream.range(0, stock.fisheries().size()).boxed().toList();
    if (!options.has(SUMMED)) {
      stock
          .sum()
          .ifPresent(
              file ->
                  notes.add(
                      file.file().getFileName()
                          + " is taken to be the total of all catch fleets. That is set in R; if it is of some, name them in "
                          + SUMMED));
      return all;
    }
    List<Integer> given =
        options.numbers(SUMMED).stream()
            .map(fleet -> fleet.intValue() - 1)
            .distinct()
            .sorted()
            .toList();
    if (stock.sum().isEmpty() || given.isEmpty() || !all.containsAll(given)) {
      throw new InputException(
          options.location(SUMMED),
          SUMMED + " needs the file cn_sum.dat, and names catch fleets from 1 to " + all.size());
    }
    return given;
  }

  private static Span fbar(Configuration configuration, Settings options, List<String> notes) {
    Stock stock = configuration.stock();
    Optional<Span> configured = configuration.fbarAges();
    if (!options.has(FBAR_AGES) && configured.isPresent()) {
      return configured.get();
    } else if (!options.has(FBAR_AGES)) {
      Span ages = stock.mainAges();
      notes.add(
          ("the files do not give the ages of mean F; fbar_ages is set to " + ages)
              + ", which hold the middle half of the catch");
      return ages;
    }
    List<Double> ends = options.numbers(FBAR_AGES);
    Span ages = ends.size() == 2 ? new Span(ends.get(0).intValue(), ends.get(1).intValue()) : null;
    if (ages == null || ages.first() > ages.last() || !stock.ages().covers(ages)) {
      throw new InputException(
          options.location(FBAR_AGES),
          "fbar_ages must be a first and a last age, within " + stock.ages());
    }
    return ages;
  }
}
