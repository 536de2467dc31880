package org.fieldsmith.estimation.marginal;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.synthesis.blocks.Region;

/** All values that count, in order. */
public final class SortedValues {
    private static final int DIGIT_BITS = 11;

    /** The bits of each float, changed so that they ascend with it as unsigned numbers. */
    private final int[] keys;

    /** For each key, how many values it and the earlier ones stand for. Empty if each stands for one. */
    private final long[] ends;

    SortedValues(int[] keys, long[] ends) {
        this.keys = keys;
        this.ends = ends;
    }

    /** Sorts by radix, which on a large volume is several times faster than the library's sort. */
    public SortedValues(Observations image, Execution execution) {
        Shape shape = image.values().shape();
        if (image.count() > Shape.LONGEST_ARRAY) {
            throw new BadInputException(
                    "An image of " + shape + " has too many values to sort. Crop it to under 2^31.");
        }
        Memory.require(8.0 * image.count(), "Sorting " + shape + " values");
        int[] from = new int[(int) image.count()];
        for (int z = 0, next = 0; z < shape.nz(); z++) {
            next = copyKeys(image.values().plane(z), from, next);
        }
        int[] to = new int[from.length];
        for (int shift = 0; shift < Integer.SIZE; shift += DIGIT_BITS) {
            execution.report("Sorting values", (double) shift / Integer.SIZE);
            if (distribute(from, to, shift)) {
                int[] spare = from;
                from = to;
                to = spare;
            }
        }
        keys = from;
        ends = new long[0];
    }

    /** Those of a channel that is not in memory are counted, as {@link ValueCounts} does. The visitor shares the pass over it. */
    public static SortedValues of(Survey survey, BiConsumer<Region, Volume> visitor, Execution execution) {
        if (survey instanceof Observations held) {
            held.forEach(visitor, execution);
            return new SortedValues(held, execution);
        }
        ValueCounts counts = new ValueCounts(survey.mean(), survey.sd());
        survey.forEach(visitor.andThen((box, values) -> counts.add(values)), execution);
        return counts.sorted();
    }

    public long count() {
        return before(keys.length);
    }

    /** Counted from 0. */
    public double value(long rank) {
        return fromKey(keys[indexOf(rank)]);
    }

    public double min() {
        return value(0);
    }

    public double max() {
        return value(count() - 1);
    }

    /** Linear between the order statistics, as in NumPy and R. */
    public double quantile(double probability) {
        double position = probability * (count() - 1);
        long rank = Math.min((long) position, count() - 2);
        return value(rank) + (position - rank) * (value(rank + 1) - value(rank));
    }

    public long countAtMost(double limit) {
        int low = 0;
        for (int span = keys.length; span > 0; ) {
            int half = span / 2;
            boolean within = fromKey(keys[low + half]) <= limit;
            low += within ? half + 1 : 0;
            span = within ? span - half - 1 : half;
        }
        return before(low);
    }

    public double cdf(double limit) {
        return (double) countAtMost(limit) / count();
    }

    /** The mean of the values between two ranks that {@link #countAtMost} gave. */
    double mean(long from, long to) {
        double sum = 0;
        for (int index = indexOf(from); before(index) < to; index++) {
            sum += (double) fromKey(keys[index]) * (before(index + 1) - before(index));
        }
        return sum / (to - from);
    }

    /** The distinct values; none if there are more than {@code most}. */
    public double[] levels(int most) {
        double[] found = LongStream.iterate(0, rank -> rank < count(), rank -> countAtMost(value(rank)))
                .limit(most + 1L)
                .mapToDouble(this::value)
                .toArray();
        return found.length > most ? new double[0] : found;
    }

    /** That many probabilities, evenly spaced in normal score so that the tails are resolved, and the nearest to 0 and 1 at the limit. */
    static double[] probabilities(int count, double limit) {
        double extreme = -SpecialFunctions.normalQuantile(limit);
        return IntStream.range(0, count)
                .mapToDouble(i -> SpecialFunctions.normalCdf(extreme * (2.0 * i / (count - 1) - 1)))
                .toArray();
    }

    static int key(float value) {
        int bits = Float.floatToRawIntBits(value + 0f);
        return bits ^ (bits >> 31 | Integer.MIN_VALUE);
    }

    static float fromKey(int key) {
        return Float.intBitsToFloat(key < 0 ? key ^ Integer.MIN_VALUE : ~key);
    }

    /** How many values the keys before that one stand for. */
    private long before(int index) {
        return ends.length == 0 || index == 0 ? index : ends[index - 1];
    }

    private int indexOf(long rank) {
        return ends.length == 0 ? (int) rank : Math.abs(Arrays.binarySearch(ends, rank) + 1);
    }

    private static int copyKeys(float[] plane, int[] keys, int start) {
        int next = start;
        for (float value : plane) {
            if (!Float.isNaN(value)) {
                keys[next++] = key(value);
            }
        }
        return next;
    }

    /** One stable pass, by the digit at the shift. Does nothing, and returns false, if all keys share that digit. */
    private static boolean distribute(int[] from, int[] to, int shift) {
        int mask = (1 << DIGIT_BITS) - 1;
        int[] starts = new int[mask + 2];
        for (int key : from) {
            starts[(key >>> shift & mask) + 1]++;
        }
        if (starts[(from[0] >>> shift & mask) + 1] == from.length) {
            return false;
        }
        for (int digit = 0; digit <= mask; digit++) {
            starts[digit + 1] += starts[digit];
        }
        for (int key : from) {
            to[starts[key >>> shift & mask]++] = key;
        }
        return true;
    }
}
