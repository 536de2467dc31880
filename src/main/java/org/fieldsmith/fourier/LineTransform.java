package org.fieldsmith.fourier;

import java.util.Arrays;
import org.fieldsmith.grid.Shape;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** A tile of one row, which has no lanes to be transformed in. */
final class LineTransform implements TileTransform {
    private static final int STRIP = 1024;

    static {
        // Threads are the caller's to grant.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final DoubleFFT_1D fft;
    private final int firstKept;
    private final float[][] pairs;

    /** As JTransforms packs a spectrum: the two parts of each frequency in turn, with the highest in place of the imaginary part of 0. */
    private final double[] line;

    LineTransform(Shape period, int firstKept) {
        fft = new DoubleFFT_1D(period.nx());
        pairs = new float[2][period.nx() / 2];
        this.firstKept = firstKept;
        line = new double[period.nx()];
    }

    @Override
    public float[][][] newSpectrum() {
        return new float[2][line.length / 2 / STRIP + 1][STRIP];
    }

    @Override
    public float scale() {
        return 1;
    }

    @Override
    public void forward(Source source, float[][][] spectrum) {

        source.fill(0, pairs[0], pairs[1], line.length / 2);
        Arrays.setAll(line, x -> pairs[x % 2][x / 2]);
        fft.realForward(line);
        int highest = line.length / 2;
        for (int k = 0; k <= highest; k++) {
            spectrum[0][k / STRIP][k % STRIP] = (float) line[k < highest ? 2 * k : 1];
            spectrum[1][k / STRIP][k % STRIP] = k > 0 && k < highest ? (float) line[2 * k + 1] : 0;
        }
    }

    @Override
    public void backward(float[][][] spectrum) {
        Arrays.setAll(line, i -> spectrum[i % 2][i / 2 / STRIP][i / 2 % STRIP]);
        line[1] = spectrum[0][line.length / 2 / STRIP][line.length / 2 % STRIP];
        fft.realInverse(line, true);
    }

    @Override
    public void read(int x, int y, float[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = (float) line[firstKept + x + i];
        }
    }
}
