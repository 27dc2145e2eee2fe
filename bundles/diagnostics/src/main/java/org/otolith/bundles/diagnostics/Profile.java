package org.otolith.bundles.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.osgi.service.component.annotations.Component;
import org.otolith.api.data.Row;
import org.otolith.api.data.Table;
import org.otolith.api.input.Location;
import org.otolith.api.math.Vectors;
import org.otolith.api.model.Quantity;
import org.otolith.api.plugin.Description;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;
import org.otolith.api.report.Axis;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Layer;
import org.otolith.api.report.Numbers;
import org.otolith.api.result.Check.Status;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.RunResult;
import org.otolith.api.run.Analysis;
import org.otolith.api.run.Fit;
import org.otolith.api.run.FitOptions;
import org.otolith.api.run.Run;
import org.otolith.bundles.diagnostics.ProfileVerdict.Point;

/** Refits with one parameter held at each of several values, to see which data pull it where. */
@Component
public final class Profile implements Analysis {

  /** A component that changes less than this over the profile is not drawn. */
  private static final double VISIBLE = 0.05;

  @Override
  public Description description() {
    return Description.of(
        "profile",
        "Profiles the objective and each of its components over one parameter.",
        Option.text(
            "parameter",
            "Its label in parameters.csv, or a part that only it has. By default natural mortality,"
                + " or else the level of recruitment or a catchability."),
        Option.integer("points", "How many values, evenly spaced on the parameter's scale.")
            .between(2, 1000)
            .orElse(11),
        Option.number(
            "from", "The lowest value; by default three standard errors below the estimate."),
        Option.number("to", "The highest value; by default three standard errors above it."),
        Option.listOf(
            Option.number("values", "The values themselves, in place of points, from and to.")));
  }

  @Override
  public RunResult run(Run run, Settings options) {
    Fit full = run.fit();
    FitResult base = full.result();
    ProfileGrid grid = ProfileGrid.of(base, options);
    String name = grid.parameter().label();
    List<String> labels =
        grid.values().stream().map(value -> name + " = " + Numbers.brief(value, 6)).toList();
    List<Attempt> attempts =
        Attempt.all(
            run,
            "profile points",
            labels,
            i ->
                run.fit(
                        full.specification().withFixed(name, grid.values().get(i)),
                        FitOptions.labelled(labels.get(i))
                            .startingAt(base.point())
                            .withoutStandardErrors())
                    .result());
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < attempts.size(); i++) {
      if (attempts.get(i).counts()) {
        points.add(new Point(grid.values().get(i), attempts.get(i).result()));
      }
    }
    Findings findings =
        new Findings(
            base,
            "Likelihood profile",
            "The model is refitted with "
                + name
                + " held at each of "
                + labels.size()
                + " values. Where the components are lowest at different values, those data"
                + " disagree about it.");
    findings.mark(attempts);
    findings.result.table(table(grid, base, attempts));
    if (points.size() < 2) {
      findings.check(
          "Profile of " + name,
          Status.FAIL,
          "Only " + points.size() + " of " + labels.size() + " points converged.");
      return findings.build();
    }
    findings.show(components(grid, base, points));
    for (Quantity quantity : base.headlines().stream().limit(1).toList()) {
      findings.show(
          Figure.builder(
                  "profile-" + quantity.id(),
                  "The last year's " + Words.of(quantity) + " along the profile.")
              .x(Axis.of(name))
              .y(Axis.of(quantity.label(), quantity.unit()).including(0))
              .add(
                  Layer.verticalLine(grid.parameter().value()),
                  Layer.line(
                      Vectors.of(points, Point::value),
                      Vectors.of(
                          points,
                          point -> Totals.in(point.fit(), quantity.id(), base.years().last()))))
              .build());
    }
    ProfileVerdict.judge(findings, grid.parameter(), base, points, attempts.size());
    if (!options.has("parameter") && base.convergence().converged()) {
      AssumedMortality.of(full.specification().settings())
          .ifPresent(mortality -> mortality.report(run, full, findings));
    }
    return findings.build();
  }

  private static Figure components(ProfileGrid grid, FitResult base, List<Point> points) {
    double[] values = Vectors.of(points, Point::value);
    double[] total = aboveLowest(Vectors.of(points, point -> point.fit().objective()));
    Figure.Builder figure =
        Figure.builder(
                "profile",
                "The objective and its components, each above its own lowest value. The 95%"
                    + " interval is where the total is under the line at 1.92.")
            .x(Axis.of(grid.parameter().label()))
            .y(Axis.of("Rise in the objective").including(0))
            .add(
                Layer.horizontalLine(ProfileVerdict.RISE),
                Layer.verticalLine(grid.parameter().value()),
                Layer.line(values, total).named("Total").emphasised(),
                Layer.points(values, total).named("Total"));
    for (String component : base.components().keySet()) {
      double[] rise =
          aboveLowest(
              Vectors.of(
                  points, point -> point.fit().components().getOrDefault(component, Double.NaN)));
      if (Arrays.stream(rise).anyMatch(each -> each > VISIBLE)) {
        figure.add(Layer.line(values, rise).named(component));
      }
    }
    return figure.build();
  }

  private static double[] aboveLowest(double[] values) {
    double lowest = Arrays.stream(values).min().orElse(0);
    return Arrays.stream(values).map(value -> value - lowest).toArray();
  }

  private static Table table(ProfileGrid grid, FitResult base, List<Attempt> attempts) {
    List<String> columns = new ArrayList<>(List.of("parameter", "value", "converged", "objective"));
    base.headlines().forEach(quantity -> columns.add(quantity.id()));
    columns.addAll(base.components().keySet());
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < attempts.size(); i++) {
      Attempt attempt = attempts.get(i);
      Map<String, Object> cells =
          new HashMap<>(
              Map.of(
                  "parameter",
                  grid.parameter().label(),
                  "value",
                  grid.values().get(i),
                  "converged",
                  attempt.counts(),
                  "objective",
                  attempt.objective()));
      base.headlines().forEach(quantity -> cells.put(quantity.id(), attempt.last(quantity.id())));
      attempt.fit().ifPresent(fit -> cells.putAll(fit.components()));
      rows.add(new Row(cells, Location.NONE));
    }
    return new Table("profile", columns, rows);
  }
}
