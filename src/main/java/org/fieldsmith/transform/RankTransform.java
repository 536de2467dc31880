package org.fieldsmith.transform;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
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
 * values of the others are listed in the pixels' order, and each list is ranked by counting again, in the cache. A last pass reads
 * the lists back in the same order. Ties go by position, so threads change nothing.
 */
public final class RankTransform {
    /** Few enough for the ends of all their lists to stay in the cache while pixels are gathered. */
    private static final int BUCKETS = 1 << 11;

    private static final int QUIET_NAN = Float.floatToRawIntBits(Float.NaN);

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
        return 4.0 * shape.points() * Math.min(1, levels / 400.0);
    }

    /** Replaces the Gaussian values of a field of fewer than 2^31 pixels. */
    public void apply(Volume field, Execution execution) {
        new Ranking(field, execution).run();
    }

    /** Works on the values from one index of a plane to another. */
    private interface RunAction {
        void apply(float[] plane, int from, int to);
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
            DoubleSummaryStatistics[] ranges =
                    new DoubleSummaryStatistics[field.shape().nz()];
            execution.forEachRow(
                    ranges.length,
                    planeSize,
                    () -> z -> ranges[z] = new Raster(PixelType.FLOAT32, List.of(field.plane(z))).range());
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            Arrays.stream(ranges).forEach(range::combine);
            lowest = (float) range.getMin();
            perUnit = BUCKETS / Math.max((float) range.getMax() - lowest, 1e-20f);
        }

        void run() {
            execution.report("Matching the histogram", 0);
            // First the counts of each chunk, and then where each chunk's next pixel goes in each bucket's list.
            int[][] places = new int[chunks][BUCKETS];
            forEachChunk(chunk -> (plane, from, to) -> count(plane, from, to, places[chunk]));
            int[] firstRank = new int[BUCKETS + 1];
            float[] shared = new float[BUCKETS];
            float[][] lists = new float[BUCKETS][];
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
                    () -> bucket -> lists[bucket] =
                            new float[Float.isNaN(shared[bucket]) ? firstRank[bucket + 1] - firstRank[bucket] : 0]);
            forEachChunk(chunk -> {
                int[] next = places[chunk].clone();
                return (plane, from, to) -> gather(plane, from, to, shared, lists, next);
            });
            execution.report("Matching the histogram", 0.3);
            execution.forEachRow(BUCKETS, total / BUCKETS + 1, () -> {
                Ranker ranker = new Ranker();
                return bucket -> ranker.replaceByQuantiles(lists[bucket], bucket, firstRank[bucket]);
            });
            execution.report("Matching the histogram", 0.8);
            forEachChunk(chunk -> (plane, from, to) -> readBack(plane, from, to, lists, places[chunk]));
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
                    action.apply(field.plane(pixel / planeSize), from, from + run);
                }
            });
        }

        private int bucketOf(float value) {
            return Math.min(BUCKETS - 1, FloatBits.whole(((value - lowest) * perUnit - 0.5f) + FloatBits.ROUNDER));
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

        /** Writes the shared values. Any other pixel is listed, and becomes a NaN whose low bits are its bucket. */
        private void gather(float[] plane, int from, int to, float[] shared, float[][] lists, int[] places) {
            for (int i = from; i < to; i++) {
                int bucket = bucketOf(plane[i]);
                if (Float.isNaN(shared[bucket])) {
                    lists[bucket][places[bucket]++] = plane[i];
                    plane[i] = Float.intBitsToFloat(QUIET_NAN | bucket);
                } else {
                    plane[i] = shared[bucket];
                }
            }
        }

        private static void readBack(float[] plane, int from, int to, float[][] lists, int[] places) {
            for (int i = from; i < to; i++) {
                if (Float.isNaN(plane[i])) {
                    int bucket = Float.floatToRawIntBits(plane[i]) & (BUCKETS - 1);
                    plane[i] = lists[bucket][places[bucket]++];
                }
            }
        }

        /** One thread's scratch space for lists. */
        private final class Ranker {
            private int[] slots = new int[0];
            private int[] starts = new int[0];
            private long[] ordered = new long[0];
            private float[] quantiles = new float[0];

            void replaceByQuantiles(float[] list, int bucket, int firstRank) {
                int size = list.length;
                if (size == 0) {
                    return;
                }
                if (slots.length < size) {
                    int room = (int) Math.min(total, size * 5L / 4);
                    slots = new int[room];
                    starts = new int[room + 1];
                    ordered = new long[room];
                    quantiles = new float[room];
                }
                order(list, bucket);
                if (marginal instanceof DiscreteLaw) {
                    levels(firstRank, quantiles, 0, size);
                } else {
                    normalScores(firstRank, quantiles, size);
                    transform.apply(quantiles, 0, size);
                }
                for (int i = 0; i < size; i++) {
                    list[(int) ordered[i]] = quantiles[i];
                }
            }

            /** Counts the list into as many slots as it has values. Few then share a slot, and insertion orders those. */
            private void order(float[] list, int bucket) {
                int size = list.length;
                Arrays.fill(starts, 0, size + 1, 0);
                for (int i = 0; i < size; i++) {
                    double within = ((double) list[i] - lowest) * perUnit - bucket;
                    slots[i] = Math.max(0, Math.min(size - 1, (int) (within * size)));
                    starts[slots[i] + 1]++;
                }
                for (int slot = 0; slot < size; slot++) {
                    starts[slot + 1] += starts[slot];
                }
                for (int i = 0; i < size; i++) {
                    ordered[starts[slots[i]]++] = FloatBits.sortKey(list[i], i);
                }
                for (int i = 1; i < size; i++) {
                    long member = ordered[i];
                    int place = i;
                    for (; place > 0 && ordered[place - 1] > member; place--) {
                        ordered[place] = ordered[place - 1];
                    }
                    ordered[place] = member;
                }
            }
        }

        /** Halves the ranks until they share a level, so that the law is asked a few times for each level and not for each pixel. */
        private void levels(int firstRank, float[] values, int from, int to) {
            float shared = sharedValue(firstRank + from, to - from);
            if (Float.isNaN(shared)) {
                int middle = (from + to) >>> 1;
                levels(firstRank, values, from, middle);
                levels(firstRank, values, middle, to);
            } else {
                Arrays.fill(values, from, to, shared);
            }
        }

        /** The knots lie at fixed ranks, so every realisation gets the very same values. */
        private void normalScores(int firstRank, float[] scores, int count) {
            for (int i = 0; i < count; ) {
                int rank = firstRank + i;
                int knot = rank - rank % STRIDE;
                if (knot < TAIL_RANKS || knot >= total - TAIL_RANKS) {
                    scores[i++] = (float) scoreAt(rank);
                    continue;
                }
                double start = scoreAt(knot);
                double slope = (scoreAt(knot + STRIDE) - start) / STRIDE;
                for (int step = rank - knot; step < STRIDE && i < count; step++) {
                    scores[i++] = (float) (start + slope * step);
                }
            }
        }

        private double scoreAt(int rank) {
            return SpecialFunctions.normalQuantile((rank + 0.5) / total);
        }
    }
}
