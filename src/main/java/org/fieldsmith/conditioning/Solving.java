package org.fieldsmith.conditioning;

/**
 * How conditioning has gone so far.
 *
 * @param constraints the latent values that are conditioned on: one for each point or nearby known pixel, and latent field
 * @param intervals how many of those are intervals, which are sampled
 * @param steps the most steps of conjugate gradients that a realisation took; 0 if the system is solved directly
 * @param sweeps the most sweeps over all the intervals that a realisation took
 */
public record Solving(int constraints, int intervals, int steps, int sweeps) {}
