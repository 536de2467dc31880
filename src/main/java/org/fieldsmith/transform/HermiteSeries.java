package org.fieldsmith.transform;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.LogGamma;
import org.fieldsmith.support.SpecialFunctions;

/**
 * The expansion f = sum of f_n He_n of a transform, and Mehler's formula: Gaussians with correlation rho give outputs
 * with correlation sum of n! f_n^2 rho^n / Var f (Puig, Poirion and Soize 2002).
 *
 * <p>By parts, sqrt(n!) f_n is the integral of h_(n-1) phi df over sqrt(n), with h the orthonormal polynomials. That
 * is a plain sum over a staircase's jumps, and stays exact for laws with atoms and gaps, where quadrature fails.
 */
public final class HermiteSeries {
    private static final int HIGHEST_ORDER = 4096;
    private static final int BLOCK = 16;

    /** Partial sums ring with the distances between jumps, so the series is cut at all these orders and averaged. */
    private static final int[] CUTS =
            IntStream.range(0, 16).map(i -> HIGHEST_ORDER - 64 * i).toArray();

    /** Steps closer than this cannot be told apart by polynomials up to the highest order. */
    private static final double RESOLUTION = 1.0 / 1024;

    private final double mean;
    private final double sd;
    /** sqrt(n!) f_n / sd, whose square is the share of order n in the variance. */
    private final double[] amplitudes;

    private final boolean converged;
    /** What the orders beyond the last add to the correlation at rho = 1 and at rho = -1. */
    private final double restAtOne;

    private final double restAtMinusOne;

    public HermiteSeries(Staircase function) {
        mean = function.mean();
        sd = function.sd();
        Staircase standard = function.standardised().coarsened(RESOLUTION);
        double variance = standard.sd() * standard.sd();
        amplitudes = expand(standard, variance);
        converged = amplitudes.length <= HIGHEST_ORDER;
        restAtOne = converged ? 0 : variance - partialSums(new double[] {1})[0];
        restAtMinusOne = converged ? 0 : standard.antitheticMoment() - partialSums(new double[] {-1})[0];
    }

    private static double[] expand(Staircase function, double variance) {
        double[] z = IntStream.range(0, function.steps())
                .mapToDouble(function::threshold)
                .toArray();
        double[] current = IntStream.range(0, z.length)
                .mapToDouble(i -> function.jump(i) * SpecialFunctions.normalDensity(z[i]))
                .toArray();
        double[] previous = new double[z.length];
        double[] found = new double[HIGHEST_ORDER + 1];
        double explained = 0;
        double explainedBeforeBlock = 0;
        double meanOrder = 0;
        for (int n = 1; n <= HIGHEST_ORDER; n++) {
            double scale = 1 / Math.sqrt(n);
            double back = Math.sqrt(n - 1.0);
            // In one loop with the recurrence, this sum can crash the compiler of JDK 17.0.15.
            double sum = sumOf(current);
            for (int i = 0; i < z.length; i++) {
                double value = current[i];
                current[i] = (z[i] * value - back * previous[i]) * scale;
                previous[i] = value;
            }
            found[n] = sum * scale;
            explained += found[n] * found[n];
            meanOrder += n * found[n] * found[n];
            if (n % BLOCK == 0) {
                // The small steps that stand for a smooth curve leave this much variance that no order explains.
                double ofSmallSteps = 1e-6 * meanOrder;
                if (explained - explainedBeforeBlock < 1e-10 && variance - explained < ofSmallSteps) {
                    return Arrays.copyOf(found, Math.min(n + 1, HIGHEST_ORDER));
                }
                explainedBeforeBlock = explained;
            }
        }
        return found;
    }

    private static double sumOf(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** f_n, the coefficient of the probabilists' polynomial He_n. */
    public double coefficient(int order) {
        if (order == 0) {
            return mean;
        }
        return order < amplitudes.length ? sd * amplitudes[order] * Math.exp(-LogGamma.value(order + 1.0) / 2) : 0;
    }

    /** The share of the variance in the orders above this one. */
    public double shareBeyond(int order) {
        return Math.max(
                0,
                1
                        - Arrays.stream(amplitudes)
                                .limit(order + 1L)
                                .map(amplitude -> amplitude * amplitude)
                                .sum());
    }

    /** The output's covariance, in units of about its variance, at each latent correlation. */
    double[] covariances(double[] latent) {
        double[] sums = partialSums(latent);
        for (int i = 0; !converged && i < sums.length; i++) {
            sums[i] += (latent[i] < 0 ? restAtMinusOne : restAtOne) * restShape(latent[i]);
        }
        return sums;
    }

    /** Horner's rule for all points at once, so that the inner loop vectorises. */
    private double[] partialSums(double[] latent) {
        double[] sums = new double[latent.length];
        for (int n = amplitudes.length - 1; n >= 1; n--) {
            double share = amplitudes[n] * amplitudes[n] * (converged ? 1 : shareOfCutsKeeping(n));
            for (int i = 0; i < sums.length; i++) {
                sums[i] = (sums[i] + share) * latent[i];
            }
        }
        return sums;
    }

    private static double shareOfCutsKeeping(int order) {
        return (double) Arrays.stream(CUTS).filter(cut -> order <= cut).count() / CUTS.length;
    }

    /** A jump makes the shares fall as n^(-3/2). This is their sum beyond the cuts, scaled to 1 at |rho| = 1. */
    private static double restShape(double latent) {
        double decay = -Math.log(Math.abs(latent));
        double sum = 0;
        double sumAtOne = 0;
        for (int cut : CUTS) {
            sum += restBeyondCut(cut * decay) / Math.sqrt(cut);
            sumAtOne += 1 / Math.sqrt(cut);
        }
        return sum / sumAtOne;
    }

    /** What a jump's orders beyond n add to the correlation, over what they add at rho = 1. x is -n log(rho). */
    public static double restBeyondCut(double x) {
        return x > 40 ? 0 : Math.exp(-x) - Math.sqrt(Math.PI * x) * Erfc.value(Math.sqrt(x));
    }
}
