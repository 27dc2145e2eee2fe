package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.otolith.api.model.Quantity;
import org.otolith.api.report.Block;
import org.otolith.api.report.Figure;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;

/** The order of a fit's report. A section with nothing to show has no blocks. */
public final class FitSections {
  private FitSections() {}

  /** Returns the stock's history, then what the run's analyses add, then the fit in detail. */
  public static List<Section> of(FitResult fit, List<Section> analyses) {
    List<Section> sections = new ArrayList<>();
    // A report has one unfished stock, and that of advice or a forecast comes before the fit's.
    Set<String> replaced =
        drawsDepletion(analyses) ? Set.of(Quantity.DEPLETION, Quantity.UNFISHED_SSB) : Set.of();
    sections.add(StockHistory.section(fit, replaced));
    sections.addAll(analyses);
    sections.add(SeriesFits.section(fit));
    sections.add(CompositionFits.section(fit));
    sections.add(SampleSizes.section(fit));
    sections.add(IndividualFits.section(fit));
    sections.addAll(Quantities.sections(fit, replaced));
    sections.add(Processes.section(fit));
    sections.add(Estimation.objective(fit));
    sections.add(Estimation.parameters(fit));
    sections.add(Coverage.after(Sources.data(fit), fit));
    sections.add(Sources.methods(fit));
    return sections;
  }

  private static boolean drawsDepletion(List<Section> analyses) {
    for (Section section : analyses) {
      for (Block block : section.blocks()) {
        if (block instanceof Figure figure && figure.id().equals(Quantity.DEPLETION)) {
          return true;
        }
      }
    }
    return false;
  }
}
