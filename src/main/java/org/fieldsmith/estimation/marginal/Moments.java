package org.fieldsmith.estimation.marginal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.blocks.Region;

/** Moments up to order 6, with standard errors from a jackknife over blocks that are wider than the correlation. */
final class Moments {
    private static final int HIGHEST = 6;

    /** The fewest and the most blocks along an axis, in one, two and three dimensions. */
    private static final int[] FEWEST_BLOCKS = {8, 3, 2};

    private static final int[] MOST_BLOCKS = {1024, 32, 10};

    private final double mean;
    private final double sd;
    private final Shape shape;
    private final Shape counts;

    /** For each block, the sums of the powers 0 to 6 of the standardised values. */
    private final double[][] blocks;

    /** Before any value is added. The range is the number of pixels along each axis that the correlation lasts for. */
    Moments(Survey image, IntToDoubleFunction range) {
        mean = image.mean();
        sd = image.sd();
        shape = image.shape();
        int kind = shape.dimensions() - 1;
        counts = Shape.of(axis -> (int) Math.min(
                Math.min(shape.size(axis), MOST_BLOCKS[kind]),
                Math.max(FEWEST_BLOCKS[kind], shape.size(axis) / (2 * range.applyAsDouble(axis)))));
        blocks = new double[(int) counts.points()][HIGHEST + 1];
    }

    /** Takes in the values of a box. */
    void add(Region box, Volume values, Execution execution) {
        execution.forEach(blocks.length, () -> block -> {
            Region place = Region.whole(counts).point(block);
            Shape from = Shape.of(axis -> edge(box, axis, place.start(axis)));
            Shape to = Shape.of(axis -> edge(box, axis, place.end(axis)));
            for (int z = from.nz(); z < to.nz() && from.nx() < to.nx(); z++) {
                for (int y = from.ny(); y < to.ny(); y++) {
                    int start = y * values.shape().nx();
                    addPowers(values.plane(z), start + from.nx(), start + to.nx(), blocks[block]);
                }
            }
        });
    }

    /** The mean for order 1, the standard deviation for 2, and from 3 on the standardised moment: skewness, kurtosis... */
    double value(int order) {
        return value(total(), order);
    }

    /** NaN if all values lie in one block. */
    double standardError(int order) {
        double[] total = total();
        double[] without = Arrays.stream(blocks)
                .filter(block -> block[0] > 0)
                .mapToDouble(block -> value(
                        IntStream.rangeClosed(0, HIGHEST)
                                .mapToDouble(i -> total[i] - block[i])
                                .toArray(),
                        order))
                .toArray();
        return Math.sqrt((without.length - 1) * StatUtils.populationVariance(without));
    }

    private double value(double[] sums, int order) {
        if (order < 1 || order > HIGHEST) {
            throw new BadInputException("There is no moment of order " + order + ". Give 1 to " + HIGHEST + ".");
        }
        double spread = Math.sqrt(central(sums, 2));
        return order == 1
                ? mean + sd * sums[1] / sums[0]
                : order == 2 ? sd * spread : central(sums, order) / Math.pow(spread, order);
    }

    private static double central(double[] sums, int order) {
        return IntStream.rangeClosed(0, order)
                .mapToDouble(i -> CombinatoricsUtils.binomialCoefficientDouble(order, i)
                        * sums[i]
                        / sums[0]
                        * Math.pow(-sums[1] / sums[0], order - i))
                .sum();
    }

    private double[] total() {
        return IntStream.rangeClosed(0, HIGHEST)
                .mapToDouble(order ->
                        Arrays.stream(blocks).mapToDouble(block -> block[order]).sum())
                .toArray();
    }

    /** Where the blocks of that index along an axis begin, within a box. */
    private int edge(Region box, int axis, long index) {
        return (int) Math.max(
                0, Math.min(box.shape().size(axis), index * shape.size(axis) / counts.size(axis) - box.start(axis)));
    }

    private void addPowers(float[] plane, int from, int to, double[] sums) {
        double scale = 1 / sd;
        // Locals stay in registers, which makes this three times as fast as adding into the array.
        int count = 0;
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        double fifth = 0;
        double sixth = 0;
        for (int i = from; i < to; i++) {
            double value = (plane[i] - mean) * scale;
            if (!Double.isNaN(value)) {
                double square = value * value;
                double cube = square * value;
                count++;
                first += value;
                second += square;
                third += cube;
                fourth += square * square;
                fifth += square * cube;
                sixth += cube * cube;
            }
        }
        double[] ofRun = {count, first, second, third, fourth, fifth, sixth};
        Arrays.setAll(sums, order -> sums[order] + ofRun[order]);
    }
}
