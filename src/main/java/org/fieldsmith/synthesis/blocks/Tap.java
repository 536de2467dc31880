package org.fieldsmith.synthesis.blocks;

/**
 * What one slice of one kernel adds to a strip of frequencies. The weights are negated, as HotSpot vectorises a difference of
 * products and not their sum.
 *
 * @param part of the noise's spectrum: 0 for the real one, and 1 for the imaginary
 * @param bothSides whether the slice at the opposite lag adds the same, which saves a product
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Tap(int noise, int part, int lag, boolean bothSides, float[] negated) {}
