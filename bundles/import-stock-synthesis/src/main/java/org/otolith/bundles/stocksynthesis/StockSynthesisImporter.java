package org.otolith.bundles.stocksynthesis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Table;
import org.otolith.api.importing.Importer;
import org.otolith.api.importing.ModelText;
import org.otolith.api.input.InputException;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;

/** Imports a Stock Synthesis 3.30 data file, with the biology of the files beside it. */
@Component
public final class StockSynthesisImporter implements Importer {
  @Override
  public Description description() {
    return Description.of(
            "stock-synthesis",
            "Reads a Stock Synthesis 3.30 data file, with the biology in its control file and"
                + " wtatage.ss, and writes a model to start from.")
        .citing(
            "Methot, R.D. and Wetzel, C.R. (2013). Stock synthesis: a biological and statistical"
                + " framework for fish stock assessment and fishery management. Fisheries Research"
                + " 142, 86-99.");
  }

  @Override
  public boolean recognises(Path path) {
    return !Folder.dataFiles(path).isEmpty();
  }

  @Override
  public Imported read(Path path, Settings options) {
    List<String> notes = new ArrayList<>();
    Folder folder = Folder.of(path);
    DataFile data = new DataFile(folder.data(), notes);
    Optional<Control> control = control(folder.controls(), data.layout, notes);
    Optional<Path> weightFile = folder.weights();
    if (weightFile.isPresent() && control.isPresent() && !control.get().readsWeights) {
      notes.add(
          weightFile.get().getFileName()
              + " is not used, since the control file does not call for it");
      weightFile = Optional.empty();
    }
    Biology biology =
        new Biology(
            data.layout,
            control,
            weightFile.map(file -> new WeightsAtAge(file, data.layout, notes)),
            notes);
    Totals totals = new Totals(data, notes);
    Compositions lengths = new Compositions("length", data.lengths, data.layout, control, notes);
    Compositions ages = new Compositions("age", data.ages, data.layout, control, notes);
    Table misreading = data.ageingErrors.table(ages.samples(), notes);
    ModelText text = new ModelText();
    boolean fitsLengths =
        new Population(data.layout, control, biology, text, notes)
            .write(
                String.valueOf(folder.data().getFileName()),
                totals.fishedBefore,
                !misreading.rows().isEmpty(),
                !lengths.samples().isEmpty());
    new Fleets(
            data,
            control,
            biology,
            totals,
            fitsLengths ? List.of(ages, lengths) : List.of(ages),
            text,
            notes)
        .write();
    List<Table> tables =
        Stream.of(
                totals.catches,
                totals.indices,
                ages.table(),
                lengths.table(),
                biology.table(),
                misreading)
            .filter(table -> !table.rows().isEmpty())
            .toList();
    return new Imported(
        tables, text.management(true).toString(), notes.stream().distinct().toList());
  }

  /** The data are worth having even where the control file cannot be read. */
  private static Optional<Control> control(List<Path> files, Layout layout, List<String> notes) {
    if (files.size() > 1) {
      notes.add(
          "no control file is used, since it could be any of "
              + files
              + "; a starter.ss would decide");
    }
    if (files.size() != 1) {
      return Optional.empty();
    }
    try {
      List<String> own = new ArrayList<>();
      Control control = new Control(files.get(0), layout, own);
      notes.addAll(own);
      return Optional.of(control);
    } catch (InputException e) {
      notes.add("the control file is not used, since it could not be read: " + e.getMessage());
      return Optional.empty();
    }
  }
}
