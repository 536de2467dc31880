package org.fieldsmith.conditioning;

import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.synthesis.RandomStream;

/**
 * What a known value says of one latent variable: with Gaussian noise of this variance added, it lies between the bounds.
 */
public record Evidence(double low, double high, double noise) {
    /** A narrower interval, such as a grey level's, is as good as its middle with the noise of rounding. */
    private static final double NARROW = 0.2;

    /** Beyond this many deviations the normal tail is as good as exponential. */
    private static final double FAR_TAIL = 30;

    /** Plain draws cost a tenth of an inversion, so this many are tried first. */
    private static final int TRIES = 4;

    static Evidence near(double value, double noise) {
        return new Evidence(value, value, noise);
    }

    static Evidence between(double low, double high) {
        double width = high - low;
        return width <= NARROW ? near((low + high) / 2, width * width / 12) : new Evidence(low, high, 0);
    }

    /** The mean of a standard Gaussian variable between the bounds: the normal score. */
    public double score() {
        return low == high
                ? low
                : (SpecialFunctions.normalDensity(low) - SpecialFunctions.normalDensity(high))
                        / SpecialFunctions.normalMass(low, high);
    }

    boolean isInterval() {
        return low < high;
    }

    boolean saysNothing() {
        return low == Double.NEGATIVE_INFINITY && high == Double.POSITIVE_INFINITY;
    }

    /** A Gaussian value, given that it lies between the bounds. */
    double draw(double mean, double deviation, RandomStream random) {
        for (int i = 0; i < TRIES; i++) {
            double value = mean + deviation * random.gaussian();
            if (value >= low && value <= high) {
                return value;
            }
        }
        // By inverting the distribution function, mirrored if need be into the lower tail, which is the exact one.
        double sign = low > mean ? -1 : 1;
        double from = sign * ((sign > 0 ? low : high) - mean) / deviation;
        double to = sign * ((sign > 0 ? high : low) - mean) / deviation;
        double uniform = Math.max(Double.MIN_NORMAL, random.uniform());
        double below = SpecialFunctions.normalCdf(from);
        double score = to < -FAR_TAIL
                ? to - Math.log(uniform) / to
                : SpecialFunctions.normalQuantile(below + uniform * (SpecialFunctions.normalCdf(to) - below));
        return Math.max(low, Math.min(high, mean + sign * deviation * score));
    }
}
