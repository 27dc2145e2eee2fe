package org.otolith.platform.model.fit;

import java.util.List;

/** Lists as they stand in a sentence. */
final class Names {
  private static final int LISTED = 6;

  private Names() {}

  /** Returns the first few names, and how many more there are. */
  static String list(List<String> names) {
    String first = String.join(", ", names.subList(0, Math.min(LISTED, names.size())));
    return names.size() > LISTED ? first + " and " + (names.size() - LISTED) + " more" : first;
  }
}
