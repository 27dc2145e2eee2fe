package org.otolith.distribution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.otolith.api.data.Row;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.platform.run.Job;

/**
 * A folder of the verdicts on simulated stocks, with the statistics behind them: a file for each
 * case, stock and command. Only those that it lacks are worked out.
 */
record AlarmRecords(Path folder) {
  /** How many stocks were checked, and how many of them had each verdict as their worst. */
  record Tally(int stocks, int warned, int failed) {
    @Override
    public String toString() {
      return stocks == 0 ? "" : warned + " / " + failed + " of " + stocks;
    }
  }

  /** Some checks of some commands. */
  record Column(String title, Predicate<String> checks, String... commands) {}

  private static final Predicate<String> PENALISED = name -> name.startsWith("Standard dev");

  /** This warning is true of the fit, however right the model. */
  static final Column SPREADS = new Column("penalised SDs", PENALISED, "residuals");

  static final Column ANY = new Column("any so far", PENALISED.negate(), "residuals", "retro");
  static final Column RESIDUALS = new Column("residuals", PENALISED.negate(), "residuals");

  /** These checks appear only when they speak. */
  static final Column POSSIBLE =
      new Column(
          "impossible result",
          List.of("Possible values", "First-year stock", "Fishing mortality", "Size of the stock")
              ::contains,
          "residuals");

  static final List<Column> COLUMNS =
      List.of(
          POSSIBLE,
          new Column("SDNR", name -> name.startsWith("Fit to"), "residuals"),
          new Column("one step ahead", name -> name.startsWith("One-step"), "residuals"),
          new Column("process", name -> name.startsWith("Process"), "residuals"),
          new Column("Mohn's rho", name -> name.startsWith("Retrospective"), "retro"),
          new Column("hindcast", name -> name.startsWith("Hindcast"), "retro"),
          ANY,
          SPREADS,
          new Column("assumed M", name -> name.startsWith("Assumed natural"), "profile"),
          new Column("profile", name -> name.startsWith("Profile"), "profile"),
          new Column("jitter", name -> name.startsWith("Jitter"), "jitter"),
          new Column("self-test", name -> name.startsWith("Self-test"), "self-test"));

  private static final ObjectMapper JSON = new ObjectMapper();

  void measure(AlarmCase alarms, int count, List<String> commands) throws IOException {
    Path own = Files.createDirectories(folder.resolve(alarms.name()));
    int[] lacking = IntStream.range(0, count).filter(i -> !has(alarms, i, commands)).toArray();
    if (lacking.length == 0) {
      return;
    }
    try (Job job = Product.open(alarms.request(own.resolve("data")).withThreads(1))) {
      CheckedStocks stocks = alarms.stocks(job.run());
      for (int stock : lacking) {
        CheckedStocks.Fitted fitted = stocks.fit(stock);
        for (String command : commands) {
          if (!has(alarms, stock, List.of(command))) {
            Files.writeString(
                file(alarms, stock, command),
                JSON.writeValueAsString(entry(fitted.check(command), fitted.highestF())));
          }
        }
      }
    }
  }

  /** Counts the stocks that had such a check, which one whose fit did not converge has not. */
  Tally tally(AlarmCase alarms, Column column) {
    List<Status> worst = new ArrayList<>();
    for (int stock = 0; has(alarms, stock, List.of(column.commands)); stock++) {
      List<Status> verdicts = new ArrayList<>();
      for (String command : column.commands) {
        JsonNode entry = Results.readJson(file(alarms, stock, command));
        if (!entry.get("converged").asBoolean()) {
          continue;
        }
        if (column.equals(POSSIBLE)) {
          verdicts.add(Status.PASS);
        }
        for (JsonNode check : entry.get("checks")) {
          if (column.checks.test(check.get("name").asText())) {
            verdicts.add(Status.valueOf(check.get("status").asText()));
          }
        }
      }
      verdicts.stream().max(Status::compareTo).ifPresent(worst::add);
    }
    return new Tally(
        worst.size(),
        Collections.frequency(worst, Status.WARN),
        Collections.frequency(worst, Status.FAIL));
  }

  /** Returns the warnings and failures of every case, as Markdown. */
  String table() {
    StringBuilder table = new StringBuilder("| case |");
    COLUMNS.forEach(column -> table.append(" " + column.title + " |"));
    table.append("\n|" + "---|".repeat(COLUMNS.size() + 1) + "\n");
    for (AlarmCase alarms : AlarmCase.all()) {
      table.append("| " + alarms.name() + " |");
      COLUMNS.forEach(column -> table.append(" " + tally(alarms, column) + " |"));
      table.append("\n");
    }
    return table.toString();
  }

  private boolean has(AlarmCase alarms, int stock, List<String> commands) {
    return commands.stream().allMatch(command -> Files.exists(file(alarms, stock, command)));
  }

  private Path file(AlarmCase alarms, int stock, String command) {
    return folder.resolve(alarms.name()).resolve(stock + "-" + command + ".json");
  }

  private static Map<String, Object> entry(RunResult result, double highestF) {
    FitResult fit = result.fit().orElseThrow();
    return Map.of(
        "converged",
        result.converged(),
        "true_highest_f",
        highestF,
        "checks",
        result.checks(),
        "values",
        result.values(),
        "totals",
        Stream.of(Quantity.SSB, Quantity.FBAR, Quantity.RECRUITMENT)
            .flatMap(quantity -> fit.totals(quantity).stream())
            .map(each -> List.of(each.quantity().id(), each.cell().year(), each.value(), each.se()))
            .toList(),
        "rows",
        result.tables().stream()
            .filter(table -> List.of("retro", "hindcast", "profile").contains(table.name()))
            .flatMap(table -> table.rows().stream())
            .map(Row::cells)
            .toList());
  }
}
