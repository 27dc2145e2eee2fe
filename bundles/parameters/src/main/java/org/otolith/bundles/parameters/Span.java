package org.otolith.bundles.parameters;

import org.otolith.api.data.Years;
import org.otolith.api.model.ModelContext;
import org.otolith.api.plugin.Option;
import org.otolith.api.plugin.Settings;

/** The years in which a parameter varies. */
record Span(int from, int to) {
  static final Option FROM = Option.integer("from", "The first year in which it varies.");
  static final Option TO = Option.integer("to", "The last year in which it varies.");

  static Span of(ModelContext context, Settings settings) {
    Span span =
        new Span(
            settings.has("from") ? settings.integer("from") : Integer.MIN_VALUE,
            settings.has("to") ? settings.integer("to") : Integer.MAX_VALUE);
    if (span.to < span.from) {
      context.reject(settings.location("to").problem("'to' is before 'from'"));
    }
    Years years = context.years();
    if (span.from < years.first()) {
      settings.noEffect("from", "the model only starts in " + years.first());
    }
    if (span.to > years.last()) {
      settings.noEffect("to", "the model ends in " + years.last());
    }
    return span;
  }

  boolean contains(int year) {
    return year >= from && year <= to;
  }
}
