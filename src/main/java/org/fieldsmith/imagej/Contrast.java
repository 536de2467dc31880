package org.fieldsmith.imagej;

import ij.ImagePlus;
import java.util.stream.IntStream;

/** The range in which a result is first shown. It changes no pixel. */
public final class Contrast {
    /** The share of the pixels at each end that may saturate, as with ImageJ's Auto. */
    private static final double TAIL = 0.002;

    private static final int MOST_SAMPLES = 1 << 18;

    private Contrast() {}

    /** Narrows the range of a float image whose few extreme values would leave all the rest black. */
    public static void ignoreLongTails(ImagePlus image) {
        if (image.getNChannels() > 1 || !(image.getProcessor().getPixels() instanceof float[] pixels)) {
            return;
        }
        int count = Math.min(pixels.length, MOST_SAMPLES);
        double[] sorted = IntStream.range(0, count)
                .mapToDouble(i -> pixels[(int) ((long) i * pixels.length / count)])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int tail = (int) (TAIL * sorted.length);
        if (tail > 0) {
            double low = sorted[tail];
            double high = sorted[sorted.length - 1 - tail];
            if (high > low && high - low < (image.getDisplayRangeMax() - image.getDisplayRangeMin()) / 2) {
                image.setDisplayRange(low, high);
            }
        }
    }
}
