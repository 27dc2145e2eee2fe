package org.otolith.bundles.prepare;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Table;
import org.otolith.api.data.TableLayout;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Problem;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Run;

/** The command {@code otolith prepare}. Each part of its file that is present gives some tables. */
@Component
public final class Prepare implements Analysis {
  @Override
  public Description description() {
    return Description.of(
            "prepare",
            "Makes a stock's tables from records of single fish: compositions through age-length"
                + " keys, size at age, catch by sex or in numbers, back-calculated growth and an"
                + " acoustic index.")
        .citing(
            "Quinn, T.J. and Deriso, R.B. (1999). Quantitative Fish Dynamics, chapter 8. Francis,"
                + " R.I.C.C. (1990). Back-calculation of fish length: a critical review. Journal of"
                + " Fish Biology 36, 883-902.");
  }

  @Override
  public Arguments arguments() {
    return new Arguments("FILE", "A YAML file that names the records and what to make.", false);
  }

  @Override
  public RunResult run(Run run, Settings options) {
    return prepare(run.readSettings(run.arguments().get(0), PrepareFile.options()), run::readTable);
  }

  static RunResult prepare(Settings file, BiFunction<Path, TableLayout, Table> reader) {
    if (Stream.of("fish", "yield", "growth", "acoustics").noneMatch(file::has)) {
      throw new InputException(
          file.location(), "there is nothing to prepare: give fish, yield, growth or acoustics");
    }
    RunResult.Builder result = RunResult.builder(file.text("name"));
    Records records = new Records(file, reader, result);
    List<Problem> problems = new ArrayList<>();
    attempt(problems, () -> fromFish(file, records, result));
    if (file.has("growth")) {
      attempt(problems, () -> Growth.prepare(file.child("growth"), records, result));
    }
    if (file.has("acoustics")) {
      attempt(problems, () -> Acoustics.prepare(file.child("acoustics"), records, result));
    }
    InputException.throwIfAny(problems);
    return result.build();
  }

  private static void fromFish(Settings file, Records records, RunResult.Builder result) {
    List<Fish> fish = List.of();
    if (file.has("fish")) {
      Settings settings = file.child("fish");
      Classes classes = Classes.of(settings);
      fish = FishReader.read(settings, records, result);
      Map<String, LengthWeight> curves = Weights.fit(fish, settings, result);
      fish = Weights.fill(fish, curves, settings, result);
      List<AgeLengthKey> keys = Compositions.prepare(fish, classes, settings, result);
      SizeAtAge.prepare(keys, classes, settings, result);
      Weights.byLength(curves, classes.lengthBins(fish), classes, settings, result);
    }
    if (file.has("yield")) {
      Catches.prepare(file.child("yield"), fish, records, result);
    }
  }

  private static void attempt(List<Problem> problems, Runnable part) {
    try {
      part.run();
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }
}
