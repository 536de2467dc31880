package org.fieldsmith.estimation.marginal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Volume;

/**
 * Counts any number of values in a few megabytes. Those that agree to 13 bits, which is four digits, are counted as one of them.
 * Labels and 16-bit grey levels are never merged.
 */
final class ValueCounts {
    private static final int MANTISSA = 23;
    private static final int FEWEST_BITS = 13;
    private static final int MOST_BITS = 16;

    /** Digits are counted from here: 0, unless the values lie far from it for their spread. */
    private final float pivot;

    /** A page for each sign and exponent, in ascending order, made when it is first needed. */
    private final long[][] counts = new long[1 << (Integer.SIZE - MANTISSA)][0];

    private final float[][] examples = new float[counts.length][0];
    private final int[] shifts =
            IntStream.range(0, counts.length).map(page -> MANTISSA - bits(page)).toArray();
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;

    ValueCounts(double mean, double sd) {
        pivot = Math.abs(mean) > 4 * sd ? (float) mean : 0;
    }

    void add(Volume values) {
        IntStream.range(0, values.shape().nz()).forEach(z -> add(values.plane(z)));
    }

    SortedValues sorted() {
        IntStream.Builder keys = IntStream.builder();
        for (int page = 0; page < counts.length; page++) {
            for (int bin = 0; bin < counts[page].length; bin++) {
                if (counts[page][bin] > 0) {
                    keys.add(SortedValues.key(examples[page][bin]));
                }
            }
        }
        int[] distinct = keys.build().toArray();
        distinct[0] = SortedValues.key(min);
        distinct[distinct.length - 1] = SortedValues.key(max);
        long[] ends = Arrays.stream(counts)
                .flatMapToLong(Arrays::stream)
                .filter(count -> count > 0)
                .toArray();
        for (int i = 1; i < ends.length; i++) {
            ends[i] += ends[i - 1];
        }
        return new SortedValues(distinct, ends);
    }

    private void add(float[] plane) {
        for (float value : plane) {
            if (!Float.isNaN(value)) {
                int key = SortedValues.key(value - pivot);
                int page = key >>> MANTISSA;
                if (counts[page].length == 0) {
                    counts[page] = new long[1 << bits(page)];
                    examples[page] = new float[1 << bits(page)];
                }
                int bin = (key & ((1 << MANTISSA) - 1)) >> shifts[page];
                if (counts[page][bin]++ == 0) {
                    examples[page][bin] = value;
                }
                if (value < min) {
                    min = value;
                }
                if (value > max) {
                    max = value;
                }
            }
        }
    }

    /** Up to 2^16, a bin is at most half a unit wide. */
    private static int bits(int page) {
        int exponent = Math.getExponent(SortedValues.fromKey(page << MANTISSA));
        return exponent >= MOST_BITS ? FEWEST_BITS : Math.max(FEWEST_BITS, exponent + 1);
    }
}
