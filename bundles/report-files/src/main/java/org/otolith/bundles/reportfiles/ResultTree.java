package org.otolith.bundles.reportfiles;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.otolith.api.event.Event;
import org.otolith.api.likelihood.WeightingScheme;
import org.otolith.api.model.Quantity;
import org.otolith.api.result.Assumption;
import org.otolith.api.result.Check;
import org.otolith.api.result.CompositionFit;
import org.otolith.api.result.DataUse;
import org.otolith.api.result.Estimate;
import org.otolith.api.result.FitResult;
import org.otolith.api.result.Provenance;
import org.otolith.api.result.Reweighting;
import org.otolith.api.result.RunResult;
import org.otolith.api.result.ScalarFit;
import org.otolith.api.result.SeriesId;

/** The contents of {@code result.json}, as maps and lists. Its keys are a promise to scripts. */
final class ResultTree {
  private static final int FORMAT = 1;

  private final Map<String, Object> keys = new LinkedHashMap<>();

  private ResultTree() {}

  static Map<String, Object> of(Event.RunFinished run) {
    RunResult result = run.result();
    ResultTree tree = with("format", FORMAT).and("command", run.command());
    tree.and("name", result.title()).and("converged", result.converged());
    tree.and("objective", Double.NaN).and("max_gradient", Double.NaN).and("components", Map.of());
    List<Object> checks = new ArrayList<>();
    for (Check check : result.checks()) {
      ResultTree line = with("name", check.name()).and("status", check.status());
      checks.add(line.and("finding", check.finding()).keys);
    }
    tree.and("warnings", result.warnings()).and("checks", checks);

    ResultTree provenance = with("seed", run.seed()).and("bundles", new TreeMap<>(run.bundles()));
    provenance.and("data_hashes", Map.of()).and("model", Map.of()).and("methods", List.of());
    if (result.fit().isPresent()) {
      tree.addFit(result.fit().get());
      provenance.addProvenance(result.fit().get().provenance());
    }
    tree.merge(result.values());
    if (result.values().get("provenance") instanceof Map<?, ?> more) {
      provenance.merge(more);
    }
    return tree.and("provenance", provenance.keys).keys;
  }

  /** An analysis adds keys, and fills in those that a run with no fit leaves empty. */
  private void merge(Map<?, ?> values) {
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      String key = String.valueOf(entry.getKey());
      Object old = keys.get(key);
      if (old == null
          || (old instanceof Double number && number.isNaN())
          || (old instanceof Map<?, ?> map && map.isEmpty())) {
        keys.put(key, entry.getValue());
      }
    }
  }

  private void addFit(FitResult fit) {
    and("objective", fit.objective()).and("max_gradient", fit.convergence().maxGradient());
    and("components", fit.components()).and("aic", fit.aic());
    and("first_year", fit.years().first()).and("last_year", fit.years().last());
    ResultTree search = with("converged", fit.convergence().converged());
    search.and("iterations", fit.convergence().iterations());
    search.and("restarts", fit.convergence().restarts());
    and("search", search.and("reasons", fit.convergence().reasons()).keys);
    and("series", series(fit)).and("quantities", quantities(fit));
    List<Object> tables = new ArrayList<>();
    for (DataUse use : fit.dataUse()) {
      ResultTree table = with("table", use.table()).and("read", use.read());
      tables.add(table.and("used", use.used()).and("left_out", new TreeMap<>(use.leftOut())).keys);
    }
    and("data_use", tables);
    and("assumptions", fit.assumptions().stream().map(Assumption::toTree).toList());
    if (fit.reweighting().isPresent()) {
      and("reweighting", reweighting(fit.reweighting().get()));
    }
  }

  private void addProvenance(Provenance provenance) {
    List<Object> methods = new ArrayList<>();
    for (Provenance.Method method : provenance.methods()) {
      ResultTree use = with("id", method.id()).and("bundle", method.origin().bundle());
      methods.add(use.and("version", method.origin().version()).and("paths", method.paths()).keys);
    }
    and("data_hashes", provenance.dataHashes()).and("model", provenance.model());
    and("methods", methods);
  }

  private static Map<String, Object> series(FitResult fit) {
    ResultTree all = new ResultTree();
    for (ScalarFit each : fit.scalarFits()) {
      ResultTree series = series(each.series(), each.likelihood());
      all.and(each.series().path(), series.and("unit", each.unit()).keys);
    }
    for (CompositionFit each : fit.compositionFits()) {
      ResultTree series = series(each.series(), each.likelihood()).and("measure", each.measure());
      all.and(each.series().path(), series.and("weighting", each.weighting()).keys);
    }
    return all.keys;
  }

  private static ResultTree series(SeriesId id, String likelihood) {
    return with("table", id.table()).and("fleet", id.fleet()).and("likelihood", likelihood);
  }

  private static Map<String, Object> quantities(FitResult fit) {
    ResultTree all = new ResultTree();
    for (Estimate estimate : fit.estimates()) {
      Quantity quantity = estimate.quantity();
      if (!all.keys.containsKey(quantity.id())) {
        ResultTree about = with("label", quantity.label()).and("unit", quantity.unit());
        all.and(quantity.id(), about.and("scale", quantity.scale()).keys);
      }
    }
    return all.keys;
  }

  private static Map<String, Object> reweighting(Reweighting history) {
    List<Object> rounds = new ArrayList<>();
    for (Reweighting.Round round : history.rounds()) {
      ResultTree all = new ResultTree();
      for (Map.Entry<String, double[]> used : new TreeMap<>(round.used()).entrySet()) {
        ResultTree series = with("used", used.getValue());
        WeightingScheme.Revision implied = round.implied().get(used.getKey());
        if (implied != null) {
          series.and("implied", implied.sizes()).and("details", new TreeMap<>(implied.details()));
          series.and("note", implied.note());
        }
        all.and(used.getKey(), series.keys);
      }
      rounds.add(with("objective", round.objective()).and("series", all.keys).keys);
    }
    ResultTree tree = with("converged", history.converged()).and("reason", history.reason());
    return tree.and("rounds", rounds).keys;
  }

  private static ResultTree with(String key, Object value) {
    return new ResultTree().and(key, value);
  }

  private ResultTree and(String key, Object value) {
    keys.put(key, value);
    return this;
  }
}
