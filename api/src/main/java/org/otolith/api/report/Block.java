package org.otolith.api.report;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Something that a section shows: one of the records here, a {@link ReportTable} or a {@link
 * Figure}. All text is plain text, never markup.
 */
@ProviderType
public interface Block {
  /** Running text. */
  record Paragraph(String text) implements Block {}

  /** The title of a part of a section. */
  record Heading(String text) implements Block {}

  /** A bulleted list. */
  record Items(List<String> items) implements Block {
    public Items {
      items = List.copyOf(items);
    }
  }
}
