package org.otolith.bundles.asap;

/**
 * A total in each year, with its composition: a catch, the discards or an index.
 *
 * @param atAge by year and age
 * @param sizes the compositions' effective sample sizes
 * @param lambda the weight of the totals in the objective
 */
record Series(double[] totals, double[] cvs, double[][] atAge, double[] sizes, double lambda) {}
