package org.otolith.api.result;

import java.util.List;

/**
 * How the search ended. It has converged when the largest gradient is below 1e-4 and the Hessian is
 * positive definite, leaving aside parameters on a bound, and any reweighting has settled.
 *
 * @param reasons why it has not, in the user's terms
 */
public record Convergence(
    boolean converged, double maxGradient, int iterations, int restarts, List<String> reasons) {}
