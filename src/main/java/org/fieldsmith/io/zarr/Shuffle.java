package org.fieldsmith.io.zarr;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Blosc's shuffle: the first bytes of all pixels, then the second ones... Floats have loops of their own, which are four times as fast. */
final class Shuffle {
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Shuffle() {}

    /** From that many pixels at the start, to the beginning of the other array. */
    static void apply(byte[] pixels, int start, int count, int width, byte[] shuffled) {
        if (width == Integer.BYTES) {
            for (int i = 0; i < count; i++) {
                int pixel = (int) INTS.get(pixels, start + 4 * i);
                shuffled[i] = (byte) pixel;
                shuffled[count + i] = (byte) (pixel >> 8);
                shuffled[2 * count + i] = (byte) (pixel >> 16);
                shuffled[3 * count + i] = (byte) (pixel >> 24);
            }
            return;
        }
        for (int part = 0; part < width; part++) {
            for (int i = 0; i < count; i++) {
                shuffled[part * count + i] = pixels[start + part + i * width];
            }
        }
    }

    static void undo(byte[] shuffled, int count, int width, byte[] pixels, int start) {
        if (width == Integer.BYTES) {
            for (int i = 0; i < count; i++) {
                INTS.set(
                        pixels,
                        start + 4 * i,
                        (shuffled[i] & 255)
                                | (shuffled[count + i] & 255) << 8
                                | (shuffled[2 * count + i] & 255) << 16
                                | shuffled[3 * count + i] << 24);
            }
            return;
        }
        for (int part = 0; part < width; part++) {
            for (int i = 0; i < count; i++) {
                pixels[start + part + i * width] = shuffled[part * count + i];
            }
        }
    }
}
