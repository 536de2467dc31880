package org.fieldsmith.transform;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;

/**
 * The map to any law, as a broken line through exact values. Cells in which the map bends or jumps, as at a gap in a
 * mixture, are cut finer; beyond eight standard deviations the law itself is asked.
 */
final class CurveTransform implements Transform {
    private static final int EDGE = 8;
    private static final int CELLS_PER_UNIT = 512;
    private static final int HALF_CELLS = EDGE * CELLS_PER_UNIT;

    /** Heavy tails hold variance far out, so their knots go further than any pixel will. */
    private static final int FARTHEST_EDGE = 30;

    /** The error allowed in a cell, relative to the law's spread or, in a tail, to the distance from the median. */
    private static final double TOLERANCE = 1e-5;

    /** This many halvings locate a jump to about the resolution of float32. */
    private static final int MOST_HALVINGS = 15;

    private final Marginal marginal;
    private final double median;
    private final double spread;
    private final double[] knots;
    private final double[] heights;
    /** Value and rise of each cell side by side, to be fetched together. A cell that was cut finer has rise NaN. */
    private final float[] cells = new float[4 * HALF_CELLS];

    CurveTransform(Marginal marginal) {
        this.marginal = marginal;
        median = marginal.fromGaussian(0);
        double central = Math.abs(marginal.fromGaussian(1) - median) + Math.abs(marginal.fromGaussian(-1) - median);
        spread = central > 0 ? central : Math.sqrt(marginal.variance());
        int half = edge() * CELLS_PER_UNIT;
        double[] values = Tabulation.of(i -> marginal.fromGaussian((double) (i - half) / CELLS_PER_UNIT), 2 * half);
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < 2 * half; i++) {
            double[] from = {(double) (i - half) / CELLS_PER_UNIT, values[i]};
            points.add(from);
            int cell = i - half + HALF_CELLS;
            if (cell >= 0 && cell < 2 * HALF_CELLS) {
                int before = points.size();
                if (bendsAt(values, i) || bendsAt(values, i + 1)) {
                    refine(from, new double[] {from[0] + 1.0 / CELLS_PER_UNIT, values[i + 1]}, MOST_HALVINGS, points);
                }
                cells[2 * cell] = (float) values[i];
                cells[2 * cell + 1] = points.size() > before ? Float.NaN : (float) values[i + 1] - (float) values[i];
            }
        }
        points.add(new double[] {(double) half / CELLS_PER_UNIT, values[2 * half]});
        knots = points.stream().mapToDouble(point -> point[0]).toArray();
        heights = points.stream().mapToDouble(point -> point[1]).toArray();
    }

    private int edge() {
        double variance = marginal.variance();
        int edge = EDGE;
        // A very heavy tail holds little at first and more further out, so it must be falling as well as small.
        while (Double.isFinite(variance)
                && edge < FARTHEST_EDGE
                && varianceDensity(edge) > Math.min(1e-8 * variance, varianceDensity(edge - 1))) {
            edge += 2;
        }
        return edge;
    }

    /** What the farther of the two tails adds to the variance, per unit of z. */
    private double varianceDensity(double z) {
        double farthest =
                Math.max(Math.abs(marginal.fromGaussian(z) - median), Math.abs(marginal.fromGaussian(-z) - median));
        return farthest * farthest * SpecialFunctions.normalDensity(z);
    }

    private boolean bendsAt(double[] values, int i) {
        return i > 0
                && i < values.length - 1
                && Math.abs(values[i - 1] - 2 * values[i] + values[i + 1]) > 4 * allowedError(values[i]);
    }

    private double allowedError(double value) {
        return TOLERANCE * Math.max(spread, Math.abs(value - median)) + 4 * Math.ulp(value);
    }

    private void refine(double[] from, double[] to, int halvings, List<double[]> points) {
        double z = (from[0] + to[0]) / 2;
        double[] middle = {z, marginal.fromGaussian(z)};
        if (halvings > 0 && Math.abs(middle[1] - (from[1] + to[1]) / 2) > allowedError(middle[1])) {
            refine(from, middle, halvings - 1, points);
            points.add(middle);
            refine(middle, to, halvings - 1, points);
        }
    }

    @Override
    public void apply(float[] values, int start, int count) {
        for (int i = start; i < start + count; i++) {
            float position = values[i] * CELLS_PER_UNIT;
            float rounded = (position - 0.5f) + FloatBits.ROUNDER;
            int cell = FloatBits.whole(rounded) + HALF_CELLS;
            float mapped = cell >= 0 && cell < 2 * HALF_CELLS
                    ? cells[2 * cell] + cells[2 * cell + 1] * (position - (rounded - FloatBits.ROUNDER))
                    : Float.NaN;
            values[i] = Float.isNaN(mapped) ? applySlowly(values[i]) : mapped;
        }
    }

    /** In two loops, the first is vectorised and the second holds no call. That takes a tenth off a field. */
    @Override
    public void apply(float[] values, int count, float[] scratch) {
        split(values, scratch, count);
        for (int i = lookUp(values, scratch, 0, count); i < count; i = lookUp(values, scratch, i + 1, count)) {
            values[i] = applySlowly((values[i] + (scratch[i] - FloatBits.ROUNDER)) / CELLS_PER_UNIT);
        }
    }

    private static void split(float[] values, float[] rounded, int count) {
        for (int i = 0; i < count; i++) {
            float position = values[i] * CELLS_PER_UNIT;
            float sum = (position - 0.5f) + FloatBits.ROUNDER;
            rounded[i] = sum;
            values[i] = position - (sum - FloatBits.ROUNDER);
        }
    }

    /** Maps values up to the first that the cells do not hold, and returns its index. */
    private int lookUp(float[] values, float[] rounded, int from, int to) {
        float[] cells = this.cells;
        for (int i = from; i < to; i++) {
            int at = 2 * (FloatBits.whole(rounded[i]) + HALF_CELLS);
            if (at < 0 || at >= cells.length) {
                return i;
            }
            float mapped = cells[at] + cells[at + 1] * values[i];
            if (Float.isNaN(mapped)) {
                return i;
            }
            values[i] = mapped;
        }
        return to;
    }

    private float applySlowly(float z) {
        return (float) (Math.abs(z) < EDGE ? Sorted.interpolate(knots, heights, z) : marginal.fromGaussian(z));
    }

    @Override
    public Staircase staircase() {
        double[] middles = IntStream.range(1, knots.length)
                .mapToDouble(i -> (knots[i - 1] + knots[i]) / 2)
                .toArray();
        return new Staircase(middles, heights);
    }
}
