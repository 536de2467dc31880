package org.fieldsmith.fourier;

/**
 * Decimation in frequency for lengths of 2, 3 and 5. It recurses depth first, so that the small transforms work in
 * cache, and it undoes the digit reversal by exchanging arrays, which moves no data.
 */
final class MixedRadixFft implements LaneFft {

    /** The floats of one part that stay in the nearest cache, with the other part, while several stages work on them. */
    private static final int NEAR_FLOATS = 4096;

    private final int length;
    private final float[] twiddles;
    private final int[] placeOfFrequency;
    private final float[][] unordered;

    MixedRadixFft(int length) {
        this.length = length;
        twiddles = Butterflies.rotations(
                length, k -> Math.cos(2 * Math.PI * k / length), k -> -Math.sin(2 * Math.PI * k / length));
        placeOfFrequency = new int[length];
        unordered = new float[length][];
        for (int k = 0; k < length; k++) {
            for (int size = length, digits = k; size > 1; ) {
                int radix = radix(size);
                size /= radix;
                placeOfFrequency[k] += digits % radix * size;
                digits /= radix;
            }
        }
    }

    @Override
    public int rows() {
        return length;
    }

    @Override
    public void transform(float[][] re, float[][] im, int lanes) {
        if (length > 1) {
            decimate(re, im, 0, length, lanes);
        }
        reorder(re);
        reorder(im);
    }

    /** Twos go first: only their butterfly includes its twiddle, and the last stage has no twiddles. */
    private static int radix(int size) {
        return size % 2 == 0 ? 2 : size % 3 == 0 ? 3 : 5;
    }

    /** A pass over the points does as many stages as it can, on a few evenly spaced points at a time. */
    private void decimate(float[][] re, float[][] im, int start, int size, int lanes) {
        int spacing = size / radix(size);
        while (spacing > 1 && (long) size / spacing * radix(spacing) * lanes <= NEAR_FLOATS) {
            spacing /= radix(spacing);
        }
        for (int offset = 0; offset < spacing; offset++) {
            stages(re, im, start, size, offset, spacing, lanes);
        }
        for (int next = start; spacing > 1 && next < start + size; next += spacing) {
            decimate(re, im, next, spacing, lanes);
        }
    }

    /** The stages that leave transforms as long as the spacing, for the points at one offset in each of those. */
    private void stages(float[][] re, float[][] im, int start, int size, int offset, int spacing, int lanes) {
        for (int whole = size; whole > spacing; whole /= radix(whole)) {
            int radix = radix(whole);
            int part = whole / radix;
            int turn = length / whole;
            for (int from = start; from < start + size; from += whole) {
                for (int j = offset; j < part; j += spacing) {
                    butterfly(re, im, radix, from + j, part, j * turn, lanes);
                }
            }
        }
    }

    private void butterfly(float[][] re, float[][] im, int radix, int first, int stride, int turn, int lanes) {
        if (radix == 2) {
            Butterflies.radix2(re[first], im[first], re[first + stride], im[first + stride], twiddles, turn, lanes);
            return;
        }
        if (radix == 3) {
            radix3(re, im, first, stride, lanes);
        } else {
            radix5(re, im, first, stride, lanes);
        }
        for (int q = 1; turn > 0 && q < radix; q++) {
            int row = first + q * stride;
            Butterflies.multiply(re[row], im[row], twiddles, q * turn, lanes);
        }
    }

    private static void radix3(float[][] re, float[][] im, int first, int stride, int lanes) {
        int second = first + stride;
        int third = second + stride;
        fold(re, im, second, third, lanes);
        Butterflies.radix3(re[first], re[second], im[third], lanes);
        Butterflies.radix3(im[first], im[second], re[third], lanes);
        rename(re, im, second, third);
    }

    private static void radix5(float[][] re, float[][] im, int first, int stride, int lanes) {
        int second = first + stride;
        int third = second + stride;
        int fourth = third + stride;
        int fifth = fourth + stride;
        fold(re, im, second, fifth, lanes);
        fold(re, im, third, fourth, lanes);
        Butterflies.radix5Even(re[first], re[second], re[third], lanes);
        Butterflies.radix5Even(im[first], im[second], im[third], lanes);
        Butterflies.radix5Odd(re[fifth], re[fourth], lanes);
        Butterflies.radix5Odd(im[fifth], im[fourth], lanes);
        unfold(re, im, second, fifth, lanes);
        unfold(re, im, third, fourth, lanes);
    }

    /** Two points become their sum and their difference. */
    private static void fold(float[][] re, float[][] im, int low, int high, int lanes) {
        Butterflies.sumAndDifference(re[low], re[high], lanes);
        Butterflies.sumAndDifference(im[low], im[high], lanes);
    }

    /** The cosine part a and the sine part b become a - ib and a + ib. */
    private static void unfold(float[][] re, float[][] im, int low, int high, int lanes) {
        Butterflies.sumAndDifference(re[low], im[high], lanes);
        Butterflies.sumAndDifference(im[low], re[high], lanes);
        rename(re, im, low, high);
    }

    /** Multiplying by i in place leaves three of the four parts in each other's arrays. */
    private static void rename(float[][] re, float[][] im, int low, int high) {
        float[] lowIm = re[high];
        re[high] = im[high];
        im[high] = im[low];
        im[low] = lowIm;
    }

    private void reorder(float[][] rows) {
        System.arraycopy(rows, 0, unordered, 0, length);
        for (int k = 0; k < length; k++) {
            rows[k] = unordered[placeOfFrequency[k]];
        }
    }
}
