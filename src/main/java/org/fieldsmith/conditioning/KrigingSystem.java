package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.jspecify.annotations.Nullable;

/**
 * Solves K w = r, where K is the covariance of the sites plus their noise. Few sites get an exact factor. Many get conjugate
 * gradients, with a sparse factor as the preconditioner. Made once for all realisations, and thread-safe.
 */
final class KrigingSystem {
    /** Up to here the exact factor takes under a second. */
    static final int MOST_EXACT = 1200;

    /** Up to here a triangle of floats takes under 300 MB. */
    private static final int MOST_STORED = 12_000;

    /** A product by transforms costs as much as this many entries of a stored matrix, for each pixel of the period. */
    private static final double ENTRIES_PER_PIXEL = 20;

    /** The root mean square of the whitened residual, where a realisation's own is 1. */
    private static final double TOLERANCE = 2e-3;

    private static final int MOST_STEPS = 400;

    private final double[] noise;
    private final InverseFactor factor;
    private final @Nullable BiFunction<double[], Execution, double[]> covariance;
    private final AtomicInteger mostSteps = new AtomicInteger();

    /** The whole convolution is on the tables' period. */
    KrigingSystem(
            Site[] sites, Neighbourhoods neighbourhoods, LagTables tables, Convolution whole, Execution execution) {
        noise = Arrays.stream(sites).mapToDouble(Site::noise).toArray();
        InverseFactor.Matrix matrix = (i, j) -> tables.between(sites[i], sites[j]) + (i == j ? sites[i].noise() : 0);
        if (sites.length <= MOST_EXACT) {
            factor = InverseFactor.exact(sites.length, matrix, execution);
            covariance = null;
            return;
        }
        factor = InverseFactor.sparse(neighbourhoods, matrix, execution);
        Shape period = tables.periodFor(Site.extent(sites));
        if (isStored(sites.length, period)) {
            float[][] lower = stored(sites, tables, execution);
            covariance = (weights, ignored) -> product(lower, weights);
        } else {
            Convolution convolution = period.equals(tables.period()) ? whole : tables.on(period, execution);
            covariance = (weights, running) -> convolution.product(sites, weights, running);
        }
    }

    static Neighbourhoods neighbourhoods(Site[] sites, LagTables tables, Execution execution) {
        return Neighbourhoods.nearest(coordinates(sites, tables), neighbours(sites.length), execution);
    }

    /** About what a system of so many sites holds, beside volumes. */
    static double bytes(int sites, Shape period) {
        double dense = sites <= MOST_EXACT ? 16 : isStored(sites, period) ? 2 : 0;
        return dense * sites * sites + sites * (200.0 + 24 * neighbours(sites));
    }

    private static boolean isStored(int sites, Shape period) {
        return sites <= MOST_STORED && (double) sites * sites / 2 < ENTRIES_PER_PIXEL * period.points();
    }

    private static int neighbours(int sites) {
        return sites <= 100_000 ? 30 : sites <= 500_000 ? 20 : 10;
    }

    /** In correlation lengths. Each field lies far from the others, so that its sites are each other's neighbours. */
    private static double[][] coordinates(Site[] sites, LagTables tables) {
        Shape extent = Site.extent(sites);
        return Stream.concat(
                        IntStream.range(0, 3)
                                .filter(axis -> axis == 0 || extent.size(axis) > 1)
                                .mapToObj(axis -> {
                                    double length = tables.halfLength(axis);
                                    return Arrays.stream(sites)
                                            .mapToDouble(site -> site.along(axis) / length)
                                            .toArray();
                                }),
                        Stream.of(tables.fields())
                                .filter(count -> count > 1)
                                .map(count -> Arrays.stream(sites)
                                        .mapToDouble(site -> 1e10 * site.field())
                                        .toArray()))
                .toArray(double[][]::new);
    }

    private static float[][] stored(Site[] sites, LagTables tables, Execution execution) {
        float[][] lower = new float[sites.length][];
        execution.forEach(sites.length, () -> i -> {
            lower[i] = new float[i + 1];
            for (int j = 0; j <= i; j++) {
                lower[i][j] = (float) tables.between(sites[i], sites[j]);
            }
        });
        return lower;
    }

    private static double[] product(float[][] lower, double[] weights) {
        double[] result = new double[weights.length];
        for (int i = 0; i < result.length; i++) {
            float[] row = lower[i];
            double weight = weights[i];
            double sum = row[i] * weight;
            for (int j = 0; j < i; j++) {
                sum += row[j] * weights[j];
                result[j] += row[j] * weight;
            }
            result[i] += sum;
        }
        return result;
    }

    InverseFactor factor() {
        return factor;
    }

    /** The most steps that a solution has taken so far. */
    int mostSteps() {
        return mostSteps.get();
    }

    boolean hasAlwaysConverged() {
        return mostSteps() < MOST_STEPS;
    }

    double[] solve(double[] target, Execution execution) {
        double[] direction = factor.solve(target);
        if (covariance == null) {
            return direction;
        }
        double[] weights = new double[target.length];
        double[] residual = target.clone();
        double energy = dot(residual, direction);
        double goal = TOLERANCE * TOLERANCE * Math.min(energy, target.length);
        double initial = energy;
        Execution quiet = execution.withProgress((stage, fraction) -> {});
        int steps = 0;
        for (; energy > goal && steps < MOST_STEPS; steps++) {
            execution.report("Kriging", Math.max(0, Math.log(initial / energy) / Math.log(initial / goal)));
            double[] image = covariance.apply(direction, quiet);
            for (int i = 0; i < image.length; i++) {
                image[i] += noise[i] * direction[i];
            }
            double step = energy / dot(direction, image);
            for (int i = 0; i < image.length; i++) {
                weights[i] += step * direction[i];
                residual[i] -= step * image[i];
            }
            double[] preconditioned = factor.solve(residual);
            double before = energy;
            energy = dot(residual, preconditioned);
            for (int i = 0; i < image.length; i++) {
                direction[i] = preconditioned[i] + energy / before * direction[i];
            }
        }
        mostSteps.accumulateAndGet(steps, Math::max);
        return weights;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int i = 0; i < first.length; i++) {
            sum += first[i] * second[i];
        }
        return sum;
    }
}
