package org.fieldsmith.synthesis.blocks;

import org.fieldsmith.fourier.HalfSpectrum;
import org.fieldsmith.fourier.TileTransform;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.synthesis.RandomStream;
import org.fieldsmith.synthesis.spectral.Noise;

/** One plane of white noise that depends only on the seed, the realisation and the position. */
final class PlacedNoise implements TileTransform.Source {
    /** An endless row is cut into stretches of this many pairs, which an int can address. */
    private static final int STRETCH = 1 << 28;

    private static final HalfSpectrum LINE = new HalfSpectrum(new Shape(1, 2 * STRETCH, 1));

    private final long key;
    private final long firstPair;
    private final long firstRow;

    /** From a corner, whose x is even. */
    PlacedNoise(long seed, long realisation, int noise, long x, long y, long z) {
        key = RandomStream.key(seed, realisation, noise, z);
        // Half a stretch further, so that tiles near 0 lie within one.
        firstPair = x / 2 + STRETCH / 2;
        firstRow = y;
    }

    @Override
    public void fill(int y, float[] even, float[] odd, int pairs) {
        Noise row = new Noise(key, firstRow + y, 0);
        int stretch = (int) Math.floorDiv(firstPair, STRETCH);
        int offset = Math.floorMod(firstPair, STRETCH);
        int before = Math.min(pairs, STRETCH - offset);
        if (before < pairs) {
            row.fill(LINE, 0, 0, stretch + 1, pairs - before, even, odd);
            System.arraycopy(even, 0, even, before, pairs - before);
            System.arraycopy(odd, 0, odd, before, pairs - before);
        }
        row.fill(LINE, 0, offset, stretch, before, even, odd);
    }
}
