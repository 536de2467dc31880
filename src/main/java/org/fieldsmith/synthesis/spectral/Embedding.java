package org.fieldsmith.synthesis.spectral;

import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.fourier.Hartley;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.transform.CorrelationMap;

/**
 * The periodic shape on which a field is made, and of which an open field is a corner.
 *
 * @param faded whether the correlation is led smoothly to a constant beyond the field's own lags
 */
record Embedding(Grid grid, Shape period, boolean faded) {
    /** Embeddings up to this size cost so little that nothing is cut off. */
    private static final long SMALL = 1 << 20;

    /** A long correlation may take eight times its least embedding, but no more than this many points. */
    private static final long LARGEST_GROWTH = 1 << 24;

    /** Clipping this share of the variance moves no correlation by more than twice as much. */
    private static final double HARMLESS_SHARE = 1e-4;

    /** What opposite faces may have in common. Padding costs most in 3-D. */
    static double wrapTolerance(Grid grid) {
        return grid.shape().dimensions() == 3 ? 1e-3 : 1e-4;
    }

    /** The field padded by the reach, but never more than doubled: from there on no lag wraps. */
    static Embedding padded(Grid grid, Shape reach) {
        Shape field = grid.shape();
        return new Embedding(
                grid,
                grid.isPeriodic()
                        ? field
                        : fast(field, axis -> (long) field.size(axis) + Math.min(reach.size(axis), field.size(axis))),
                false);
    }

    /** The least embedding on which the target is a valid correlation, or the best within the budget. */
    static Embedding choose(Grid grid, Target target, Execution execution) {
        Shape field = grid.shape();
        Shape reach = target.reach(wrapTolerance(grid));
        Embedding least = padded(grid, reach);
        if (grid.isPeriodic()) {
            return least;
        }

        Shape tail = target.reach(1e-7);
        Shape whole = fast(field, axis -> Math.max(least.period.size(axis), 2L * tail.size(axis)));
        if (whole.points() <= Math.min(SMALL, Math.max(SMALL / 4, 16 * least.period.points()))) {
            return new Embedding(grid, whole, false);
        }
        boolean fits =
                IntStream.range(0, 3).allMatch(axis -> field.size(axis) == 1 || reach.size(axis) <= field.size(axis));
        return fits ? least : least.grown(target, whole, execution);
    }

    private Embedding grown(Target target, Shape whole, Execution execution) {
        Shape field = grid.shape();
        Shape reach = target.reach(wrapTolerance(grid));
        double budget = Math.max(SMALL, Math.min(8.0 * period.points(), LARGEST_GROWTH));
        Embedding best = this;
        double least = negativeShare(target, execution);
        Shape last = period;
        for (double growth = 1.5; least > HARMLESS_SHARE; growth *= 1.5) {
            double factor = growth;
            Shape next = fast(
                    field,
                    axis -> reach.size(axis) <= field.size(axis)
                            ? period.size(axis)
                            : Math.min(whole.size(axis), (long) (factor * period.size(axis))));
            if (next.points() > budget || (next.equals(last) && growth > 4)) {
                break;
            }
            last = next;
            for (Embedding candidate : List.of(new Embedding(grid, next, false), new Embedding(grid, next, true))) {
                double share = least > HARMLESS_SHARE ? candidate.negativeShare(target, execution) : least;
                // Every realisation pays for the size, so a larger one must be clearly better.
                if (share < (candidate.period.equals(best.period) ? 1 : 0.7) * least) {
                    best = candidate;
                    least = share;
                }
            }
        }
        return best;
    }

    /** The same, with at least that much padding on each axis that has less than the field's own size. */
    Embedding paddedBy(Shape margin) {
        Shape wanted = padded(grid, margin).period;
        return new Embedding(grid, Shape.of(axis -> Math.max(period.size(axis), wanted.size(axis))), faded);
    }

