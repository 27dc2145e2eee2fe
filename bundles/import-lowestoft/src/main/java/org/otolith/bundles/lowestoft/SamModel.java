package org.otolith.bundles.lowestoft;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.otolith.api.data.StockData;
import org.otolith.api.data.TableLayout;
import org.otolith.api.data.Years;
import org.otolith.api.importing.ModelText;

/** Writes the model file of a configuration of SAM (Nielsen and Berg 2014). */
final class SamModel {
  private final Configuration configuration;
  private final ConfigFile file;
  private final Stock stock;
  private final List<String> notes;
  private final Set<String> lacking;
  private final ModelText text = new ModelText();

  private SamModel(Configuration configuration, Set<String> lacking, List<String> notes) {
    this.lacking = lacking;
    this.configuration = configuration;
    this.notes = notes;
    file = configuration.file();
    stock = configuration.stock();
  }

  /**
   * Returns the file.
   *
   * @param summed the catch fleets whose sum is observed, if any is
   * @param lacking what the assessment has and the model does not, which this adds to
   */
  static String text(
      Configuration configuration,
      StockData data,
      Span fbar,
      List<Integer> summed,
      Set<String> lacking,
      List<String> notes) {
    lacking.addAll(configuration.unsupported());
    return new SamModel(configuration, lacking, notes).write(data, fbar, summed);
  }

  private String write(StockData data, Span fbar, List<Integer> summed) {
    String source =
        file.name().isEmpty()
            ? "fits by default"
            : "fits under " + ModelText.printable(file.name());
    text.line(
            0,
            "# The state-space model that SAM "
                + source
                + " (Nielsen and Berg 2014), for data imported")
        .line(
            0,
            "# from Lowestoft files. A list of groups gives the first age of each group that shares"
                + " a value.")
        .line(0, "format: 1")
        .line(0, "name: " + ModelText.quoted(stock.name()))
        .line(0, "data: .");
    Years observed = data.years().orElseThrow();
    if (stock.years().first() < observed.first()) {
      text.line(0, "first_year: " + stock.years().first());
    }
    if (stock.years().last() > observed.last()) {
      text.line(0, "last_year: " + stock.years().last());
    }
    population(data, fbar);
    new BiologyProcesses(configuration).write(text, lacking);
    FurtherData.write(text, configuration, data, lacking);
    text.line(0, "").line(0, "fleets:");
    SamFishing fishing = new SamFishing(configuration, lacking, notes);
    SamSeries series = new SamSeries(configuration, data, lacking);
    for (int fleet = 0; fleet < configuration.catchFleets(); fleet++) {
      text.line(1, configuration.fleetName(fleet) + ":");
      fishing.write(text, fleet);
      series.writeCatch(text, fleet);
    }
    if (stock.sum().isPresent()) {
      series.writeSum(text, summed);
    }
    for (int fleet = configuration.catchFleets(); fleet < configuration.fleets(); fleet++) {
      if (series.rows(fleet).isEmpty()) {
        notes.add(configuration.fleetName(fleet) + " has no usable value, and is not in the model");
      } else if (!series.hasSpreads(fleet)) {
        lacking.add(
            "the index "
                + configuration.fleetName(fleet)
                + ", some of whose ages have no key (keyVarObs)");
        text.line(1, configuration.fleetName(fleet) + ": {}", "left out");
      } else {
        series.writeSurvey(text, fleet);
      }
    }
    text.line(0, "")
        .line(0, "process_errors: integrate")
        .line(0, "peel_by: fleet", "retro counts back from each fleet's own last year");
    text.line(0, "")
        .line(0, "management:", "what project, advice and mse assume")
        .line(1, "recruitment: {type: resample, last: 10, central: true}", "as in SAM's forecasts");
    if (!lacking.isEmpty()) {
      text.line(0, "").line(0, "approximation:", "what SAM's assessment has, and this model lacks");
      lacking.forEach(each -> text.line(1, "- " + ModelText.quoted(each)));
    }
    return text.toString();
  }

  private void population(StockData data, Span fbar) {
    List<Integer> ages = stock.ages().values();
    KeyedParameter spread = new KeyedParameter("process_sd");
    IntUnaryOperator key =
        age -> file.entry("keyVarLogN", age - ages.get(0), Math.min(1, age - ages.get(0)));
    spread.add("recruits", ages.subList(0, 1), key);
    spread.add("older", ages.subList(1, ages.size()), key);
    text.line(0, "")
        .line(0, "population:")
        .line(1, "type: age-structured")
        .keepingZeroWeights(data.table(TableLayout.BIOLOGY))
        .line(1, "natural_mortality: data", "column m of biology.csv")
        .line(1, "initial_abundance: free")
        .line(1, "recruitment: " + recruitment(spread.yaml("recruits", "0", false)))
        .line(
            1,
            "survival_error: {sd: " + spread.yaml("older", "0", false) + "}",
            "process error on log numbers at the older ages")
        .line(1, "fbar_ages: " + fbar.yaml(), "the ages of mean F, which do not affect the fit")
        .line(
            1,
            "spawning: {timing: data}",
            "f_before_spawning and m_before_spawning of biology.csv");
  }

  private String recruitment(String spread) {
    int code = file.entry("stockRecruitmentModelCode", 0, 0);
    String sd = spread.equals("estimate") ? null : spread;
    String curve = Map.of(1, "ricker", 2, "beverton-holt", 61, "hockey-stick").get(code);
    if (curve != null) {
      boolean earlier = stock.ages().first() > 1;
      return ModelText.mapping(
          "type",
          curve,
          "sd",
          sd,
          "first_free",
          stock.ages().first() == 0 ? true : null,
          "earlier_spawners",
          earlier ? "first-year" : null);
    } else if (code == 3) {
      List<Integer> starts =
          file.numbers("constRecBreaks").stream().map(year -> (int) Math.floor(year) + 1).toList();
      return ModelText.mapping(
          "type",
          "mean",
          "sd",
          sd,
          "first_free",
          true,
          "median",
          starts.isEmpty() ? null : "{varies: {type: blocks, starts: " + starts + "}}");
    } else if (code != 0) {
      lacking.add("its kind of recruitment (stockRecruitmentModelCode " + code + ")");
    }
    return sd == null ? "random-walk" : ModelText.mapping("type", "random-walk", "sd", sd);
  }
}
