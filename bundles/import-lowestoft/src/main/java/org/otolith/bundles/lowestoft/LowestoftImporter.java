package org.otolith.bundles.lowestoft;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

  @Override
  public Description description() {
    return Description.of(
            "lowestoft",
            "Reads a folder of ICES Lowestoft files (cn.dat or CANUM, survey.dat or FLEET, and"
                + " their partners) and writes the state-space model that SAM fits by default.",
            Option.listOf(
                Option.integer(
                    FBAR_AGES,
                    "The first and last age of mean F; by default those that hold the middle"
                        + " half of the catch in weight.")))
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
    Stock stock = Stock.read(folder, notes);
    List<Table> tables =
        Stream.of(
                Tables.catches(stock, notes),
                Tables.indices(stock, notes),
                Tables.biology(stock, notes))
            .filter(table -> !table.rows().isEmpty())
            .toList();
    String model = SamModel.text(stock, StockData.of(tables), fbar(stock, options, notes), notes);
    if (!folder.strays().isEmpty()) {
      notes.add("other files were ignored: " + String.join(", ", folder.strays()));
    }
    return new Imported(tables, model, notes.stream().distinct().toList());
  }

  private static Span fbar(Stock stock, Settings options, List<String> notes) {
    if (!options.has(FBAR_AGES)) {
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
