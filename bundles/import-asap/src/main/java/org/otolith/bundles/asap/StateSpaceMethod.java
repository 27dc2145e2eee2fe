package org.otolith.bundles.asap;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.otolith.api.importing.ModelText;

/**
 * The model that WHAM's users usually fit to such a file first: the numbers of every age are states
 * with independent errors, and the weight of each composition is estimated.
 */
record StateSpaceMethod(AsapFile file, ModelText text, List<String> notes) implements Method {
  @Override
  public void introduce() {
    text.line(
            0,
            "# A state-space model of an ASAP3 file, as in WHAM. Ages are ASAP's classes, which count from")
        .line(0, "# 1. CVs and sample sizes are in the tables. NOTES.md lists what differs.");
    notes.add(
        "the model is WHAM's with random recruitment about a mean, independent errors of survival (rec+1, iid) and logistic-normal-miss0 compositions;"
            + " it keeps the file's selectivity blocks and fixed selectivities, but none of its lambdas, penalties, stock-recruit curve or fixed F and catchabilities");
    if (file.fisheries.stream().anyMatch(Fishery::releases)) {
      notes.add("released fish are modelled as in ASAP, though WHAM leaves them out");
    }
  }

  @Override
  public void population() {
    text.line(1, "initial_abundance: {type: free, numbers: estimate}")
        .line(1, "recruitment:")
        .line(2, "type: mean", "or ar1, to correlate years")
        .line(2, "first_recruits: estimate", "the first year is outside the process")
        .line(1, "survival_error:", "add correlation or persistence, to correlate ages or years")
        .line(2, "sd: estimate")
        .line(0, "")
        .line(0, "process_errors: integrate");
  }

  @Override
  public boolean hasRecruitmentProcess() {
    return true;
  }

  @Override
  public void fishing(Fishery fishery) {
    // Where the numbers are states they follow F, so a start that follows the catch misplaces them.
    text.line(2, "fishing: {type: free, intensity: {start: 0.3}}");
  }

  @Override
  public double weight(Series series) {
    return 1;
  }

  @Override
  public boolean fitsTotals(Survey survey) {
    return true;
  }

  @Override
  public @Nullable String catchability(Survey survey) {
    return null;
  }

  @Override
  public String compositionLikelihood() {
    return "log-ratio-normal";
  }
}
