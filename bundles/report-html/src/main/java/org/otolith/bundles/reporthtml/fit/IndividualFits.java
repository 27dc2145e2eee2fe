package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.otolith.api.math.Special;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.IndividualFit;

/** Measurements of single fish beside their predictions, and their residuals. */
final class IndividualFits {
  private static final int RESIDUAL = Points.OTHER + 1;

  private IndividualFits() {}

  static Section section(FitResult fit) {
    List<Block> blocks = new ArrayList<>();
    fit.individualFits().forEach(each -> draw(each, blocks));
    boolean ofFish = fit.individualFits().stream().noneMatch(IndividualFit::isGrouped);
    return new Section(ofFish ? "Measurements of single fish" : "Further observations", blocks);
  }

  private static void draw(IndividualFit fish, List<Block> blocks) {
    Points all = new Points();
    for (IndividualFit.Point each : fish.points()) {
      all.add(
          each.cell().withBin(each.covariate()),
          each.predicted(),
          each.lower(),
          each.upper(),
          each.observed(),
          each.residual());
    }
    String name = fish.measure().label();
    Figure.Builder fits =
        Figure.builder(
                "fit " + fish.table(),
                name + ": observed and predicted. The band should hold 95% of the observations.")
            .y(fish.measure());
    Figure.Builder residuals =
        Figure.builder(
                "residuals " + fish.table(),
                name + ": quantile residuals. The band holds 95% of a standard normal.")
            .y(Axis.of("Residual").aboutZero());
    Map<String, Points> groups = all.byGroup();
    groups.forEach(
        (title, points) -> {
          double[] x = points.bins();
          Layer band = Layer.ribbon(x, points.column(Points.LOWER), points.column(Points.UPPER));
          fits.panel(title)
              .add(Layer.points(x, points.column(Points.OTHER)).named("Observed"))
              .add(band.named("Predicted"))
              .add(Layer.line(x, points.column(Points.VALUE)).named("Predicted"));
          residuals
              .panel(title)
              .add(Layer.horizontalBand(-Special.Z95, Special.Z95), Layer.horizontalLine(0))
              .add(Layer.points(x, points.column(RESIDUAL)));
        });
    Figure.Shape shape = groups.size() == 1 ? Figure.Shape.HALF : Figure.Shape.WIDE;
    blocks.add(fits.x(fish.covariate()).shape(shape).build());
    blocks.add(residuals.x(fish.covariate()).shape(shape).build());
  }
}
