package org.otolith.bundles.mse.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.harvest.DrawnStocks;
import org.otolith.api.harvest.Interim;
import org.otolith.api.harvest.LastCatch;
import org.otolith.api.harvest.Outset;
import org.otolith.api.harvest.Regime;
import org.otolith.api.harvest.Window;
import org.otolith.api.input.InputException;
import org.otolith.api.input.Location;
import org.otolith.api.plugin.Settings;
import org.otolith.api.population.Population;
import org.otolith.api.result.Assumption;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.api.sampling.DrawsFile;

/**
 * Opens whatever an evaluation starts from: a table of draws, a sampled run, a fitted run or a
 * model.
 */
public record Origins(Run run, Settings file) {
  /** More simulations than this reuse the draws of a model, each with new futures. */
  private static final int MOST_DRAWS = 2000;

  /** Returns the stocks of a posterior or, without one, of the file's model. */
  public Origin open(Optional<Path> posterior) {
    if (posterior.isEmpty()) {
      if (!file.has("model")) {
        throw new InputException(
            file.location(),
            "there is no stock to start from: give --posterior a run's folder or a CSV of draws, or"
                + " name a model in this file");
      }
      return fromCovariance(fitModel(), file.location("model"));
    }
    Path path = posterior.get();
    Location location = new Location(path.toString(), 0);
    if (!Files.exists(path)) {
      throw new InputException(location, "there is no such run or file of draws");
    }
    Path folder = Files.isDirectory(path) ? path : path.resolveSibling(".");
    boolean ofRun =
        Files.isDirectory(path)
            || (path.endsWith(DrawsFile.NAME) && Files.exists(folder.resolve("result.json")));
    if (!ofRun) {
      return fromTable(path, folder);
    }
    Fit fit = run.reopen(folder);
    if (!Files.exists(folder.resolve(DrawsFile.NAME))) {
      return fromCovariance(fit, location);
    }
    requireStock(fit, location);
    List<Map<String, Double>> points = DrawsFile.points(folder, fit.specification(), wanted());
    return from(
        fit,
        DrawnStocks.fromPoints(run, fit, Window.of(file).in(fit), points.size(), points::get),
        "the posterior",
        location);
  }

  private Origin fromTable(Path csv, Path folder) {
    StockData data = biologyFor(csv, folder);
    DrawsTable table =
        new DrawsTable(
            run.readTable(csv, TableLayout.of("draws", "", "", "")),
            data,
            file.number("selectivity_reference"));
    List<Outset> stocks = table.stocks();
    Optional<Origin.Model> model = Optional.empty();
    if (!file.child("assessment").text("method").equals("error")) {
      if (!file.has("model")) {
        throw new InputException(
            file.location("assessment"),
            "simulating data needs a model, which a CSV of draws lacks: name one in this file, or"
                + " start from a run");
      }
      Fit fit = fitModel();
      Population population = requireStock(fit, file.location("model"));
      table.requireSameFrame(population, file.location("model"));
      Regime regime = Regime.of(population, Window.of(file).in(fit)).orElseThrow();
      if (regime.catchScale() != 1 || regime.hasDiscards()) {
        throw new InputException(
            file.location("model"),
            "this model has a catch scale or discards, and a CSV of draws has neither; start from a"
                + " run instead");
      }
      model = Optional.of(new Origin.Model(fit, draw -> fit.atEstimates()));
    }
    String account =
        "The stocks are the "
            + stocks.size()
            + " draws in "
            + csv.getFileName()
            + ", with the biology of "
            + data.table(TableLayout.BIOLOGY).location().file()
            + ". The catch before the first year is each draw's estimate for "
            + (stocks.get(0).year() - 1)
            + ".";
    return new Origin(
        stocks, account, file.text("weight_unit"), table.warnings(), data.hashes(), model);
  }

  private StockData biologyFor(Path csv, Path folder) {
    Optional<Path> stock =
        run.dataPath()
            .or(() -> file.has("data") ? Optional.of(file.file("data")) : Optional.empty());
    if (stock.isPresent() || Files.exists(folder.resolve("biology.csv"))) {
      return run.readData(stock.orElse(folder.normalize()));
    }
    if (!file.has("model")) {
      throw new InputException(
          new Location(csv.toString(), 0),
          "these draws need their stock's weights and maturity: give its folder with --data");
    }
    return run.readModel(file.file("model")).data();
  }

  private Fit fitModel() {
    return run.fit(run.readModel(file.file("model")), FitOptions.labelled("fit"));
  }

  private Origin fromCovariance(Fit fit, Location location) {
    requireStock(fit, location);
    if (!DrawnStocks.hasCovariance(run, fit)) {
      throw new InputException(
          location,
          "this fit has no covariance to draw stocks from. "
              + String.join(" ", fit.result().convergence().reasons()));
    }
    DrawnStocks drawn = DrawnStocks.fromCovariance(run, fit, Window.of(file).in(fit), wanted());
    return from(fit, drawn, "the covariance of the estimates", location);
  }

  private Origin from(Fit fit, DrawnStocks drawn, String source, Location location) {
    int kept = drawn.stocks().size();
    // A short trial asks for few stocks, and shows that in its Monte Carlo errors.
    if (2 * kept < drawn.wanted()) {
      throw new InputException(
          location,
          drawn.losses()
              + ", so the rest cannot stand for "
              + source
              + ". Fix the vaguest parameters, or give them priors");
    }
    List<String> warnings = new ArrayList<>(fit.result().convergence().reasons());
    if (kept < drawn.wanted()) {
      warnings.add(drawn.losses() + ", and are left out.");
    }
    drawn
        .understatement()
        .map(text -> text + ", so the risks leave it out.")
        .ifPresent(warnings::add);
    Population population = requireStock(fit, location);
    LastCatch.assumedIn(fit.result(), Window.of(file).in(fit).fishing(population.years())).stream()
        .filter(Assumption::material)
        .forEach(
            each ->
                warnings.add(
                    "The pattern of fishing rests on catches that were not observed. "
                        + each.message()));
    fit.result().assumptions().stream()
        .filter(each -> each.table().equals("covariates") && each.kind() == Assumption.Kind.FILLED)
        .forEach(each -> warnings.add(each.message()));
    Interim.assumedOf(Outset.of(population, Window.of(file).in(fit)).orElseThrow())
        .ifPresent(warnings::add);
    return new Origin(
        drawn.stocks(),
        "The stocks are "
            + kept
            + " draws from "
            + source
            + " of \""
            + fit.result().name()
            + "\". "
            + drawn.profiling().map(text -> text + " ").orElse("")
            + "The catch before the first year is "
            + LastCatch.of(fit.result(), population).account()
            + ".",
        fit.specification().settings().child("units").text("weight"),
        warnings,
        fit.result().provenance().dataHashes(),
        Optional.of(new Origin.Model(fit, drawn.models())));
  }

  private Population requireStock(Fit fit, Location location) {
    Population population =
        fit.atEstimates()
            .view(Population.class)
            .orElseThrow(
                () ->
                    new InputException(
                        location,
                        "this process model does not describe its population to analyses, so it"
                            + " cannot be projected"));
    if (Outset.of(population, Window.of(file).in(fit)).isEmpty()) {
      throw new InputException(
          location, "Fbar is 0 in every year, so there is no pattern of fishing to project");
    }
    return population;
  }

  private int wanted() {
    return Math.min(MOST_DRAWS, file.integer("simulations"));
  }
}
