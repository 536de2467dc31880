package org.fieldsmith.estimation.lag;

import java.util.function.DoubleUnaryOperator;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** Sums of f(u) g(u + h) over the pairs of pixels that count, by transforms that are padded so that nothing wraps. */
public final class LaggedSums {
    private final Shape shape;
    private final Shape reach;
    private final Shape padded;
    private final Execution execution;

    /** Refuses the work unless that many padded copies and tables of lags fit in memory. */
    public LaggedSums(Shape shape, Shape reach, int copies, int tables, Execution execution) {
        this.shape = shape;
        this.reach = reach;
        this.execution = execution;
        padded = padded(shape, reach);
        Memory.require(
                4.0 * copies * padded.points()
                        + 4.0 * tables * table().points()
                        + Hartley.scratchBytes(padded, execution.threads()),
                "The correlation of " + shape + " pixels");
    }

    static Shape padded(Shape shape, Shape reach) {
        return Shape.of(axis -> FastSizes.atLeast((long) shape.size(axis) + reach.size(axis)));
    }

    /** The transform of a power of the standardised values. Power 0 gives the mask. */
    Volume transformOfPower(Observations image, int power) {
        double mean = image.mean();
        double scale = 1 / image.sd();
        return transform(image.values(), (row, start, end) -> {
            for (int i = start; i < end; i++) {
                float value = (float) ((row[i] - mean) * scale);
                row[i] = Float.isNaN(value) ? 0 : power == 0 ? 1 : power == 1 ? value : value * value;
            }
        });
    }

    /** The transform of a function of the values, with 0 for those that are missing. */
    public Volume transformOf(Volume values, DoubleUnaryOperator function) {
        return transform(values, (row, start, end) -> {
            for (int i = start; i < end; i++) {
                row[i] = Float.isNaN(row[i]) ? 0 : (float) function.applyAsDouble(row[i]);
            }
        });
    }

    /** Changes a run of values in place. */
    @FunctionalInterface
    private interface RunMap {
        void apply(float[] row, int start, int end);
    }

    private Volume transform(Volume values, RunMap map) {
        Volume work = Volume.zeros(padded, execution);
        values.forEachRow(execution, (row, plane, start) -> {
            float[] target = work.plane(shape.planeOf(row));
            int offset = row % shape.ny() * padded.nx();
            System.arraycopy(plane, start, target, offset, shape.nx());
            map.apply(target, offset, offset + shape.nx());
        });
        Hartley.transform(work, execution);
        return work;
    }

    /** The sums over the count, centred on lag 0, from the transforms of f and g, which may be one. That of f is used up. */
    public Volume correlate(Volume first, Volume second, double count) {
        return correlate(first, second, first, count);
    }

    /** The same, keeping both transforms. */
    public Volume correlateKeeping(Volume first, Volume second, double count) {
        return correlate(first, second, Volume.zeros(padded, execution), count);
    }

    private Volume correlate(Volume first, Volume second, Volume product, double count) {
        int[] rows = padded.leadingRows();
        float scale = (float) (0.5 / (count * padded.points()));
        execution.forEachRow(rows.length, padded.nx(), () -> i -> multiply(first, second, product, rows[i], scale));
        Hartley.transform(product, execution);
        return tabulate(product::at);
    }

    /** The pairs at each lag, over the count. */
    public Volume pairs(Volume first, Volume second, boolean complete, double count) {
        if (complete) {
            return tabulate((x, y, z) -> (double) (shape.nx() - Math.abs(x))
                    * (shape.ny() - Math.abs(y))
                    * (shape.nz() - Math.abs(z))
                    / count);
        }
        Volume mask = transformOf(first, value -> 1);
        return correlate(mask, first.equals(second) ? mask : transformOf(second, value -> 1), count);
    }

    /** A function of the lag in pixels. */
    @FunctionalInterface
    interface OfLag {
        double at(int x, int y, int z);
    }

    Volume tabulate(OfLag function) {
        Shape table = table();
        Volume result = Volume.zeros(table, execution);
        result.forEachRow(execution, (row, plane, start) -> {
            int y = row % table.ny() - reach.ny();
            int z = table.planeOf(row) - reach.nz();
            for (int x = -reach.nx(); x <= reach.nx(); x++) {
                plane[start + reach.nx() + x] = (float) function.at(x, y, z);
            }
        });
        return result;
    }

    private Shape table() {
        return Shape.of(axis -> 2 * reach.size(axis) + 1);
    }

    /** Hartley's correlation theorem, on a row and its mirror: Z(k) = even F(k) G(k) - odd F(k) G(-k). */
    private void multiply(Volume first, Volume second, Volume product, int row, float scale) {
        int mirror = padded.mirrorRow(row);
        float[] f = first.plane(padded.planeOf(row));
        float[] fMirror = first.plane(padded.planeOf(mirror));
        float[] g = second.plane(padded.planeOf(row));
        float[] gMirror = second.plane(padded.planeOf(mirror));
        float[] z = product.plane(padded.planeOf(row));
        float[] zMirror = product.plane(padded.planeOf(mirror));
        int start = padded.startOf(row);
        int mirrorStart = padded.startOf(mirror);
        for (int x = 0, end = row == mirror ? padded.nx() / 2 + 1 : padded.nx(); x < end; x++) {
            int here = start + x;
            int there = mirrorStart + Shape.mirror(x, padded.nx());
            float even = scale * (f[here] + fMirror[there]);
            float odd = scale * (f[here] - fMirror[there]);
            float forward = g[here];
            float backward = gMirror[there];
            z[here] = even * forward - odd * backward;
            zMirror[there] = even * backward + odd * forward;
        }
    }
}
