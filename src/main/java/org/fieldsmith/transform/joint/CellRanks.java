package org.fieldsmith.transform.joint;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.Sorted;

/**
 * Shares pixels among nested cells in exact proportions, by rank. Each group's values are counted into buckets, and only the
 * buckets that a boundary falls in are sorted. Ties go by position.
 */
final class CellRanks {
    private static final int MOST_BUCKETS = 1 << 20;
    private static final float EDGE = 5;

    private final Shape shape;
    private final Execution execution;
    private final int[] groupOf;

    /** All pixels start in group 0. */
    CellRanks(Shape shape, Execution execution) {
        this.shape = shape;
        this.execution = execution;
        groupOf = new int[Math.toIntExact(shape.points())];
    }

    /**
     * Splits each group by the field's values.
     *
     * @param shares of a group's parts, from the lowest values up
     * @param renumber the new group of a group's part
     */
    void split(Volume field, int groups, IntFunction<double[]> shares, IntBinaryOperator renumber) {
        int buckets = Math.max(16, Math.min(1 << 16, MOST_BUCKETS / groups));
        int[] counts = new int[groups * buckets];
        forEachPixel(field, buckets, (pixel, bucket, value) -> counts[bucket]++);
        int[] firstRank = new int[counts.length];
        int[] shared = new int[counts.length];
        double[][] boundaries = new double[groups][];
        long[][] members = new long[counts.length][];
        for (int group = 0; group < groups; group++) {
            int total = 0;
            for (int bucket = group * buckets; bucket < (group + 1) * buckets; total += counts[bucket++]) {
                firstRank[bucket] = total;
            }
            boundaries[group] = boundaries(shares.apply(group), total);
            for (int bucket = group * buckets; bucket < (group + 1) * buckets; bucket++) {
                int part = Sorted.countAtMost(boundaries[group], firstRank[bucket]);
                boolean whole = counts[bucket] == 0
                        || part == Sorted.countAtMost(boundaries[group], firstRank[bucket] + counts[bucket] - 1);
                shared[bucket] = whole ? renumber.applyAsInt(group, part) : -1;
                members[bucket] = whole ? members[bucket] : new long[counts[bucket]];
            }
        }
        forEachPixel(field, buckets, (pixel, bucket, value) -> {
            if (shared[bucket] >= 0) {
                groupOf[pixel] = shared[bucket];
            } else {
                members[bucket][--counts[bucket]] = FloatBits.sortKey(value, pixel);
            }
        });
        execution.forEachRow(counts.length, 64, () -> bucket -> {
            if (shared[bucket] < 0) {
                Arrays.sort(members[bucket]);
                for (int i = 0; i < members[bucket].length; i++) {
                    groupOf[(int) members[bucket][i]] = renumber.applyAsInt(
                            bucket / buckets, Sorted.countAtMost(boundaries[bucket / buckets], firstRank[bucket] + i));
                }
            }
        });
    }

    void writeTo(Volume field) {
        field.forEachRow(execution, (row, plane, start) -> {
            for (int x = 0; x < shape.nx(); x++) {
                plane[start + x] = (float) groupOf[row * shape.nx() + x];
            }
        });
    }

    /** The first rank of each part but the first. */
    private static double[] boundaries(double[] shares, int total) {
        double[] cumulative = Arrays.copyOf(shares, shares.length - 1);
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
        return Arrays.stream(cumulative)
                .map(share -> (double) Math.round(share * total))
                .toArray();
    }

    private interface Visitor {
        void visit(int pixel, int bucket, float value);
    }

    private void forEachPixel(Volume field, int buckets, Visitor visitor) {
        float perUnit = (float) buckets / (2 * EDGE);
        for (int z = 0, pixel = 0; z < shape.nz(); z++) {
            execution.report("Matching the histogram", (double) z / shape.nz());
            for (float value : field.plane(z)) {
                visitor.visit(
                        pixel,
                        groupOf[pixel++] * buckets
                                + Math.max(0, Math.min(buckets - 1, (int) ((value + EDGE) * perUnit))),
                        value);
            }
        }
    }
}
