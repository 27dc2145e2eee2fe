package org.otolith.api.report;

import org.osgi.annotation.versioning.ProviderType;

/** Something that a section shows. */
@ProviderType
public interface Block {
  /** Plain text, never markup. */
  record Paragraph(String text) implements Block {}
}
