package org.otolith.bundles.mse.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.harvest.RecruitmentScenario;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.Check;
import org.otolith.api.result.RunResult;
import org.otolith.bundles.mse.input.Origin;
import org.otolith.bundles.mse.simulation.Band;
import org.otolith.bundles.mse.simulation.Performance;
import org.otolith.bundles.mse.simulation.Statistic;
import org.otolith.bundles.mse.simulation.UnfishedBiomass;
import org.otolith.bundles.mse.simulation.World;

/** Puts an evaluation's result together, for managers to read. */
public final class MseResult {
  /** As many policies as have colours of their own in one figure. */
  public static final int MOST_FEATURED = 4;

  /** The shares of failed refits above which their check warns, and fails. */
  private static final double SOME = 0.05;

  private static final double MANY = 0.25;

  private static final char NO_BREAK = '\u00a0';

  private final Settings file;
  private final Origin origin;
  private final World world;
  private final List<Performance> all;
  private final List<Performance> best;
  private final Assumptions assumptions;

  public MseResult(Settings file, Origin origin, World world, List<Performance> all) {
    this.file = file;
    this.origin = origin;
    this.world = world;
    this.all = all;
    best = Performance.undominated(all, Performance::meanRisk);
    assumptions = new Assumptions(file, origin, world);
  }

  /** Returns the result, given any sentences on the data that were simulated. */
  public RunResult build(List<String> warnings, List<String> sampling) {
    UnfishedBiomass unfished = world.unfished();
    RunResult.Builder result = RunResult.builder(file.text("name")).converged(origin.converged());
    warnings.forEach(result::warning);
    headlines().forEach(result::summary);
    refitCheck().ifPresent(result::check);
    Map<String, Object> tree = new LinkedHashMap<>();
    tree.put("simulations", all.get(0).futures());
    tree.put("first_year", world.stock(0).year());
    tree.put("years", file.integer("years"));
    tree.put("unfished_sb", unfished.level());
    tree.put("unfished_sb_se", unfished.standardError());
    tree.put("assumed_unfished_sb", world.assumedUnfished());
    tree.put("undominated", ids(Performance.undominated(all, Performance::medianRisk)));
    tree.put("refits", refits());
    tree.put("failed_refits", failures().size());
    tree.put("stocks", origin.account());
    tree.put("undominated_by_mean_risk", ids(best));
    tree.put("catch_scale", world.stock(0).regime().catchScale());
    tree.putAll(world.prospects().toTree());
    result
        .value("mse", tree)
        .value(
            "provenance",
            new TreeMap<>(
                Map.of("model", file.untracked().toTree(), "data_hashes", origin.hashes())));
    result
        .table(MseTables.statistics(all, unfished))
        .table(MseTables.trajectories(all, world.stock(0).year()));
    if (!failures().isEmpty()) {
      result.table(
          new Table(
              "failed_refits",
              List.of("failure"),
              failures().stream().map(failure -> Row.of("failure", failure)).toList()));
    }
    sections(sampling).forEach(result::section);
    return result.build();
  }

  private static List<String> ids(List<Performance> policies) {
    return policies.stream().map(each -> each.policy().id()).toList();
  }

  private List<Section> sections(List<String> sampling) {
    List<String> named = file.has("featured") ? file.texts("featured") : List.of();
    List<Performance> featured =
        all.stream().filter(each -> named.contains(each.policy().id())).toList();
    Figures figures =
        new Figures(all, best, featured, world, origin.weightUnit(), origin.catchUnit());
    String reading =
        Assumptions.text(
            "A year is at risk when mature biomass is below %.0f%% of its unfished level. A"
                + " policy's risk is the chance of that, over all years and futures. It is"
                + " undominated if no other gives more catch without more risk, or less risk"
                + " without less catch. Choosing among those is a matter of how much risk is"
                + " acceptable.",
            100 * world.unfished().riskShare());
    List<String> rules =
        all.stream()
            .map(Performance::policy)
            .map(policy -> policy.abbreviation() + ": " + policy.description().summary())
            .distinct()
            .toList();
    String terms =
        all.stream()
            .flatMap(each -> each.policy().description().options().stream())
            .map(option -> option.name() + ": " + option.help())
            .distinct()
            .collect(Collectors.joining(" "));
    List<Block> basis = new ArrayList<>(List.of(new Block.Items(assumptions.sentences(sampling))));
    basis.addAll(world.prospects().scenario().describe());
    List<String> sources =
        Stream.concat(
                all.stream().map(each -> each.policy().description()),
                world.prospects().service().stream().map(RecruitmentScenario::description))
            .map(Description::citation)
            .filter(citation -> !citation.isEmpty())
            .distinct()
            .toList();
    if (!sources.isEmpty()) {
      basis.addAll(List.of(new Block.Heading("Sources"), new Block.Items(sources)));
    }
    return List.of(
        Section.of(
            "Yield against risk",
            new Block.Paragraph(reading),
            figures.tradeOff(),
            table("The undominated policies, from the safest to the boldest.", best).build(),
            figures.medianTradeOff()),
        Section.of(
            "The rules", new Block.Items(rules), new Block.Paragraph(terms), figures.shapes()),
        Section.of("The stock and the catch over time", figures.biomass(), figures.catches()),
        Section.of(
            "Every policy",
            new Block.Paragraph(
                "Each box holds the central half of the futures, and its whiskers the central"
                    + " 90%."),
            figures.boxes(Statistic.YIELD, "The mean yearly catch."),
            figures.boxes(Statistic.RISK, "The share of years at risk."),
            figures.boxes(Statistic.AAV, "How much the catch changes from year to year (AAV)."),
            figures.boxes(Statistic.FINAL_SB, "Biomass in the last five years."),
            table(
                    "Risk is a mean over futures, and the rest are medians. Differences smaller"
                        + " than about twice the Monte Carlo error (±) may be chance.",
                    all)
                .sortable()
                .build()),
        Section.of("Future by future", figures.futures()),
        new Section("What was assumed", basis));
  }

