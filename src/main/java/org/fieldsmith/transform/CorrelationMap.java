package org.fieldsmith.transform;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.Sorted;

/**
 * The correlation of a transform's output as a function of the latent Gaussian correlation, and its inverse.
 *
 * <p>It is a broken line whose knots are evenly spaced in sqrt(1 - |rho|), since a step function's map is infinitely
 * steep at both ends.
 */
public final class CorrelationMap {
    private static final int HALF = 4096;
    private static final double[] LATENT = IntStream.rangeClosed(-HALF, HALF)
            .mapToDouble(knot -> Math.signum(knot) * (1 - Math.pow(1 - (double) Math.abs(knot) / HALF, 2)))
            .toArray();

    /** The direct formula costs the square of the number of steps. With more, each is small, and the series does well. */
    private static final int MOST_DIRECT_STEPS = 48;

    /** The map of a linear transform. */
    public static final CorrelationMap IDENTITY = new CorrelationMap(LATENT.clone());

    private final double[] output;
    private final double[] slopes;
    /** The knot at which the rising branch through 0 starts. Only a transform that turns back has others. */
    private final int lowest;
    /** For evenly spaced outputs, the number of knots up to there: a search then has only a few left to try. */
    private final int[] guide;

    private CorrelationMap(double[] output) {
        this.output = output;
        slopes = IntStream.range(0, 2 * HALF)
                .mapToDouble(i -> (output[i + 1] - output[i]) / (LATENT[i + 1] - LATENT[i]))
                .toArray();
        int knot = HALF;
        while (knot > 0 && output[knot - 1] < output[knot] - 1e-15) {
            knot--;
        }
        lowest = knot;
        guide = IntStream.rangeClosed(-HALF, HALF + 1)
                .map(level -> Sorted.countAtMost(output, (double) level / HALF, lowest, output.length))
                .toArray();
    }

    public static CorrelationMap of(Transform transform) {
        CorrelationMap map = new CorrelationMap(correlations(transform.staircase()));
        boolean linear = IntStream.range(0, LATENT.length).allMatch(i -> Math.abs(map.output[i] - LATENT[i]) < 1e-9);
        return linear ? IDENTITY : map;
    }

    /** The correlation of f(G) with g(G'). It follows from the maps of f, g and their sum, and need not reach 1. */
    public static CorrelationMap between(Staircase first, Staircase second) {
        Staircase sum = first.standardised().plus(second.standardised());
        double variance = sum.sd() * sum.sd();
        double[] ofFirst = correlations(first);
        double[] ofSecond = correlations(second);
        double[] ofSum = variance < 1e-12 ? new double[LATENT.length] : correlations(sum);
        return new CorrelationMap(IntStream.range(0, LATENT.length)
                .mapToDouble(i -> (variance * ofSum[i] - ofFirst[i] - ofSecond[i]) / 2)
                .toArray());
    }

    /** A weighted mean of maps. */
    public static CorrelationMap mean(List<CorrelationMap> maps, double[] weights) {
        double total = Arrays.stream(weights).sum();
        return new CorrelationMap(IntStream.range(0, LATENT.length)
                .mapToDouble(knot -> IntStream.range(0, weights.length)
                                .mapToDouble(i -> weights[i] * maps.get(i).output[knot])
                                .sum()
                        / total)
                .toArray());
    }

    public static CorrelationMap of(Staircase function) {
        return new CorrelationMap(correlations(function));
    }

    private static double[] correlations(Staircase function) {
        double[] covariances = function.steps() <= MOST_DIRECT_STEPS
                ? StepCovariance.at(function.standardised(), LATENT)
                : new HermiteSeries(function).covariances(LATENT);
        return Arrays.stream(covariances)
                .map(value -> value / covariances[2 * HALF])
                .toArray();
    }

    public boolean isIdentity() {
        return equals(IDENTITY);
    }

    /** No field with this transform has a lower correlation. */
    public double lowerBound() {
        return Arrays.stream(output).min().orElseThrow();
    }

    public double output(double latent) {
        return output(latent, cell(latent));
    }

    /** The piece of the broken line that holds a latent correlation, for those who need both value and slope. */
    public int cell(double latent) {
        int outwards = Math.min(HALF - 1, (int) (HALF * (1 - Math.sqrt(Math.abs(1 - Math.abs(latent))))));
        return latent >= 0 ? HALF + outwards : HALF - 1 - outwards;
    }

    public double output(double latent, int cell) {
        return Math.min(1, output[cell] + slopes[cell] * (latent - LATENT[cell]));
    }

    public double slope(int cell) {
        return slopes[cell];
    }

    /** The latent correlation that gives the target, or comes nearest to it. */
    public double latent(double target) {
        if (target <= output[lowest] || target >= Math.min(1, output[2 * HALF])) {
            return target > output[lowest] ? 1 : LATENT[lowest];
        }
        int level = (int) ((target + 1) * HALF);
        int cell = Math.max(lowest, Sorted.countAtMost(output, target, guide[level], guide[level + 1]) - 1);
        return cell == 2 * HALF || slopes[cell] <= 0
                ? LATENT[cell]
                : LATENT[cell] + (target - output[cell]) / slopes[cell];
    }

    /** Replaces a run of latent correlations by the output's, and gives the slope at each. */
    public void outputs(float[] values, float[] slopesThere, int count) {
        // This form of the cell has no branch on the sign, and a loop of its own is vectorised.
        for (int i = 0; i < count; i++) {
            float root = (float) Math.sqrt(Math.abs(1 - Math.abs(values[i])));
            slopesThere[i] = (HALF * values[i] / (1 + root) - 0.5f) + FloatBits.ROUNDER;
        }
        for (int i = 0; i < count; i++) {
            int cell = Math.max(0, Math.min(2 * HALF - 1, HALF + FloatBits.whole(slopesThere[i])));
            slopesThere[i] = (float) slopes[cell];
            values[i] = (float) (output[cell] + slopes[cell] * (values[i] - LATENT[cell]));
        }
    }
}
