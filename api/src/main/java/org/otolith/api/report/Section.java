package org.otolith.api.report;

import java.util.List;

/** A titled part of a report. */
public record Section(String title, List<Block> blocks) {
  public Section {
    blocks = List.copyOf(blocks);
  }

  /** Returns a section of some blocks, in their order. */
  public static Section of(String title, Block... blocks) {
    return new Section(title, List.of(blocks));
  }
}
