package org.fieldsmith.correlation;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fieldsmith.expression.Arguments;
import org.fieldsmith.expression.Term;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;

/**
 * A correlation measured at an image's lags. One channel's own is even, so it holds the lags with x &ge; 0 only; y and
 * z are centred. A cross-correlation holds all lags.
 *
 * <p>Out of the plane of a 2-D image, or off the line of a 1-D one, nothing was measured. There it tends to the mean
 * over the measured directions, as the lag turns away from them.
 */
public final class SampledCorrelation implements Correlation {
    private static final int DIRECTIONS = 64;
    private static final int MEANS_PER_PIXEL = 4;

    /** Beyond this many pixels, the corners of a cell lie as far from lag 0 on average as its inside. */
    private static final int NEAR_PIXELS = 8;

    private final Lattice lattice;
    private final double[] spacing;
    private final int rank;

    /** The index of lag 0 along x; 0 for an even function. */
    private final int centreX;

    private final boolean even;

    private final double meanStep;
    private final double[] directionalMean;

    private SampledCorrelation(Arguments<Correlation> arguments, boolean even) {
        lattice = new Lattice(arguments);
        spacing = Lattice.steps(arguments, "spacing");
        Shape shape = lattice.shape();
        this.even = even;
        centreX = even ? 0 : shape.nx() / 2;
        arguments.require(
                (even || shape.nx() % 2 == 1) && shape.ny() % 2 == 1 && shape.nz() % 2 == 1,
                "size",
                "be odd along each centred axis");
        arguments.require(
                (!even || at(0, 0, 0, shape) == 1)
                        && Arrays.stream(arguments.numbers("values")).allMatch(value -> Math.abs(value) <= 1),
                "values",
                "lie between -1 and 1, and be 1 at lag 0");
        rank = shape.nz() > 1 ? 3 : shape.ny() > 1 ? 2 : 1;
        double radius =
                Math.hypot((shape.nx() - centreX) * spacing[0], rank == 1 ? 0 : (shape.ny() / 2 + 1) * spacing[1]);
        int knots = MEANS_PER_PIXEL * (shape.nx() + shape.ny());
        meanStep = radius / knots;
        double power = powerNearZero();
        directionalMean = rank == 3
                ? new double[0]
                : IntStream.rangeClosed(0, knots)
                        .mapToDouble(knot -> meanAt(radiusFor(knot * meanStep, power)))
                        .toArray();
    }

    static Correlation own(Arguments<Correlation> arguments) {
        return new SampledCorrelation(arguments, true);
    }

    static Correlation cross(Arguments<Correlation> arguments) {
        return new SampledCorrelation(arguments, false);
    }

    /** The term for values that lie as this class keeps them. */
    public static Term term(Shape size, Spacing spacing, double[] values, boolean even) {
        return Term.of(even ? "sampled" : "sampled_cross")
                .with("size", size.nx(), size.ny(), size.nz())
                .with("spacing", spacing.x(), spacing.y(), spacing.z())
                .with("values", values);
    }

    @Override
    public double at(double x, double y, double z) {
        double unmeasured = (rank < 3 ? z * z : 0) + (rank < 2 ? y * y : 0);
        if (unmeasured == 0) {
            return measured(x, y, z);
        }
        double squared = x * x + y * y + z * z;
        double position = Math.sqrt(squared) / meanStep;
        int knot = (int) position;
        double mean = knot >= directionalMean.length - 1
                ? 0
                : directionalMean[knot] + (directionalMean[knot + 1] - directionalMean[knot]) * (position - knot);
        double share = 1 - unmeasured / squared;
        if (rank == 1 || share < 1e-12) {
            return mean;
        }
        return mean + share * (measured(x / Math.sqrt(share), y / Math.sqrt(share), 0) - mean);
    }

