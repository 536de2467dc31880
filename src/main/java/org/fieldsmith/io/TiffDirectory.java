package org.fieldsmith.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** One little-endian TIFF directory being put together. Values that do not fit in an entry follow the directory. */
final class TiffDirectory {
    static final int BYTE = 1;
    static final int ASCII = 2;

    private static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;
    private static final int ENTRY_BYTES = 12;

    private record Entry(int type, int count, ByteBuffer value) {
        int bytesOutside() {
            return value.capacity() <= 4 ? 0 : (value.capacity() + 1) & -2;
        }
    }

    private final Map<Integer, Entry> entries = new TreeMap<>();

    TiffDirectory bytes(int tag, int type, byte[] values) {
        return put(tag, type, values.length, ByteBuffer.wrap(values));
    }

    TiffDirectory shorts(int tag, int... values) {
        ByteBuffer buffer = buffer(2 * values.length);
        Arrays.stream(values).forEach(value -> buffer.putShort((short) value));
        return put(tag, SHORT, values.length, buffer);
    }

    TiffDirectory longs(int tag, long... values) {
        ByteBuffer buffer = buffer(4 * values.length);
        Arrays.stream(values).forEach(value -> buffer.putInt((int) value));
        return put(tag, LONG, values.length, buffer);
    }

    TiffDirectory rational(int tag, double value) {
        long[] fraction = fraction(value);
        return put(tag, RATIONAL, 1, buffer(8).putInt((int) fraction[0]).putInt((int) fraction[1]));
    }

    /** Whether a reader gets exactly this pixel size back from the rational for its resolution. */
    static boolean holdsResolutionOf(double step) {
        long[] fraction = fraction(1 / step);
        return 1 / ((double) fraction[0] / fraction[1]) == step;
    }

    int size() {
        return 6
                + entries.values().stream()
                        .mapToInt(entry -> ENTRY_BYTES + entry.bytesOutside())
                        .sum();
    }

    /** The bytes for that position in a file, pointing to the next directory, or to 0. */
    ByteBuffer encode(long position, long next) {
        ByteBuffer out = buffer(size()).putShort((short) entries.size());
        int outside = 6 + ENTRY_BYTES * entries.size();
        for (Map.Entry<Integer, Entry> tagged : entries.entrySet()) {
            Entry entry = tagged.getValue();
            out.putShort(tagged.getKey().shortValue())
                    .putShort((short) entry.type())
                    .putInt(entry.count());
            if (entry.bytesOutside() == 0) {
                out.put(Arrays.copyOf(entry.value().array(), 4));
            } else {
                out.putInt((int) (position + outside))
                        .put(outside, entry.value().array());
                outside += entry.bytesOutside();
            }
        }
        return out.putInt((int) next).clear();
    }

    /** The last convergent of the continued fraction whose parts ImageJ, which reads them as signed, can hold. */
    private static long[] fraction(double value) {
        double rest = Math.max(1.0 / Integer.MAX_VALUE, Math.min(Integer.MAX_VALUE, value));
        long[] previous = {1, 0};
        long[] best = {(long) rest, 1};
        while (Math.abs((double) best[0] / best[1] - value) > 4 * Math.ulp(value) && rest % 1 > 1e-10) {
            rest = 1 / (rest % 1);
            long term = (long) Math.min(rest, Integer.MAX_VALUE);
            long[] next = {term * best[0] + previous[0], term * best[1] + previous[1]};
            if (Math.max(next[0], next[1]) > Integer.MAX_VALUE) {
                break;
            }
            previous = best;
            best = next;
        }
        return best;
    }

    private TiffDirectory put(int tag, int type, int count, ByteBuffer value) {
        entries.put(tag, new Entry(type, count, value));
        return this;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
