package org.fieldsmith.estimation;

import java.util.Arrays;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Volume;

/**
 * The values of a volume that are not NaN.
 *
 * @param squares the sum of their squared deviations from the mean
 */
record Tally(long count, double mean, double squares) {
    static final Tally NONE = new Tally(0, 0, 0);

    /** Each row is read twice while it is in the cache, and the rows are merged in order, whatever the threads. */
    static Tally of(Volume values, Execution execution) {
        Tally[] rows = new Tally[values.shape().rows()];
        values.forEachRow(
                execution,
                (row, plane, start) ->
                        rows[row] = of(plane, start, start + values.shape().nx()));
        return Arrays.stream(rows).reduce(NONE, Tally::merge);
    }

    double variance() {
        return squares / count;
    }

    boolean isConstant() {
        return squares <= count * 1e-20 * mean * mean;
    }

    private static Tally of(float[] plane, int from, int to) {
        int count = 0;
        double sum = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(plane[i])) {
                count++;
                sum += plane[i];
            }
        }
        double mean = sum / count;
        double squares = 0;
        for (int i = from; i < to; i++) {
            squares += Float.isNaN(plane[i]) ? 0 : (plane[i] - mean) * (plane[i] - mean);
        }
        return count == 0 ? NONE : new Tally(count, mean, squares);
    }

    /** Chan, Golub and LeVeque's update. */
    Tally merge(Tally other) {
        if (other.count == 0) {
            return this;
        }
        double share = (double) other.count / (count + other.count);
        double gap = other.mean - mean;
        return new Tally(count + other.count, mean + share * gap, squares + other.squares + gap * gap * count * share);
    }
}
