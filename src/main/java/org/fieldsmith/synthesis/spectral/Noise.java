package org.fieldsmith.synthesis.spectral;

import org.apache.commons.rng.core.source64.SplitMix64;
import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.support.SpecialFunctions;

/**
 * Complex white noise with an address: a mode's value is a hash of the seed, the realisation, the latent field and its signed
 * frequency. So neither threads nor the order of work can change a value, and a period of another size gives the low frequencies
 * the same noise: a change of padding or resolution keeps the large features of a field.
 *
 * <p>The hash is SplitMix64, and each half of it goes through a table of the normal quantile. That has no rejection step, which a
 * counter could not address, and is faster than a ziggurat.
 */
public record Noise(long seed, long realisation, int field) {
    /** SplitMix64's step, by which its stream is entered at any place. */
    private static final long STEP = 0x9e3779b97f4a7c15L;

    private static final int CELL_BITS = 12;
    private static final int CELLS = 1 << CELL_BITS;
    private static final int FINE_BITS = 32 - CELL_BITS;

    /** In this many cells at each end the quantile bends too much for a straight line, and is computed. */
    private static final int EXACT_CELLS = 6;

    /** Each cell's value and slope, side by side. The line has the cell's exact mean, to second order. */
    private static final float[] QUANTILES = new float[2 * CELLS];

    static {
        for (int cell = EXACT_CELLS; cell < CELLS - EXACT_CELLS; cell++) {
            double low = SpecialFunctions.normalQuantile((double) cell / CELLS);
            double high = SpecialFunctions.normalQuantile((cell + 1.0) / CELLS);
            double sag = SpecialFunctions.normalQuantile((cell + 0.5) / CELLS) - (low + high) / 2;
            QUANTILES[2 * cell] = (float) (low + 2 * sag / 3);
            QUANTILES[2 * cell + 1] = (float) ((high - low) / (1 << FINE_BITS));
        }
    }

    /** A run of one line of a {@link HalfSpectrum}. The real and the imaginary parts each have variance 1. */
    public void fill(HalfSpectrum half, int kx, int place, int kz, int count, float[] re, float[] im) {
        long line = mix(mix(mix(mix(seed) ^ realisation) ^ (((long) field << 32) + kz))
                ^ Shape.signed(kx, half.period().nx()));
        int upward = Math.max(0, Math.min(count, half.upward() - place));
        draw(line + place * STEP, STEP, 0, upward, re, im);
        draw(line + (half.upward() - 1L - place - upward) * STEP, -STEP, upward, count, re, im);
    }

    private static void draw(long first, long step, int from, int to, float[] re, float[] im) {
        long state = first;
        for (int i = from; i < to; i++, state += step) {
            long bits = mix(state);
            re[i] = normal((int) bits);
            im[i] = normal((int) (bits >>> 32));
        }
    }

    private static float normal(int bits) {
        int cell = bits >>> FINE_BITS;
        if (cell < EXACT_CELLS || cell >= CELLS - EXACT_CELLS) {
            return tail(bits);
        }
        return QUANTILES[2 * cell] + QUANTILES[2 * cell + 1] * (float) (bits & ((1 << FINE_BITS) - 1));
    }

    private static float tail(int bits) {
        return (float) SpecialFunctions.normalQuantile((Integer.toUnsignedLong(bits) + 0.5) / 0x1p32);
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
