package org.fieldsmith.fourier;

/** One thread's batch of complex lines of one length. */
final class Lanes {
    /** Fewer lanes lose to the overhead of each vector loop; more fall out of the cache. */
    static final int WIDTH = 256;

    /** Lines up to this length fit the cache in lanes of twice the usual width. */
    private static final int SHORT_LINE = 512;

    final float[][] re;
    final float[][] im;
    private final LaneFft fft;

    Lanes(int length, int linesInAll) {
        this(LaneFft.of(length), Math.min(WIDTH, linesInAll));
    }

    private Lanes(LaneFft fft, int width) {
        this.fft = fft;
        re = new float[fft.rows()][width];
        im = new float[fft.rows()][width];
    }

    static Lanes ofWidth(int length, int width) {
        return new Lanes(LaneFft.of(length), width);
    }

    /** With the arrays' headers, and the transform's tables. */
    static double bytes(int length, int width) {
        return (FastSizes.isFast(length) ? 1 : 2.2) * length * (8.0 * width + 80);
    }

    static int widthFor(int length) {
        return length <= SHORT_LINE ? 2 * WIDTH : WIDTH;
    }

    static int batches(int lines) {
        return (lines - 1) / WIDTH + 1;
    }

    void transform(int count) {
        fft.transform(re, im, count);
    }
}
