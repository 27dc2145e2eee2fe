package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.otolith.api.report.Block;
import org.otolith.api.report.Column;
import org.otolith.api.report.Figure;
import org.otolith.api.report.ReportTable;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.ProcessStep;

/** The steps of recruitment and of every other estimated process. */
final class Processes {
  private static final int DEVIATION = 1;
  private static final int SD = 2;

  private Processes() {}

  static Section section(FitResult fit) {
    Map<String, Points> processes = new LinkedHashMap<>();
    for (ProcessStep step : fit.processSteps()) {
      Points.under(step.process(), processes)
          .add(step.cell(), step.deviation() / step.sd(), step.deviation(), step.sd());
    }
    ReportTable.Builder table =
        ReportTable.builder(
            "The size of the steps, on the scale of each process (usually logarithms).",
            Column.text("Process"),
            Column.fixed("Steps", 0),
            Column.number("Mean SD of a step"),
            Column.number("RMS of estimated steps"));
    List<Figure.Builder> bars = new ArrayList<>();
    List<Block> wide = new ArrayList<>();
    for (Map.Entry<String, Points> process : processes.entrySet()) {
      String name = process.getKey();
      Points steps = process.getValue();
      double sd = 0;
      double squares = 0;
      for (double each : steps.column(SD)) {
        sd += each / steps.size();
      }
      for (double each : steps.column(DEVIATION)) {
        squares += each * each / steps.size();
      }
      table.row(name, steps.size(), sd, Math.sqrt(squares));
      String caption = "Steps of " + name + ".";
      Figure.Builder figure =
          Residuals.figure("steps " + name, caption, steps, Bins.ofModel(fit), "Step / SD");
      if (steps.hasYears() && steps.hasBins()) {
        wide.add(figure.build());
      } else if (steps.hasYears() || steps.hasBins()) {
        bars.add(figure);
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < bars.size(); i++) {
      boolean unpaired = i == 0 && bars.size() % 2 == 1;
      blocks.add(bars.get(i).shape(unpaired ? Figure.Shape.WIDE : Figure.Shape.HALF).build());
    }
    if (!processes.isEmpty()) {
      blocks.add(
          0,
          new Block.Paragraph(
              "A step is a state's departure from what its process"
                  + " expected, given the states before it. Estimated steps are shrunk towards 0 where the"
                  + " data say little, so they show the history of a process but do not test it."));
      blocks.addAll(wide);
      blocks.add(table.build());
    }
    return new Section("Estimated processes", blocks);
  }
}
