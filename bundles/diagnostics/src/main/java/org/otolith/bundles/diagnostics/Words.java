package org.otolith.bundles.diagnostics;

import java.util.List;
import org.otolith.api.model.Quantity;

/** Names as they stand in a sentence. */
final class Words {
  private Words() {}

  /** Joins phrases with commas, and the last with "and". */
  static String list(List<String> phrases) {
    int last = phrases.size() - 1;
    String head = String.join(", ", phrases.subList(0, last));
    return (last == 0 ? "" : head + (last > 1 ? ", and " : " and ")) + phrases.get(last);
  }

  /** Returns a quantity's label for the middle of a sentence. */
  static String of(Quantity quantity) {
    String label = quantity.label();
    boolean plain = label.length() > 1 && Character.isLowerCase(label.charAt(1));
    return plain ? Character.toLowerCase(label.charAt(0)) + label.substring(1) : label;
  }
}
