package org.otolith.api.result;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.otolith.api.data.Table;
import org.otolith.api.report.Section;

/**
 * What a run hands to the report writers.
 *
 * @param converged false makes the command exit 3
 * @param fit the fit that the run is about, if it is about one
 * @param summary a few lines for standard output
 * @param values further keys of {@code result.json}: maps, lists, strings, numbers and booleans
 * @param tables further CSV files
 * @param sections further sections of the report
 */
public record RunResult(
    String title,
    boolean converged,
    Optional<FitResult> fit,
    List<Check> checks,
    List<String> summary,
    List<String> warnings,
    Map<String, Object> values,
    List<Table> tables,
    List<Section> sections) {
  /** Returns this result with further warnings, each of which it then has once. */
  public RunResult withWarnings(Collection<String> more) {
    List<String> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new RunResult(title, converged, fit, checks, summary, all, values, tables, sections);
  }

  /** Starts a result that is about no single fit. */
  public static Builder builder(String title) {
    return new Builder(title, null);
  }

  /** Starts a result about a fit, with its convergence, warnings and checks. */
  public static Builder builder(FitResult fit) {
    Builder builder = new Builder(fit.name(), fit).converged(fit.convergence().converged());
    fit.convergence().reasons().forEach(builder::warning);
    fit.warnings().forEach(builder::warning);
    fit.checks().forEach(builder::check);
    return builder;
  }

  /** Collects the parts of a result. */
  public static final class Builder {
    private final String title;
    private final @Nullable FitResult fit;
    private boolean converged = true;
    private final Set<Check> checks = new LinkedHashSet<>();
    private final List<String> summary = new ArrayList<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final List<Table> tables = new ArrayList<>();
    private final List<Section> sections = new ArrayList<>();

    private Builder(String title, @Nullable FitResult fit) {
      this.title = title;
      this.fit = fit;
    }

    /** Says whether the run converged; true by default. */
    public Builder converged(boolean whether) {
      converged = whether;
      return this;
    }

    /** Adds a line to the report's verdict, unless it has been given. */
    public Builder check(Check check) {
      checks.add(check);
      return this;
    }

    /** Adds a line for standard output. */
    public Builder summary(String line) {
      summary.add(line);
      return this;
    }

    /** Adds a warning, unless it has been given. */
    public Builder warning(String warning) {
      warnings.add(warning);
      return this;
    }

    /** Sets a key of {@code result.json}. */
    public Builder value(String key, Object value) {
      values.put(key, value);
      return this;
    }

    /** Adds a CSV file. */
    public Builder table(Table table) {
      tables.add(table);
      return this;
    }

    /** Adds a section to the report. */
    public Builder section(Section section) {
      sections.add(section);
      return this;
    }

    /** Adds all of another result but its title, fit and convergence. */
    public Builder include(RunResult other) {
      checks.addAll(other.checks());
      summary.addAll(other.summary());
      warnings.addAll(other.warnings());
      values.putAll(other.values());
      tables.addAll(other.tables());
      sections.addAll(other.sections());
      return this;
    }

    /** Returns the result. */
    public RunResult build() {
      return new RunResult(
          title,
          converged,
          Optional.ofNullable(fit),
          List.copyOf(checks),
          List.copyOf(summary),
          List.copyOf(warnings),
          Collections.unmodifiableMap(new LinkedHashMap<>(values)),
          List.copyOf(tables),
          List.copyOf(sections));
    }
  }
}