    @Override
    public double reach(int axis, double tolerance) {
        if (axis >= rank) {
            int knot = directionalMean.length - 1;
            while (knot > 0 && Math.abs(directionalMean[knot]) <= tolerance) {
                knot--;
            }
            return (knot + 1) * meanStep;
        }
        Shape shape = lattice.shape();
        int farthest = 0;
        for (int z = -(shape.nz() / 2); z <= shape.nz() / 2; z++) {
            for (int y = -(shape.ny() / 2); y <= shape.ny() / 2; y++) {
                for (int x = -centreX; x < shape.nx() - centreX; x++) {
                    if (Math.abs(at(x, y, z, shape)) > tolerance) {
                        farthest = Math.max(farthest, Math.abs(axis == 0 ? x : axis == 1 ? y : z));
                    }
                }
            }
        }
        return (farthest + 1) * spacing[axis];
    }

    @Override
    public boolean isMeasured() {
        return true;
    }

    @Override
    public List<String> check(Grid grid) {
        boolean unmeasured =
                IntStream.range(rank, 3).anyMatch(axis -> grid.shape().size(axis) > 1);
        return unmeasured
                ? List.of("The correlation was measured in " + rank
                        + "-D. Along the other axes it is assumed to be the mean" + " of the measured directions.")
                : List.of();
    }

    private double at(int x, int y, int z, Shape shape) {
        return lattice.at(x + centreX, y + shape.ny() / 2, z + shape.nz() / 2);
    }

    private double measured(double x, double y, double z) {
        double sign = even && x < 0 ? -1 : 1;
        int centreY = lattice.shape().ny() / 2;
        int centreZ = lattice.shape().nz() / 2;
        return lattice.interpolate(
                sign * x / spacing[0] + centreX, sign * y / spacing[1] + centreY, sign * z / spacing[2] + centreZ);
    }

    /** The power of the distance with which the correlation leaves lag 0: from 1 for a rough field to 2 for a smooth one. */
    private double powerNearZero() {
        DoubleUnaryOperator fall = lag -> 4 * measured(0, 0, 0)
                - measured(lag * spacing[0], 0, 0)
                - measured(-lag * spacing[0], 0, 0)
                - measured(0, lag * spacing[1], 0)
                - measured(0, -lag * spacing[1], 0);
        double ratio = fall.applyAsDouble(2) / fall.applyAsDouble(1);
        return ratio > 2 ? Math.log(Math.min(ratio, 4)) / Math.log(2) : 1;
    }

    /**
     * The circle on which to read the mean at a distance. An interpolated value comes from the corners of a cell, which lie farther out
     * on average. Read at the distance itself, the fall over the first pixel would be 8 to 27% too large.
     */
    private double radiusFor(double distance, double power) {
        if (rank == 1 || distance == 0 || distance > NEAR_PIXELS * Math.max(spacing[0], spacing[1])) {
            return distance;
        }
        UnivariateFunction excess =
                radius -> overCircle(radius, (x, y) -> interpolatedPower(x, y, power)) / Math.pow(distance, power) - 1;
        return new BrentSolver(1e-6 * distance).solve(200, excess, 0, 2 * distance);
    }

    private double interpolatedPower(double x, double y, double power) {
        double column = Math.abs(x) / spacing[0];
        double row = Math.abs(y) / spacing[1];
        double sum = 0;
        for (int corner = 0; corner < 4; corner++) {
            double i = Math.floor(column) + (corner & 1);
            double j = Math.floor(row) + (corner >> 1);
            double across = i * spacing[0];
            double down = j * spacing[1];
            sum += (1 - Math.abs(column - i))
                    * (1 - Math.abs(row - j))
                    * Math.pow(across * across + down * down, power / 2);
        }
        return sum;
    }

    private double meanAt(double radius) {
        return rank == 1
                ? (measured(radius, 0, 0) + measured(-radius, 0, 0)) / 2
                : overCircle(radius, (x, y) -> measured(x, y, 0));
    }

    private double overCircle(double radius, DoubleBinaryOperator function) {
        return IntStream.range(0, DIRECTIONS)
                .mapToDouble(i -> (even ? 1 : 2) * Math.PI * i / DIRECTIONS)
                .map(angle -> function.applyAsDouble(radius * Math.cos(angle), radius * Math.sin(angle)))
                .average()
                .orElseThrow();
    }
}
