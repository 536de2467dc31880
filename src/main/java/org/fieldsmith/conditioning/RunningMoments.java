package org.fieldsmith.conditioning;

import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** The mean and the deviation of each pixel, by Welford's method, as realisations are added row by row. */
final class RunningMoments {
    /** The first realisation. Beside a large mean, float32 would lose the small updates. */
    private final Volume origins;

    private final Volume means;

    /** The root of the sum of squared deviations. The sum itself would not fit in float32 for very small or large values. */
    private final Volume roots;

    RunningMoments(Shape shape, Execution execution) {
        origins = Volume.zeros(shape, execution);
        means = Volume.zeros(shape, execution);
        roots = Volume.zeros(shape, execution);
    }

    /** The count includes this realisation. */
    void add(float[] values, int row, int count) {
        Shape shape = means.shape();
        float[] origin = origins.plane(shape.planeOf(row));
        float[] mean = means.plane(shape.planeOf(row));
        float[] root = roots.plane(shape.planeOf(row));
        if (count == 1) {
            System.arraycopy(values, 0, origin, shape.startOf(row), values.length);
        }
        for (int x = 0, i = shape.startOf(row); x < values.length; x++, i++) {
            float offset = values[x] - origin[i];
            float step = offset - mean[i];
            mean[i] += step / (float) count;

            root[i] = (float) Math.sqrt((double) root[i] * root[i] + Math.max(0, (double) step * (offset - mean[i])));
        }
    }

    double mean(int z, int index) {
        return (double) origins.plane(z)[index] + means.plane(z)[index];
    }

    double deviation(int z, int index, int count) {
        return roots.plane(z)[index] / Math.sqrt(Math.max(1, count - 1));
    }
}
