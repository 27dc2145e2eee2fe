package org.otolith.bundles.study.scores;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.otolith.api.run.Packet;

/**
 * What one estimator made of one set of data.
 *
 * @param note why it failed or did not converge, or anything else that it had to say
 * @param scores by quantity; one that is absent is unknown
 * @param yearlyErrors the relative error in each of the estimator's years, or none
 * @param correlations of the residuals of each series, or none
 * @param selectivity of each fleet in its last year, or none
 */
public record Attempt(
    Status status,
    String note,
    Map<String, Score> scores,
    double[] yearlyErrors,
    List<Correlations> correlations,
    List<Curve> selectivity) {

  /** How an attempt ended. Only those that converged are summarised. */
  public enum Status {
    CONVERGED,
    NOT_CONVERGED,
    FAILED;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static Attempt failed(String why) {
    return new Attempt(Status.FAILED, why, Map.of(), new double[0], List.of(), List.of());
  }

  public static Attempt read(Packet.Reader in) {
    Status status = Status.valueOf(in.text());
    String note = in.text();
    Map<String, Score> scores = new LinkedHashMap<>();
    for (int left = in.integer(); left > 0; left--) {
      scores.put(in.text(), Score.read(in));
    }
    double[] yearlyErrors = in.numbers();
    List<Correlations> correlations = new ArrayList<>();
    for (int left = in.integer(); left > 0; left--) {
      correlations.add(new Correlations(in.text(), in.flag(), in.numbers(), in.numbers()));
    }
    List<Curve> selectivity = Stream.generate(() -> Curve.read(in)).limit(in.integer()).toList();
    return new Attempt(status, note, scores, yearlyErrors, correlations, selectivity);
  }

  public void write(Packet.Writer out) {
    out.text(status.name()).text(note).integer(scores.size());
    scores.forEach((quantity, score) -> score.write(out.text(quantity)));
    out.numbers(yearlyErrors).integer(correlations.size());
    for (Correlations each : correlations) {
      out.text(each.series()).flag(each.expected()).numbers(each.bins()).numbers(each.values());
    }
    out.integer(selectivity.size());
    selectivity.forEach(curve -> curve.write(out));
  }

  public Score score(String quantity) {
    return scores.getOrDefault(quantity, Score.NONE);
  }

  /** Returns this attempt with its scores alone. */
  public Attempt brief() {
    return new Attempt(status, note, scores, new double[0], List.of(), List.of());
  }
}
