package org.fieldsmith.fourier;

import java.util.Arrays;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;

/** A tile of one row, which has no lanes to be transformed in. */
final class LineTransform implements TileTransform {
    private static final int STRIP = 1024;

    private final Shape period;
    private final int firstKept;
    private final double[] line;

    LineTransform(Shape period, int firstKept) {
        this.period = period;
        this.firstKept = firstKept;
        line = new double[period.nx()];
    }

    @Override
    public float[][][] newSpectrum() {
        return new float[2][line.length / 2 / STRIP + 1][STRIP];
    }

    @Override
    public float scale() {
        return 0.25f / line.length;
    }

    @Override
    public void forward(Source source, float[][][] spectrum) {
        float[][] pairs = new float[2][line.length / 2];
        source.fill(0, pairs[0], pairs[1], line.length / 2);
        Arrays.setAll(line, x -> pairs[x % 2][x / 2]);
        transform();
        for (int k = 0; k <= line.length / 2; k++) {
            double opposite = line[Shape.mirror(k, line.length)];
            spectrum[0][k / STRIP][k % STRIP] = (float) (opposite + line[k]);
            spectrum[1][k / STRIP][k % STRIP] = (float) (opposite - line[k]);
        }
    }

    @Override
    public void backward(float[][][] spectrum) {
        for (int k = 0; k <= line.length / 2; k++) {
            double re = spectrum[0][k / STRIP][k % STRIP];
            double im = spectrum[1][k / STRIP][k % STRIP];
            line[k] = re - im;
            line[Shape.mirror(k, line.length)] = re + im;
        }
        transform();
    }

    @Override
    public void read(int x, int y, float[] values, int count) {
        for (int i = 0; i < count; i++) {
            values[i] = (float) line[firstKept + x + i];
        }
    }

    private void transform() {
        PreciseHartley.transform(line, period, Execution.allCores().withThreads(1));
    }
}
