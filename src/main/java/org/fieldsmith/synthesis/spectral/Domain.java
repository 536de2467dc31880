package org.fieldsmith.synthesis.spectral;

import java.util.stream.IntStream;
import org.fieldsmith.fourier.EvenTransform;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/**
 * The lags or frequencies of a period, as a volume stores an even function of them. One that is even along each axis by itself is
 * folded: only the indices up to half the period are kept, which saves seven eighths of the work and the memory in 3-D.
 */
record Domain(Shape period, boolean folded) {
    static Domain whole(Shape period) {
        return new Domain(period, false);
    }

    /** Folded where the function allows it, and the shape suits the folded transform. */
    static Domain of(Shape period, boolean mirrorSymmetric) {
        return new Domain(period, mirrorSymmetric && Hartley.suitsLanes(period));
    }

    /** The same kind of domain, on another period. */
    Domain on(Shape other) {
        return new Domain(other, folded);
    }

    /** What is stored. */
    Shape shape() {
        return folded ? EvenTransform.folded(period) : period;
    }

    /** The signed lag or frequency at a stored index. */
    int signed(int axis, int index) {
        return Shape.signed(index, period.size(axis));
    }

    /** Where a lag or frequency of any sign is stored. */
    int indexOf(int axis, int signed) {
        int index = Math.floorMod(signed, period.size(axis));
        return folded ? Math.abs(signed(axis, index)) : index;
    }

    float at(Volume volume, int x, int y, int z) {
        return volume.plane(indexOf(2, z))[indexOf(1, y) * volume.shape().nx() + indexOf(0, x)];
    }

    /** How many indices of the period a stored one stands for. */
    int copies(int axis, int index) {
        return folded && index > 0 && 2 * index != period.size(axis) ? 2 : 1;
    }

    /** The same for all of a row. In a loop over pixels, a table is much cheaper than a call until the compiler is done. */
    int[] copiesAlongX() {
        return IntStream.range(0, shape().nx()).map(x -> copies(0, x)).toArray();
    }

    int copiesOfRow(int row) {
        int ny = shape().ny();
        return copies(1, row % ny) * copies(2, row / ny);
    }

    /** The stored row of the opposite lags. */
    int mirrorRow(int row) {
        return folded ? row : period.mirrorRow(row);
    }

    /** The rows that hold all of an even function. */
    int[] leadingRows() {
        return folded ? IntStream.range(0, shape().rows()).toArray() : period.leadingRows();
    }

    /** Over the whole period, as are the other sums. */
    double sumOfPositive(Volume volume, Execution execution) {
        return sum(volume, 0.5, 0.5, 0, execution);
    }

    /** Without its sign. */
    double sumOfNegative(Volume volume, Execution execution) {
        return sum(volume, -0.5, 0.5, 0, execution);
    }

    double sumOfSquares(Volume volume, Execution execution) {
        return sum(volume, 0, 0, 1, execution);
    }

    /** Weights serve all sums with one loop that has no call and no branch, and so is compiled once. */
    private double sum(Volume volume, double ofValue, double ofSize, double ofSquare, Execution execution) {
        Shape shape = shape();
        int[] copies = copiesAlongX();
        return execution.sumRows(shape.rows(), shape.nx(), () -> row -> {
            float[] plane = volume.plane(shape.planeOf(row));
            double sum = 0;
            for (int x = 0, start = shape.startOf(row); x < copies.length; x++) {
                double value = plane[start + x];
                sum += copies[x] * (ofValue * value + ofSize * Math.abs(value) + ofSquare * value * value);
            }
            return sum * copiesOfRow(row);
        });
    }

    /** The Fourier transform of an even function, in place. */
    void transform(Volume volume, Execution execution) {
        if (folded) {
            EvenTransform.transform(volume, period, execution);
        } else {
            Hartley.transform(volume, execution);
        }
    }
}