    /** Refuses a period that cannot be planned on, with the given number of float volumes of its size. */
    void requireMemory(double volumes, Execution execution) {
        String job = "A field of " + grid.shape() + (period.equals(grid.shape()) ? "" : ", padded to " + period + ",");
        boolean storable = period.isStorable() && period.longestSide() <= Shape.LONGEST_ARRAY / 4;
        Memory.require(
                4 * volumes * period.points() + (storable ? Hartley.scratchBytes(period, execution.threads()) : 0),
                job);
        if (!storable) {
            throw new BadInputException(job + " has planes or rows larger than Java's arrays. Ask for a smaller one.");
        }
    }

    /** Whether the field has pairs of pixels at this lag along the axis. */
    boolean hasLag(int axis, double lag) {
        return grid.isPeriodic() || Math.abs(lag) < grid.shape().size(axis);
    }

    /** The latent correlation that the map takes to the target. The domain is on the period, or on a part of it. */
    EvenFunction latent(Target target, CorrelationMap map, Domain domain) {
        EvenFunction wanted = target.on(domain);
        Fade fade = fade(target, domain);
        return (row, values) -> {
            wanted.fill(row, values);
            for (int x = 0; x < values.length; x++) {
                double value = faded ? fade.apply(values[x], 1, row, x) : values[x];
                values[x] = value == 0 ? 0 : map.latent(value);
            }
        };
    }

    /** Leads a correlation towards a constant share of its value at lag 0, outside the field's lags. */
    interface Fade {
        double apply(double value, double atLagZero, int row, int x);
    }

    Fade fade(Target target, Domain domain) {
        if (!faded) {
            return (value, atLagZero, row, x) -> value;
        }
        int rowsPerPlane = domain.shape().ny();
        double[][] window = IntStream.range(0, 3)
                .mapToObj(axis -> window(axis, domain.period().size(axis)))
                .toArray(double[][]::new);
        double plateau = plateau(target);
        return (value, atLagZero, row, x) -> plateau * atLagZero
                + (value - plateau * atLagZero)
                        * window[0][x]
                        * window[1][row % rowsPerPlane]
                        * window[2][row / rowsPerPlane];
    }

    /** A constant costs nothing, as zero frequency carries it, and fading to one is gentler than fading to 0. */
    private double plateau(Target target) {
        double lowest = 1;
        for (int axis = 0; axis < 3; axis++) {
            double[] lag = new double[3];
            lag[axis] = period.size(axis) / 2.0;
            lowest = period.size(axis) == 1 ? lowest : Math.min(lowest, target.at(lag[0], lag[1], lag[2]));
        }
        return Math.max(0, lowest);
    }

    /** 1 over the field's lags, then falling to 0 at half the period with two continuous derivatives. */
    private double[] window(int axis, int size) {
        double start = grid.shape().size(axis) - 1;
        double width = period.size(axis) / 2.0 - start;
        return IntStream.range(0, size)
                .mapToDouble(i -> width <= start / 4 || start == 0
                        ? 0
                        : Math.max(0, Math.abs(Shape.signed(i, size)) - start) / width)
                .map(t -> 1 - t * t * t * (10 - t * (15 - 6 * t)))
                .toArray();
    }

    private double negativeShare(Target target, Execution execution) {
        requireMemory(1.5, execution);
        Domain domain = target.domain(period);
        Volume power = latent(target, CorrelationMap.IDENTITY, domain).spectrum(domain, execution);
        return domain.sumOfNegative(power, execution) / period.points();
    }

    private static Shape fast(Shape field, IntToLongFunction least) {
        return Shape.of(axis -> field.size(axis) == 1 ? 1 : FastSizes.atLeast(least.applyAsLong(axis)));
    }

    /** The part of the period that spans so many margins. */
    Shape spanning(int margins, Shape margin) {
        return Shape.of(axis -> Math.min(period.size(axis), FastSizes.atLeast((long) margins * margin.size(axis))));
    }
}
