package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.bundles.reporthtml.text.Phrases;

/**
 * Where one of the stock's main quantities stands in the last year, in words.
 *
 * @param interval empty without standard errors
 * @param corrected the bias-corrected value; empty without one
 * @param level against its mean over the years; empty where that says nothing
 * @param trend over the last years; empty where that says nothing
 */
public record Headline(
    String label,
    String year,
    String value,
    String unit,
    String interval,
    String corrected,
    String level,
    String trend) {
  private static final int SHOWN = 3;
  private static final int TREND_YEARS = 5;

  /** Returns the headlines of the first few quantities that the model reports for the stock. */
  public static List<Headline> of(FitResult fit) {
    List<Headline> headlines = new ArrayList<>();
    for (List<Estimate> all : StockHistory.totals(fit)) {
      // A model may report the start of the year after its data, which is a forecast.
      List<Estimate> years = new ArrayList<>();
      for (Estimate estimate : all) {
        Integer year = estimate.cell().year();
        if (year != null && fit.years().contains(year)) {
          years.add(estimate);
        }
      }
      if (headlines.size() < SHOWN && !years.isEmpty()) {
        headlines.add(of(years, AssumedCatches.behind(years.get(0).quantity(), fit)));
      }
    }
    return headlines;
  }

  /** Returns the level and trend as a sentence; empty if there is neither. */
  public String sentence() {
    if (level.isEmpty()) {
      return "";
    }
    return label
        + " in "
        + year
        + " was "
        + level
        + (trend.isEmpty() ? "" : ", and " + trend)
        + ".";
  }

  /** The years of a simulated stock may count from 1, and would not be known for years. */
  private static String yearOf(Estimate estimate) {
    String year = String.valueOf(estimate.cell().year());
    return year.length() < 4 ? "year " + year : year;
  }

  private static Headline of(List<Estimate> years, Set<Integer> assumed) {
    Estimate last = years.get(years.size() - 1);
    Estimate earlier = years.get(Math.max(0, years.size() - 1 - TREND_YEARS));
    Quantity quantity = last.quantity();
    List<Estimate> known =
        years.stream().filter(each -> !assumed.contains(each.cell().year())).toList();
    double mean = known.stream().mapToDouble(Estimate::value).average().orElse(Double.NaN);
    boolean guessed = assumed.contains(last.cell().year());
    boolean comparable =
        !guessed && known.size() > 1 && known.stream().allMatch(each -> each.value() >= 0);
    String period =
        known.size() < years.size()
            ? "its mean over the years of known catch"
            : "its " + years.get(0).cell().year() + "–" + last.cell().year() + " mean";
    String before = "its " + yearOf(earlier) + " level";
    return new Headline(
        quantity.label(),
        yearOf(last),
        Phrases.spoken(last.value()),
        quantity.unit(),
        Double.isNaN(last.lower() + last.upper())
            ? ""
            : Phrases.spokenRange(last.lower(), last.upper()),
        Double.isNaN(last.biasCorrected()) ? "" : Phrases.spoken(last.biasCorrected()),
        comparable
            ? against(last.value() / mean, period)
            : guessed ? "based on an assumed catch" : "",
        comparable ? against(last.value() / earlier.value(), before) : "");
  }

  private static String against(double ratio, String base) {
    if (!Double.isFinite(ratio)) {
      return "";
    } else if (Math.abs(ratio - 1) < 0.005) {
      return "at " + base;
    } else if (ratio >= 2) {
      return Numbers.significant(ratio, 2) + " times " + base;
    }
    return Numbers.percent(Math.abs(ratio - 1), 0) + (ratio > 1 ? " above " : " below ") + base;
  }
}
