package org.otolith.api.sampling;

/**
 * One step of a Markov chain.
 *
 * @param position where it ended; must not be changed
 * @param acceptance the mean probability with which its proposals would be accepted
 * @param evaluations of the target
 * @param divergent whether a numerical trajectory broke down
 * @param truncated whether a trajectory was stopped at its limit of length
 */
public record Transition(
    double[] position,
    double logDensity,
    double acceptance,
    int evaluations,
    boolean divergent,
    boolean truncated) {}
