package org.otolith.bundles.reporthtml;

import org.otolith.api.report.ReportWriter;
import org.otolith.platform.testkit.ReportWriterContract;

class ContractTest extends ReportWriterContract {
  @Override
  protected ReportWriter plugin() {
    return new HtmlWriter();
  }
}