  private ReportTable.Builder table(String caption, List<Performance> policies) {
    List<Column> columns =
        new ArrayList<>(
            List.of(
                Column.text("Policy"),
                Column.text("Rule"),
                new Column(
                    Axis.of("Catch", origin.catchUnit()).title(), Column.Format.SIGNIFICANT, 3),
                new Column("±", Column.Format.SIGNIFICANT, 2),
                Column.percent("Risk", 1),
                Column.percent("±", 1),
                Column.percent("Median years at risk", 0),
                Column.percent("Yearly change", 0),
                Column.percent("Final biomass", 0),
                Column.text("Undominated")));
    boolean discards = !all.get(0).discards().isEmpty();
    if (discards) {
      columns.add(
          new Column(
              Axis.of("Discards", origin.catchUnit()).title(), Column.Format.SIGNIFICANT, 3));
    }
    ReportTable.Builder table = ReportTable.builder(caption, columns.toArray(Column[]::new));
    for (Performance each : policies) {
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  each.policy().id(),
                  each.policy().label().replace(' ', NO_BREAK).replace("," + NO_BREAK, ", "),
                  each.median(Statistic.YIELD),
                  each.error(Statistic.YIELD),
                  each.meanRisk(),
                  each.meanRiskError(),
                  each.medianRisk(),
                  each.median(Statistic.AAV),
                  each.median(Statistic.FINAL_SB),
                  best.contains(each) ? "yes" : ""));
      if (discards) {
        cells.add(each.meanDiscards());
      }
      table.row(cells.toArray());
    }
    return table;
  }

  private List<String> headlines() {
    List<String> lines = new ArrayList<>();
    lines.add(
        Assumptions.text(
            "%d %s tried in %d futures of %d years. The unfished biomass is %s, the median of the"
                + " same futures without fishing.",
            all.size(),
            all.size() == 1 ? "policy was" : "policies were",
            all.get(0).futures(),
            file.integer("years"),
            assumptions.weight(world.unfished().level())));
    if (best.size() == 1) {
      lines.add(
          headline(all.size() == 1 ? "Policy" : "Best for both catch and risk:", best.get(0)));
    } else {
      lines.add(headline("Most catch at the least risk:", best.get(0)));
      lines.add(headline("Most catch:", best.get(best.size() - 1)));
    }
    lines.add(world.prospects().processesInWords());
    lines.addAll(world.stock(0).regime().remarks());
    return lines;
  }

  private String headline(String opening, Performance of) {
    return Assumptions.text(
        "%s %s (%s) gives a median of %s a year. The chance that a year is at risk is %.1f%%, and"
            + " the median future has %.0f%% of years at risk.",
        opening,
        of.policy().id(),
        of.policy().label(),
        Assumptions.amount(of.median(Statistic.YIELD), origin.catchUnit()),
        100 * of.meanRisk(),
        100 * of.medianRisk());
  }

  private Optional<Check> refitCheck() {
    if (refits() == 0) {
      return Optional.empty();
    }
    List<String> failures = failures();
    double share = (double) failures.size() / refits();
    Band error = all.get(0).assessment();
    String finding =
        Assumptions.text(
            "%d of %d refits failed%s. Under policy %s the last assessment put biomass at %.2f"
                + " times the truth (%.2f to %.2f in 90%% of futures).",
            failures.size(),
            refits(),
            failures.isEmpty()
                ? ""
                : " and fell back on the rule " + file.child("assessment").text("fallback"),
            all.get(0).policy().id(),
            error.median(),
            error.lowest(),
            error.highest());
    Check.Status status =
        share > MANY ? Check.Status.FAIL : share > SOME ? Check.Status.WARN : Check.Status.PASS;
    return Optional.of(
        new Check(
            "Refits",
            status,
            finding + (failures.isEmpty() ? "" : " failed_refits.csv says why.")));
  }

  private int refits() {
    return all.stream().mapToInt(Performance::refits).sum();
  }

  private List<String> failures() {
    return all.stream().flatMap(each -> each.failures().stream()).toList();
  }
}
