package org.fieldsmith.transform;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.SpecialFunctions;

/**
 * Gives a field exactly a marginal: of n pixels, the one of rank r gets the quantile at (r + 1/2) / n.
 *
 * <p>Values are counted into narrow buckets. A bucket whose ranks all get one value, as nearly all do for phases, is done with. The
 * pixels of the others are gathered, and each bucket is put in order by counting again, in the cache. Ties go by position, so threads
 * change nothing.
 */
public final class RankTransform {
    /** Few enough for the ends of all their lists to stay in the cache while pixels are gathered. */
    private static final int BUCKETS = 1 << 13;

    private static final int MOST_CHUNKS = 16;

    /** Away from the tails, the normal quantile is straight to within float32 over this many ranks. */
    private static final int STRIDE = 16;

    private static final int TAIL_RANKS = 1 << 14;

    private final Marginal marginal;
    private final Transform transform;

    public RankTransform(Marginal marginal, Transform transform) {
        this.marginal = marginal;
        this.transform = transform;
    }

    /** The bytes needed beside the field, at worst. */
    public double scratchBytes(Shape shape) {
        int levels = marginal instanceof DiscreteLaw discrete ? discrete.values().length : BUCKETS;
        return 8.0 * shape.points() * Math.min(1, levels / 500.0);
    }

    /** Replaces the Gaussian values of a field of fewer than 2^31 pixels. */
    public void apply(Volume field, Execution execution) {
        new Ranking(field, execution).run();
    }

    /** Works on the values from one index of a plane to another, of which the first pixel has that number. */
    private interface RunAction {
        void apply(float[] plane, int from, int to, int firstPixel);
    }

    private final class Ranking {
        private final Volume field;
        private final Execution execution;
        private final int total;
        private final int planeSize;
        private final int chunks;
        private final float lowest;
        private final float perUnit;

        /** The buckets span the field's own range, which is narrow when the correlation is longer than the image. */
        Ranking(Volume field, Execution execution) {
            this.field = field;
            this.execution = execution;
            total = Math.toIntExact(field.shape().points());
            planeSize = field.shape().planeSize();
            chunks = Math.min(MOST_CHUNKS, total / (8 * BUCKETS) + 1);
            List<Object> planes = IntStream.range(0, field.shape().nz())
                    .<Object>mapToObj(field::plane)
                    .toList();
            DoubleSummaryStatistics range = new Raster(PixelType.FLOAT32, planes).range();
            lowest = (float) range.getMin();
            perUnit = BUCKETS / Math.max((float) range.getMax() - lowest, 1e-20f);
        }

        void run() {
            execution.report("Matching the histogram", 0);
            // First the counts of each chunk, and then where each chunk's next pixel goes in each bucket's list.
            int[][] places = new int[chunks][BUCKETS];
            forEachChunk(chunk -> (plane, from, to, firstPixel) -> count(plane, from, to, places[chunk]));
            int[] firstRank = new int[BUCKETS + 1];
            float[] shared = new float[BUCKETS];
            long[][] members = new long[BUCKETS][];
            for (int bucket = 0; bucket < BUCKETS; bucket++) {
                int size = 0;
                for (int[] ofChunk : places) {
                    size += ofChunk[bucket];
                    ofChunk[bucket] = size - ofChunk[bucket];
                }
                firstRank[bucket + 1] = firstRank[bucket] + size;
                shared[bucket] = size == 0 ? 0 : sharedValue(firstRank[bucket], size);
            }
            execution.forEachRow(
                    BUCKETS,
                    total / BUCKETS + 1,
                    () -> bucket -> members[bucket] =
                            new long[Float.isNaN(shared[bucket]) ? firstRank[bucket + 1] - firstRank[bucket] : 0]);
            forEachChunk(chunk -> (plane, from, to, firstPixel) ->
                    gather(plane, from, to, firstPixel, shared, members, places[chunk]));
            execution.report("Matching the histogram", 0.4);
            execution.forEachRow(
                    BUCKETS,
                    total / BUCKETS + 1,
                    () -> bucket -> assign(ordered(members[bucket], bucket), firstRank[bucket]));
        }

