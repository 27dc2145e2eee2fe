package org.otolith.bundles.asap;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Table;
import org.otolith.api.importing.Importer;
import org.otolith.api.importing.NumberStream;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** Imports an ASAP3 input file. */
@Component
public final class AsapImporter implements Importer {
  private static final Pattern NAME = Pattern.compile("(?i).*\\.(dat|txt|inp)|[^.]*");
  private static final Pattern MARK =
      Pattern.compile("(?im)^#\\h*+ASAP VERSION|^\\h*+-23456\\b|\\h-23456\\h*+$");

  @Override
  public Description description() {
    return Description.of(
            "asap",
            "Reads an ASAP3 input file, and writes a model that follows its settings.",
            Option.flag(
                "state_space",
                "Writes the state-space model that WHAM's users start from, in place of ASAP's own."))
        .citing(
            "Legault, C.M. and Restrepo, V.R. (1999). A flexible forward age-structured assessment program. ICCAT Collective Volume of Scientific Papers 49(2), 246-253.");
  }

  @Override
  public boolean recognises(Path path) {
    return !candidates(path).isEmpty();
  }

  @Override
  public Imported read(Path path, Settings options) {
    List<Path> files = Files.isDirectory(path) ? candidates(path) : List.of(path);
    if (files.size() != 1) {
      throw new InputException(
          new Location(path.toString(), 0),
          files.isEmpty()
              ? "this folder has no ASAP3 input file, which is a .dat file that ends with -23456"
              : "several files are ASAP inputs: "
                  + files.stream().map(Path::getFileName).toList()
                  + "; import one by its name");
    }
    AsapFile file = new AsapFile(files.get(0));
    List<String> notes = new ArrayList<>();
    Biology biology = new Biology(file);
    Observations observations = new Observations(file, notes);
    String model =
        new AsapModel(file, biology, observations, notes, options.flag("state_space")).text();
    List<Table> tables = new ArrayList<>(observations.tables());
    tables.add(biology.table());
    return new Imported(tables, model, notes.stream().distinct().toList());
  }

  private static List<Path> candidates(Path path) {
    return NumberStream.find(path, 1, NAME, text -> MARK.matcher(text).find());
  }
}
