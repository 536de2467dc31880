package org.fieldsmith.grid;

import java.util.Locale;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import org.fieldsmith.support.FloatBits;

/** How a pixel is stored. Integer types round, and clamp to their range. */
public enum PixelType {
    UINT8(1, 0, 255),
    INT8(1, Byte.MIN_VALUE, Byte.MAX_VALUE),
    UINT16(2, 0, 65535),
    INT16(2, Short.MIN_VALUE, Short.MAX_VALUE),
    FLOAT32(4, -Float.MAX_VALUE, Float.MAX_VALUE);

    private final int bytes;
    private final float min;
    private final float max;

    PixelType(int bytes, float min, float max) {
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    /** The type that holds an ImgLib2 type's values; float32 for those with no exact match. */
    public static PixelType of(RealType<?> type) {
        if (type instanceof IntegerType<?>) {
            for (PixelType candidate : values()) {
                if (type.getMinValue() >= candidate.min && type.getMaxValue() <= candidate.max) {
                    return candidate;
                }
            }
        }
        return FLOAT32;
    }

    public int bytes() {
        return bytes;
    }

    /** The name in model files, which is NumPy's too. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The nearest value that this type holds. */
    public float nearest(float value) {
        return this == FLOAT32 ? value : (float) integer(value);
    }

    /** A byte[], short[] or float[] of the length. */
    public Object newPlane(int length) {
        return switch (this) {
            case UINT8, INT8 -> new byte[length];
            case UINT16, INT16 -> new short[length];
            case FLOAT32 -> new float[length];
        };
    }

    /** Stores a run of values in a plane of this type. */
    public void write(float[] values, int from, Object plane, int to, int count) {
        if (plane instanceof byte[] small) {
            for (int i = 0; i < count; i++) {
                small[to + i] = (byte) integer(values[from + i]);
            }
        } else if (plane instanceof short[] medium) {
            for (int i = 0; i < count; i++) {
                medium[to + i] = (short) integer(values[from + i]);
            }
        } else {
            System.arraycopy(values, from, plane, to, count);
        }
    }

    /** Loads a run of values from a plane of this type. */
    public void read(Object plane, int from, float[] values, int to, int count) {
        int bits = min < 0 ? -1 : (int) max;
        if (plane instanceof byte[] small) {
            for (int i = 0; i < count; i++) {
                values[to + i] = (float) (small[from + i] & bits);
            }
        } else if (plane instanceof short[] medium) {
            for (int i = 0; i < count; i++) {
                values[to + i] = (float) (medium[from + i] & bits);
            }
        } else {
            System.arraycopy(plane, from, values, to, count);
        }
    }

    /** Halves go to the even neighbour, and NaN to 0. */
    private int integer(float value) {
        return value >= min && value <= max
                ? FloatBits.whole(value + FloatBits.ROUNDER)
                : (int) Math.max(min, Math.min(max, value));
    }
}
