package org.otolith.bundles.reportfiles;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.otolith.api.data.Cell;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.IndividualFit;
import org.otolith.api.result.ParameterEstimate;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** The tables of a fit. */
final class FitTables {
  private FitTables() {}

  static void estimates(List<Estimate> estimates, Path file) throws IOException {
    boolean corrected = false;
    for (Estimate estimate : estimates) {
      corrected |= !Double.isNaN(estimate.biasCorrected());
    }
    List<String> columns = columns("quantity fleet sex year bin estimate se lower upper");
    if (corrected) {
      columns.add("bias_corrected");
    }
    try (CsvFile csv = new CsvFile(file, columns)) {
      for (Estimate estimate : estimates) {
        csv.text(estimate.quantity().id()).cell(estimate.cell()).number(estimate.value());
        csv.number(estimate.se()).number(estimate.lower()).number(estimate.upper());
        if (corrected) {
          csv.number(estimate.biasCorrected());
        }
        csv.endRow();
      }
    }
  }

  static void parameters(List<ParameterEstimate> parameters, Path file) throws IOException {
    List<String> columns =
        columns(
            "parameter name fleet sex year bin estimate se lower upper role at_bound"
                + " scale link link_se");
    try (CsvFile csv = new CsvFile(file, columns)) {
      for (ParameterEstimate each : parameters) {
        csv.text(each.label()).text(each.name()).cell(each.cell());
        csv.number(each.value()).number(each.se()).number(each.lower()).number(each.upper());
        csv.text(each.role().name().toLowerCase(Locale.ROOT));
        csv.text(Boolean.toString(each.atBound()));
        csv.text(each.scale().name().toLowerCase(Locale.ROOT));
        csv.number(each.link()).number(each.linkSe()).endRow();
      }
    }
  }

  static void fits(FitResult fit, Path file) throws IOException {
    List<String> columns =
        columns(
            "series table fleet sex year bin observed predicted residual spread lower upper"
                + " sample_size effective_size given_size fish trips");
    try (CsvFile csv = new CsvFile(file, columns)) {
      for (ScalarFit series : fit.scalarFits()) {
        for (ScalarFit.Point point : series.points()) {
          place(csv, series.series(), point.cell());
          csv.number(point.observed()).number(point.predicted()).number(point.residual());
          csv.number(point.spread()).number(point.lower()).number(point.upper()).empty(5).endRow();
        }
      }
      for (CompositionFit series : fit.compositionFits()) {
        for (CompositionFit.Year sample : series.samples()) {
          sample(csv, series.series(), sample);
        }
      }
    }
  }

  static void individuals(List<IndividualFit> fits, Path file) throws IOException {
    boolean grouped = fits.stream().anyMatch(IndividualFit::isGrouped);
    List<String> columns =
        columns(
            "table sex covariate observed predicted residual lower upper"
                + (grouped ? " group" : ""));
    try (CsvFile csv = new CsvFile(file, columns)) {
      for (IndividualFit fit : fits) {
        for (IndividualFit.Point fish : fit.points()) {
          csv.text(fit.table()).text(fish.cell().sex()).number(fish.covariate());
          csv.number(fish.observed()).number(fish.predicted()).number(fish.residual());
          csv.number(fish.lower()).number(fish.upper());
          if (grouped) {
            csv.text(fish.cell().fleet());
          }
          csv.endRow();
        }
      }
    }
  }

  private static void sample(CsvFile csv, SeriesId series, CompositionFit.Year sample)
      throws IOException {
    for (int i = 0; i < sample.cells().size(); i++) {
      place(csv, series, sample.cells().get(i).withYear(sample.year()));
      csv.number(sample.observed()[i]).number(sample.expected()[i]).number(sample.residuals()[i]);
      csv.empty(3).number(sample.size()).number(sample.effectiveSize());
      csv.number(sample.sampling().given()).number(sample.sampling().fish());
      csv.number(sample.sampling().trips()).endRow();
    }
  }

  private static void place(CsvFile csv, SeriesId series, Cell cell) {
    csv.text(series.path()).text(series.table()).cell(cell.withFleet(series.fleet()));
  }

  private static List<String> columns(String names) {
    return new ArrayList<>(List.of(names.split(" ")));
  }
}
