package org.fieldsmith.imagej;

import ij.ImagePlus;
import java.util.stream.IntStream;

/** The range in which a result is first shown. It changes no pixel. */
public final class Contrast {
    /** The share of the pixels at each end that may saturate, as with ImageJ's Auto. */
    private static final double TAIL = 0.002;

    /** How far the range goes beyond the other pixels', as a share of theirs. That leaves a normal law almost whole. */
    private static final double MARGIN = 0.25;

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
            if (high > low) {
                double black = Math.max(image.getDisplayRangeMin(), low - MARGIN * (high - low));
                double white = Math.min(image.getDisplayRangeMax(), high + MARGIN * (high - low));
                image.setDisplayRange(black, white);
            }
        }
    }
}
