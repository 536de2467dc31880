package org.fieldsmith.support;

/** Whole numbers from floats by their bits. In hot loops that is faster than a cast, which on JDK 17 checks for overflow and NaN. */
public final class FloatBits {
    /** Its last bit is worth 1. So adding it rounds a float of less than 2^22 to a whole number, which the sum's bits then hold. */
    public static final float ROUNDER = 0x1.8p23f;

    private static final int ZERO = Float.floatToRawIntBits(ROUNDER);

    private FloatBits() {}

    /** The whole number in a sum with {@link #ROUNDER}. Larger floats and NaN give one beyond 2^22, of either sign. */
    public static int whole(float sum) {
        return Float.floatToRawIntBits(sum) - ZERO;
    }

    /** A long that sorts by the value, and then by the position. */
    public static long sortKey(float value, int position) {
        int bits = Float.floatToRawIntBits(value);
        return (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | position;
    }
}
