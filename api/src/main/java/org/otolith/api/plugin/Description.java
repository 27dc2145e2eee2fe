package org.otolith.api.plugin;

import java.util.List;

/**
 * A service's account of itself.
 *
 * @param id lower-case words joined by hyphens, unique among services of one type
 * @param summary a sentence or two, fit for the methods section of a report
 * @param citation where the method is published; may be empty
 */
public record Description(String id, String summary, String citation, List<Option> options) {
  public Description {
    if (!id.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
      throw new IllegalArgumentException("an id is lower-case words joined by hyphens: " + id);
    }
    options = List.copyOf(options);
  }

  /** Returns a description without a citation. */
  public static Description of(String id, String summary, Option... options) {
    return new Description(id, summary, "", List.of(options));
  }

  /** Returns this description with a citation. */
  public Description citing(String source) {
    return new Description(id, summary, source, options);
  }
}
