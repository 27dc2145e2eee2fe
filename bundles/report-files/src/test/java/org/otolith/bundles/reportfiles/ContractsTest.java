package org.otolith.bundles.reportfiles;

import org.junit.jupiter.api.Nested;
import org.otolith.api.report.ReportWriter;
import org.otolith.platform.testkit.ReportWriterContract;

class ContractsTest {
  @Nested
  class OfCsvWriter extends ReportWriterContract {
    @Override
    protected ReportWriter plugin() {
      return new CsvWriter();
    }
  }

  @Nested
  class OfJsonWriter extends ReportWriterContract {
    @Override
    protected ReportWriter plugin() {
      return new JsonWriter();
    }
  }
}
