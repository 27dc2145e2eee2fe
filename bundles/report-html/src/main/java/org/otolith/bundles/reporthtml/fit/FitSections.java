package org.otolith.bundles.reporthtml.fit;

import java.util.ArrayList;
import java.util.List;
import org.otolith.api.report.Section;
import org.otolith.api.result.FitResult;

/** The order of a fit's report. A section with nothing to show has no blocks. */
public final class FitSections {
  private FitSections() {}

  /** Returns the stock's history, then what the run's analyses add, then the fit in detail. */
  public static List<Section> of(FitResult fit, List<Section> analyses) {
    List<Section> sections = new ArrayList<>();
    sections.add(StockHistory.section(fit));
    sections.addAll(analyses);
    sections.add(SeriesFits.section(fit));
    sections.add(CompositionFits.section(fit));
    sections.add(SampleSizes.section(fit));
    sections.add(IndividualFits.section(fit));
    sections.addAll(Quantities.sections(fit));
    sections.add(Processes.section(fit));
    sections.add(Estimation.objective(fit));
    sections.add(Estimation.parameters(fit));
    sections.add(Coverage.after(Sources.data(fit), fit));
    sections.add(Sources.methods(fit));
    return sections;
  }
}
