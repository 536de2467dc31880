package org.fieldsmith.fourier;

import java.util.Arrays;
import java.util.Collections;
import java.util.stream.Stream;
import org.fieldsmith.grid.Shape;
import org.jspecify.annotations.Nullable;

/** One thread's complex plane on its way from the transform along x to that along y, in strips that each fit the cache. */
final class Slab {
    private final HalfSpectrum half;
    private final Shape corner;
    private final int width;
    private final Lanes[] strips;

    Slab(HalfSpectrum half, Shape corner) {
        this.half = half;
        this.corner = corner;
        int count = (corner.nx() - 1) / Lanes.widthFor(half.period().ny()) + 1;
        width = (corner.nx() - 1) / count + 1;
        strips = Stream.generate(() -> Lanes.ofWidth(half.period().ny(), width))
                .limit(count)
                .toArray(Lanes[]::new);
    }

    /** Takes lanes along x, of which the first has that place in a line of the spectrum. */
    void receive(Lanes across, int place, int count) {
        for (int strip = 0; strip < strips.length; strip++) {
            Transposition.lanesToLanes(across.re, count, strips[strip].re, place, strip * width, widthOf(strip));
            Transposition.lanesToLanes(across.im, count, strips[strip].im, place, strip * width, widthOf(strip));
        }
    }

    /** Transforms what it has received, and stores the corner. */
    void transformInto(float[] real, float @Nullable [] imaginary) {
        for (int strip = 0; strip < strips.length; strip++) {
            Lanes lanes = strips[strip];
            orderByIndex(lanes.re);
            orderByIndex(lanes.im);
            lanes.transform(widthOf(strip));
            store(lanes.re, strip, real);
            if (imaginary != null) {
                store(lanes.im, strip, imaginary);
            }
        }
    }

    private void orderByIndex(float[][] rows) {
        Collections.reverse(
                Arrays.asList(rows).subList(half.upward(), half.period().ny()));
    }

    private void store(float[][] rows, int strip, float[] plane) {
        for (int y = 0; y < corner.ny(); y++) {
            System.arraycopy(rows[y], 0, plane, y * corner.nx() + strip * width, widthOf(strip));
        }
    }

    private int widthOf(int strip) {
        return Math.min(width, corner.nx() - strip * width);
    }
}
