package org.fieldsmith.fourier;

import org.fieldsmith.grid.Shape;

/**
 * A tile of several rows. Two real columns p and q share a complex one, p + iq, along y. Half the frequencies are then transposed, once,
 * and transformed along x. A strip holds a few whole lines of them, and the strips go from low frequencies along x to high ones.
 */
final class PlaneTransform implements TileTransform {
    /** Shorter arrays lose to the overhead of each vector loop. */
    private static final int STRIP = 1024;

    private final int nx;
    private final int ny;
    private final int firstKept;
    private final int halfKept;

    /** The number of frequencies along y that are stored. */
    private final int line;

    private final int linesInStrip;
    private final LaneFft alongY;
    private final LaneFft alongX;

    /** By part and y, with a lane for each pair of columns. Two more rows stand in for the mirrors of frequencies that are their own. */
    private final float[][][] rows;

    /** By part and x, with a lane for each frequency along y. */
    private final float[][][] columns;

    private final float[][] someRows;
    private final float[][] someColumns;

    PlaneTransform(Shape period, int firstKept, int kept) {
        this.firstKept = firstKept;
        nx = period.nx();
        ny = period.ny();
        halfKept = kept / 2;
        line = ny / 2 + 1;
        linesInStrip = Math.max(1, STRIP / line);
        alongY = LaneFft.of(ny);
        alongX = LaneFft.of(nx);
        rows = new float[2][ny + 2][nx / 2];
        columns = new float[2][nx][line];
        someRows = new float[line][];
        someColumns = new float[nx / 2][];
    }

    @Override
    public float[][][] newSpectrum() {
        return new float[2][(nx - 1) / linesInStrip + 1][linesInStrip * line];
    }

    @Override
    public float scale() {
        return 0.25f / nx / ny;
    }

    @Override
    public void forward(Source source, float[][][] spectrum) {
        for (int y = 0; y < ny; y++) {
            source.fill(y, rows[0][y], rows[1][y], nx / 2);
        }
        alongY.transform(rows[0], rows[1], nx / 2);
        for (int k = 0; k < line; k++) {
            if (mirror(k) >= ny) {
                System.arraycopy(rows[0][k], 0, rows[0][mirror(k)], 0, nx / 2);
                System.arraycopy(rows[1][k], 0, rows[1][mirror(k)], 0, nx / 2);
            }
            foldMirrors(k, nx / 2);
        }
        for (int quarter = 0; quarter < 4; quarter++) {
            select(quarter, quarter / 2, 2, nx / 2);
            Transposition.lanesToLanes(someRows, nx / 2, someColumns, 0, 0, line);
        }
        alongX.transform(columns[0], columns[1], line);
        for (int part = 0; part < 2; part++) {
            for (int place = 0; place < nx; place++) {
                System.arraycopy(
                        columns[part][frequencyAt(place)],
                        0,
                        spectrum[part][place / linesInStrip],
                        place % linesInStrip * line,
                        line);
            }
        }
    }

    /** Exchanging the real and the imaginary parts makes a transform its inverse. Here p is the left half, and q the right. */
    @Override
    public void backward(float[][][] spectrum) {
        for (int part = 0; part < 2; part++) {
            for (int place = 0; place < nx; place++) {
                System.arraycopy(
                        spectrum[part][place / linesInStrip],
                        place % linesInStrip * line,
                        columns[part][frequencyAt(place)],
                        0,
                        line);
            }
        }
        alongX.transform(columns[1], columns[0], line);
        for (int quarter = 0; quarter < 4; quarter++) {
            select(quarter, firstKept + quarter / 2 * halfKept, 1, halfKept);
            Transposition.lanesToLanes(someColumns, line, someRows, 0, 0, halfKept);
        }
        for (int k = 0; k < line; k++) {
            foldMirrors(k, halfKept);
        }
        alongY.transform(rows[1], rows[0], halfKept);
    }

    @Override
    public void read(int x, int y, float[] values, int count) {
        int left = Math.max(0, Math.min(count, halfKept - x));
        System.arraycopy(rows[0][y], Math.min(x, halfKept), values, 0, left);
        System.arraycopy(rows[1][y], Math.max(0, x - halfKept), values, left, count - left);
    }

    /** Takes the spectrum of p + iq at k and -k to twice those of p and q at k; and those of p and q back to that of p + iq. */
    private void foldMirrors(int k, int lanes) {
        Butterflies.sumAndDifference(rows[0][mirror(k)], rows[0][k], lanes);
        Butterflies.sumAndDifference(rows[1][k], rows[1][mirror(k)], lanes);
    }

    /** The rows and the columns that hold one of Re P, Im P, Re Q and Im Q, in that order. */
    private void select(int quarter, int firstColumn, int step, int count) {
        float[][] part = rows[quarter == 0 || quarter == 3 ? 0 : 1];
        for (int k = 0; k < line; k++) {
            someRows[k] = part[quarter < 2 ? mirror(k) : k];
        }
        for (int i = 0; i < count; i++) {
            someColumns[i] = columns[quarter % 2][firstColumn + i * step];
        }
    }

    private int mirror(int k) {
        return k == 0 ? ny : 2 * k == ny ? ny + 1 : ny - k;
    }

    /** 0, 1, -1, 2, -2... */
    private int frequencyAt(int place) {
        return place % 2 == 1 ? (place + 1) / 2 : Shape.mirror(place / 2, nx);
    }
}
