package org.fieldsmith.marginal.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.fieldsmith.expression.Arguments;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.PrincipalAxes;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;

/**
 * The joint law of an image's channels, as a Rosenblatt transform in a table. The pixels are sorted along the first
 * principal component of their normal scores into equally likely slabs, each slab along the second, and so on. Each cell keeps one real pixel, so
 * no colour is ever made that the image lacks.
 */
public final class EmpiricalJointLaw implements JointLaw {
    private static final int MOST_CELLS = 1 << 16;
    private static final int MOST_CUTS = 1 << 10;

    /** Enough for four pixels in every cell. Larger images are thinned at random. */
    private static final int MOST_PIXELS = 1 << 18;

    /** As a share of the pixels. */
    private static final double WIDEST_SPREAD = 0.2;

    /** Scores stay within 128 of 0, so this many steps to 1 fit in an int. */
    private static final double SCORE_STEPS = 1 << 24;

    private final int[] cuts;
    private final double[] values;

    EmpiricalJointLaw(Arguments<JointLaw> arguments) {
        double[] counts = arguments.numbers("cells");
        values = arguments.numbers("values");
        double channels = values.length / Arrays.stream(counts).reduce(1, (a, b) -> a * b);
        arguments.require(
                Arrays.stream(counts).allMatch(n -> n == Math.rint(n) && n >= 2 && n <= MOST_CUTS)
                        && channels == Math.rint(channels)
                        && channels >= Math.max(2, counts.length)
                        && channels <= MOST_CHANNELS,
                "cells",
                "be whole numbers from 2 to " + MOST_CUTS + ", whose product is the number of values in each of 2 to "
                        + MOST_CHANNELS + " channels");
        arguments.require(
                Arrays.stream(values).allMatch(value -> Math.abs(value) <= Float.MAX_VALUE),
                "values",
                "lie within the range of float32");
        cuts = Arrays.stream(counts).mapToInt(n -> (int) n).toArray();
    }

    /** The term for the pixels of these channels. A pixel that is not finite in all of them does not count. */
    public static Term of(List<Volume> channels) {

        double[][] pixels = thinned(channels);
        if (pixels.length < 4) {
            throw new BadInputException(
                    "There are too few pixels that are finite in every channel to take a marginal from.");
        }
        RealMatrix covariance = new Covariance(normalScores(pixels, () -> 0.5)).getCovarianceMatrix();
        RealMatrix scaling = new DiagonalMatrix(IntStream.range(0, channels.size())
                .mapToDouble(i -> covariance.getEntry(i, i))
                .map(variance -> variance > 0 ? 1 / Math.sqrt(variance) : 0)
                .toArray());
        PrincipalAxes principal = PrincipalAxes.of(scaling.multiply(covariance).multiply(scaling));
        int[] cuts = cuts(principal.variances().toArray(), Math.min(MOST_CELLS, pixels.length));
        // Equal colours are spread over their step. Else a slab of a dull 8-bit image holds only a few, and the
        // transform is noisy.
        double[][] scores = normalScores(pixels, new SplittableRandom(2)::nextDouble)
                .multiply(scaling.multiply(principal.axes()))
                .transpose()
                .getData();
        int[] order = IntStream.range(0, pixels.length).toArray();
        int cells = 1;
        for (int level = 0; level < cuts.length; cells *= cuts[level++]) {
            sortWithinCells(order, cells, scores[level]);
        }
        int total = cells;
        // A random member, not the middle one, so that together they are a fair sample with the tails in it.
        SplittableRandom random = new SplittableRandom(1);
        int[] chosen = IntStream.range(0, total)
                .map(cell -> order[
                        random.nextInt((int) ((long) cell * order.length / total), (int)
                                ((cell + 1L) * order.length / total))])
                .toArray();
        return Term.of("empirical")
                .with("cells", Arrays.stream(cuts).asDoubleStream().toArray())
                .with(
                        "values",
                        IntStream.range(0, total * channels.size())
                                .mapToDouble(i -> pixels[chosen[i % total]][i / total])
                                .toArray());
    }

