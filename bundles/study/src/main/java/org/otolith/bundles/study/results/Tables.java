package org.otolith.bundles.study.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.bundles.study.estimators.Treatment;
import org.otolith.bundles.study.scores.Attempt;
import org.otolith.bundles.study.scores.Correlations;
import org.otolith.bundles.study.scores.Score;

/** A study's CSV files. */
public final class Tables {
  public static final List<String> REPLICATE_COLUMNS =
      words(
          "replicate scenario estimator quantity operating_model sampling status truth estimate se"
              + " lower upper relative_error absolute_relative_error covered note");

  private Tables() {}

  /** Returns an attempt's rows of {@code replicates.csv}. The first of them has its note. */
  public static List<Row> rows(int replicate, Tally tally, Attempt attempt) {
    List<Row> rows = new ArrayList<>();
    for (String quantity : tally.estimator().quantities()) {
      Score score = attempt.score(quantity);
      Treatment treatment = tally.treatment();
      rows.add(
          row(
              REPLICATE_COLUMNS,
              replicate,
              treatment.name(),
              tally.name(),
              quantity,
              treatment.scenario().operatingModel(),
              treatment.design(),
              attempt.status().word(),
              score.truth(),
              score.estimate(),
              score.se(),
              score.lower(),
              score.upper(),
              score.relativeError(),
              score.absoluteRelativeError(),
              score.covered(),
              rows.isEmpty() ? attempt.note().replace('\n', ' ') : ""));
    }
    return rows;
  }

  static Table summary(List<Tally> tallies) {
    List<String> columns =
        words(
            "scenario estimator quantity replicates converged failed convergence_rate mean_truth"
                + " mean_estimate median_estimate median_re q25_re q75_re"
                + " mean_re se_mean_re rms_re median_are coverage");
    List<Row> rows = new ArrayList<>();
    for (Tally tally : tallies) {
      for (String quantity : tally.estimator().quantities()) {
        Tally.Scores scores = tally.of(quantity);
        Values error = scores.error();
        rows.add(
            row(
                columns,
                tally.treatment().name(),
                tally.name(),
                quantity,
                tally.attempts(),
                tally.count(Attempt.Status.CONVERGED),
                tally.count(Attempt.Status.FAILED),
                tally.convergenceRate(),
                scores.truth().mean(),
                scores.estimate().mean(),
                scores.estimate().median(),
                error.median(),
                error.quantile(0.25),
                error.quantile(0.75),
                error.mean(),
                error.errorOfMean(),
                error.rootMeanSquare(),
                scores.size().median(),
                scores.covered().mean()));
      }
    }
    return new Table("summary", columns, rows);
  }

  static Table yearlyErrors(List<Tally> tallies) {
    List<String> columns = words("scenario estimator quantity year median_re q25_re q75_re");
    List<Row> rows = new ArrayList<>();
    for (Tally tally : tallies) {
      int year = tally.estimator().firstYear();
      for (Values errors : tally.errorsByYear()) {
        if (!errors.isEmpty()) {
          rows.add(
              row(
                  columns,
                  tally.treatment().name(),
                  tally.name(),
                  tally.estimator().yearly(),
                  year,
                  errors.median(),
                  errors.quantile(0.25),
                  errors.quantile(0.75)));
        }
        year++;
      }
    }
    return new Table("yearly_errors", columns, rows);
  }

  static Table correlations(List<Tally> tallies) {
    List<String> columns = words("scenario estimator series data bin other_bin correlation");
    List<Row> rows = new ArrayList<>();
    for (Tally tally : tallies) {
      for (Correlations matrix : tally.correlations()) {
        double[] bins = matrix.bins();
        for (int i = 0; i < bins.length; i++) {
          for (int j = i + 1; j < bins.length; j++) {
            rows.add(
                row(
                    columns,
                    tally.treatment().name(),
                    tally.name(),
                    matrix.series(),
                    matrix.expected() ? "likelihood" : "operating_model",
                    bins[i],
                    bins[j],
                    matrix.values()[i * bins.length + j]));
          }
        }
      }
    }
    return new Table("residual_correlations", columns, rows);
  }

  private static Row row(List<String> columns, Object... values) {
    Map<String, Object> cells = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      cells.put(columns.get(i), values[i]);
    }
    return new Row(cells, Location.NONE);
  }

  private static List<String> words(String text) {
    return List.of(text.split(" "));
  }
}
