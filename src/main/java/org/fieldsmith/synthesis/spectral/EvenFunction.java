package org.fieldsmith.synthesis.spectral;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.fieldsmith.fourier.PreciseHartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** An even function of the lag or the frequency on a {@link Domain}, given for each stored row. */
@FunctionalInterface
interface EvenFunction {
    /** The function at a signed index. */
    @FunctionalInterface
    interface Pointwise {
        double at(int x, int y, int z);
    }

    /** Up to this many points, spectra are computed in double precision. */
    long MOST_PRECISE_POINTS = 1 << 20;

    void fill(int row, double[] values);

    /**
     * The function at the signed indices, and 0 outside a box about the origin. Half the period is both a positive and a negative
     * index, and a rotated function differs at the two: it gets their mean, which keeps it even.
     */
    static EvenFunction of(Domain domain, Shape halfBox, Pointwise function) {
        Shape period = domain.period();
        int rowsPerPlane = domain.shape().ny();
        return (row, values) -> {
            Arrays.fill(values, 0);
            int y = domain.signed(1, row % rowsPerPlane);
            int z = domain.signed(2, row / rowsPerPlane);
            if (Math.abs(y) > halfBox.ny() || Math.abs(z) > halfBox.nz()) {
                return;
            }
            int nx = period.nx();
            int otherY = 2 * y == period.ny() ? -y : y;
            int otherZ = 2 * z == period.nz() ? -z : z;
            for (int x = domain.folded() ? 0 : -Math.min(halfBox.nx(), (nx - 1) / 2);
                    x <= Math.min(halfBox.nx(), nx / 2);
                    x++) {
                int otherX = 2 * x == nx ? -x : x;
                double value = function.at(x, y, z);
                boolean twofold = otherX != x || otherY != y || otherZ != z;
                values[x < 0 ? x + nx : x] = twofold ? (value + function.at(otherX, otherY, otherZ)) / 2 : value;
            }
        };
    }

    default Volume tabulate(Domain domain, Execution execution) {
        Shape shape = domain.shape();
        Volume table = Volume.zeros(shape, execution);
        forEachRow(domain, execution, (values, row) -> {
            float[] plane = table.plane(shape.planeOf(row));
            int start = shape.startOf(row);
            for (int x = 0; x < values.length; x++) {
                plane[start + x] = (float) values[x];
            }
        });
        return table;
    }

    /**
     * The Fourier transform. A smooth correlation has almost no power at high frequencies, and the square root of rounding error
     * there would show as noise in the field. So small shapes use doubles, and in large ones whatever is no larger than the
     * rounding error becomes 0.
     */
    default Volume spectrum(Domain domain, Execution execution) {
        Shape period = domain.period();
        Shape shape = domain.shape();
        if (period.points() > MOST_PRECISE_POINTS) {
            Volume power = tabulate(domain, execution);
            double roundingError = 2 * Math.ulp(1f) * Math.sqrt(domain.sumOfSquares(power, execution));
            domain.transform(power, execution);
            power.forEachRow(execution, (row, plane, start) -> {
                for (int i = start; i < start + shape.nx(); i++) {
                    plane[i] = Math.abs(plane[i]) < roundingError ? 0 : plane[i];
                }
            });
            return power;
        }
        double[] stored = new double[(int) shape.points()];
        forEachRow(
                domain, execution, (values, row) -> System.arraycopy(values, 0, stored, row * shape.nx(), shape.nx()));
        double[] flat = domain.folded() ? new double[(int) period.points()] : stored;
        for (int row = 0; domain.folded() && row < period.rows(); row++) {
            int start = shape.nx()
                    * shape.rowAt(domain.indexOf(1, row % period.ny()), domain.indexOf(2, period.planeOf(row)));
            for (int x = 0; x < period.nx(); x++) {
                flat[row * period.nx() + x] = stored[start + Math.min(x, period.nx() - x)];
            }
        }
        PreciseHartley.transform(flat, period, execution);
        EvenFunction transformed = (row, values) -> System.arraycopy(
                flat, period.rowAt(row % shape.ny(), shape.planeOf(row)) * period.nx(), values, 0, shape.nx());
        return transformed.tabulate(domain, execution);
    }

    /** Computes the leading rows, and mirrors them for the rest. */
    private void forEachRow(Domain domain, Execution execution, ObjIntConsumer<double[]> sink) {
        int[] rows = domain.leadingRows();
        int nx = domain.shape().nx();
        execution.forEachRow(rows.length, nx, () -> {
            double[] values = new double[nx];
            return index -> {
                fill(rows[index], values);
                sink.accept(values, rows[index]);
                if (domain.mirrorRow(rows[index]) != rows[index]) {
                    for (int x = 1; x < nx - x; x++) {
                        double value = values[x];
                        values[x] = values[nx - x];
                        values[nx - x] = value;
                    }
                    sink.accept(values, domain.mirrorRow(rows[index]));
                }
            };
        });
    }
}