    /** Each pixel travels in the low half of a long, under its score, as sorting boxed numbers takes several times as long. */
    private static void sortWithinCells(int[] order, int cells, double[] scores) {
        long[] keys = Arrays.stream(order)
                .mapToLong(pixel -> Math.round(scores[pixel] * SCORE_STEPS) << Integer.SIZE | pixel)
                .toArray();
        for (int cell = 0; cell < cells; cell++) {
            Arrays.sort(keys, (int) ((long) cell * keys.length / cells), (int) ((cell + 1L) * keys.length / cells));
        }
        Arrays.setAll(order, i -> (int) keys[i]);
    }

    /** How many equally likely cells each latent field is cut into. */
    public int[] cuts() {
        return cuts.clone();
    }

    /** A channel's value in each cell. */
    public double[] values(int channel) {
        int cells = values.length / channels();
        return Arrays.copyOfRange(values, channel * cells, (channel + 1) * cells);
    }

    @Override
    public int channels() {
        return values.length / Arrays.stream(cuts).reduce(1, (a, b) -> a * b);
    }

    /** Components of these depend on each other far less than those of skewed values, which keeps the transform near to linear. */
    private static RealMatrix normalScores(double[][] pixels, DoubleSupplier placeInTie) {
        return new Array2DRowRealMatrix(
                        IntStream.range(0, pixels[0].length)
                                .mapToObj(channel -> normalScores(pixels, channel, placeInTie))
                                .toArray(double[][]::new),
                        false)
                .transpose();
    }

    private static double[] normalScores(double[][] pixels, int channel, DoubleSupplier placeInTie) {
        double[] sorted = Arrays.stream(pixels)
                .mapToDouble(pixel -> pixel[channel])
                .sorted()
                .toArray();
        return Arrays.stream(pixels)
                .mapToDouble(pixel -> {
                    int below = Sorted.countBelow(sorted, pixel[channel]);
                    int ties = Sorted.countAtMost(sorted, pixel[channel]) - below;
                    // A wide step, such as saturation, is no rounding, and spreading over it would drown the other
                    // channels.
                    double spread = Math.min(ties - 1, WIDEST_SPREAD * sorted.length);
                    return SpecialFunctions.normalQuantile(
                            (below + ties / 2.0 + spread * (placeInTie.getAsDouble() - 0.5)) / sorted.length);
                })
                .toArray();
    }

    /** Halves the cells again and again, along the component on which they are widest. Weak ones are favoured a little, as hues show. */
    private static int[] cuts(double[] variances, int mostCells) {
        int[] cuts = new int[variances.length];
        Arrays.fill(cuts, 1);
        for (int cells = 2; cells <= mostCells; cells *= 2) {
            IntStream.range(0, cuts.length)
                    .filter(i -> cuts[i] < MOST_CUTS && variances[i] > 1e-9)
                    .boxed()
                    .max(Comparator.comparingDouble(i -> Math.pow(variances[i], 0.3) / cuts[i]))
                    .ifPresent(widest -> cuts[widest] *= 2);
        }
        return Arrays.stream(cuts).takeWhile(count -> count > 1).toArray();
    }

    private static double[][] thinned(List<Volume> channels) {
        Shape shape = channels.get(0).shape();
        List<double[]> kept = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(1);
        long seen = 0;
        for (int z = 0; z < shape.nz(); z++) {
            int slice = z;
            float[][] planes =
                    channels.stream().map(channel -> channel.plane(slice)).toArray(float[][]::new);
            for (int i = 0; i < shape.planeSize(); i++) {
                float sum = 0;
                for (float[] plane : planes) {
                    sum += 0 * plane[i];
                }
                long slot = Float.isNaN(sum) ? MOST_PIXELS : seen++ < MOST_PIXELS ? kept.size() : random.nextLong(seen);
                if (slot == kept.size() && slot < MOST_PIXELS) {
                    kept.add(new double[planes.length]);
                }
                for (int channel = 0; slot < MOST_PIXELS && channel < planes.length; channel++) {
                    kept.get((int) slot)[channel] = planes[channel][i];
                }
            }
        }
        return kept.toArray(double[][]::new);
    }
}
