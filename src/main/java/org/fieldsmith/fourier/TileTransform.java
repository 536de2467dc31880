package org.fieldsmith.fourier;

import org.fieldsmith.grid.Shape;

/**
 * The Fourier transform of one real line or plane after another, there and back, for convolving. The frequencies lie in strips: arrays
 * of one length, with real and imaginary parts apart, in an order of its own. It keeps its scratch space, and serves one thread.
 */
public sealed interface TileTransform permits LineTransform, PlaneTransform {
    /** Gives a tile's values. */
    @FunctionalInterface
    interface Source {
        /** Fills the arrays with the values of a row at x = 0, 2, 4... and at x = 1, 3, 5... */
        void fill(int y, float[] even, float[] odd, int pairs);
    }

    /** The period is one plane of fast sizes, and even along x. On the way back only so many columns are kept, an even number. */
    static TileTransform of(Shape period, int firstKept, int kept) {
        return period.ny() == 1 ? new LineTransform(period, firstKept) : new PlaneTransform(period, firstKept, kept);
    }

    /** Zeros for a spectrum, by part (real, imaginary) and strip. */
    float[][][] newSpectrum();

    /** What the product of two spectra must be multiplied by, to give their convolution on the way back. */
    float scale();

    void forward(Source source, float[][][] spectrum);

    /** Afterwards the values can be {@link #read}. */
    void backward(float[][][] spectrum);

    /** Copies a run of a row to the start of an array. Its x counts from the first column that is kept. */
    void read(int x, int y, float[] values, int count);
}