        private void forEachChunk(IntFunction<RunAction> actions) {
            execution.forEach(chunks, () -> chunk -> {
                RunAction action = actions.apply(chunk);
                for (int pixel = (int) ((long) total * chunk / chunks),
                                end = (int) (total * (chunk + 1L) / chunks),
                                run;
                        pixel < end;
                        pixel += run) {
                    int from = pixel % planeSize;
                    run = Math.min(end - pixel, planeSize - from);
                    action.apply(field.plane(pixel / planeSize), from, from + run, pixel - from);
                }
            });
        }

        private int bucketOf(float value) {
            return Math.min(BUCKETS - 1, (int) ((value - lowest) * perUnit));
        }

        private void count(float[] plane, int from, int to, int[] counts) {
            for (int i = from; i < to; i++) {
                counts[bucketOf(plane[i])]++;
            }
        }

        /** The value of all these ranks; NaN if they differ. */
        private float sharedValue(int first, int count) {
            if (!(marginal instanceof DiscreteLaw)) {
                return Float.NaN;
            }
            double least = marginal.quantile((first + 0.5) / total);
            return least == marginal.quantile((first + count - 0.5) / total) ? (float) least : Float.NaN;
        }

        /** Writes the shared values, and lists the other pixels as longs that sort by value, then by position. */
        private void gather(
                float[] plane, int from, int to, int firstPixel, float[] shared, long[][] members, int[] places) {
            for (int i = from; i < to; i++) {
                int bucket = bucketOf(plane[i]);
                if (Float.isNaN(shared[bucket])) {
                    members[bucket][places[bucket]++] = FloatBits.sortKey(plane[i], firstPixel + i);
                } else {
                    plane[i] = shared[bucket];
                }
            }
        }

        /** Counts the bucket into as many slots as it has pixels. Few then share a slot, and insertion orders those. */
        private long[] ordered(long[] members, int bucket) {
            int size = members.length;
            int[] slots = new int[size];
            int[] starts = new int[size + 1];
            for (int i = 0; i < size; i++) {
                double within = ((double) FloatBits.valueOf(members[i]) - lowest) * perUnit - bucket;
                slots[i] = Math.max(0, Math.min(size - 1, (int) (within * size)));
                starts[slots[i] + 1]++;
            }
            for (int slot = 0; slot < size; slot++) {
                starts[slot + 1] += starts[slot];
            }
            long[] ordered = new long[size];
            for (int i = 0; i < size; i++) {
                ordered[starts[slots[i]]++] = members[i];
            }
            for (int i = 1; i < size; i++) {
                long member = ordered[i];
                int place = i;
                for (; place > 0 && ordered[place - 1] > member; place--) {
                    ordered[place] = ordered[place - 1];
                }
                ordered[place] = member;
            }
            return ordered;
        }

        private void assign(long[] members, int firstRank) {
            float[] values = new float[members.length];
            if (marginal instanceof DiscreteLaw) {
                for (int i = 0; i < values.length; i++) {
                    values[i] = (float) marginal.quantile((firstRank + i + 0.5) / total);
                }
            } else {
                normalScores(firstRank, values);
                transform.apply(values, 0, values.length);
            }
            for (int i = 0; i < values.length; i++) {
                int position = (int) members[i];
                field.plane(position / planeSize)[position % planeSize] = values[i];
            }
        }

        /** The knots lie at fixed ranks, so every realisation gets the very same values. */
        private void normalScores(int firstRank, float[] scores) {
            for (int i = 0; i < scores.length; ) {
                int rank = firstRank + i;
                int knot = rank - rank % STRIDE;
                if (knot < TAIL_RANKS || knot >= total - TAIL_RANKS) {
                    scores[i++] = (float) scoreAt(rank);
                    continue;
                }
                double start = scoreAt(knot);
                double slope = (scoreAt(knot + STRIDE) - start) / STRIDE;
                for (int step = rank - knot; step < STRIDE && i < scores.length; step++) {
                    scores[i++] = (float) (start + slope * step);
                }
            }
        }

        private double scoreAt(int rank) {
            return SpecialFunctions.normalQuantile((rank + 0.5) / total);
        }
    }
}
