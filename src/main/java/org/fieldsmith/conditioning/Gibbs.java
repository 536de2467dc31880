package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.synthesis.RandomStream;

/**
 * Draws the latent values at sites that only have an interval. Each realisation runs a chain of its own, so realisations are
 * independent. Thread-safe.
 *
 * <p>Moves of single sites shift a large feature only slowly. So the chain takes in the sites level by level, from coarse to
 * fine, and sweeps each level before it adds the next: the factor's first rows are the law of the first sites alone. On the last
 * level it runs until its energy, the sum of the squared whitened values, has stopped falling.
 */
final class Gibbs {
    /** Adler's over-relaxation: a value jumps to the far side of its mean, which moves a smooth field much faster. */
    private static final double RELAXATION = -0.85;

    private static final double FRESH = Math.sqrt(1 - RELAXATION * RELAXATION);

    /** Sweeps come in runs of at least this many; and of five times as many for few intervals, where they cost little. */
    private static final int RUN = 10;

    private static final int FEW = 3000;

    /** A run is at most so many times the shortest. */
    private static final int LONGEST = 32;

    /** The chain has settled when a run lowers the energy by less than this for each interval, or by no more than chance. */
    private static final double SETTLED = 0.01;

    private final AtomicInteger mostSweeps = new AtomicInteger();
    private volatile boolean unsettled;
    private final Site[] sites;
    private final InverseFactor factor;
    private final int[] free;

    /** The factor's column for each free site, in the order of its rows. */
    private final int[][] rows;

    private final double[][] entries;

    /** What the factor makes of a constant 1; empty if the mean is known. */
    private final double[] whitenedMean;

    /** The sites are from coarse to fine. */
    Gibbs(Site[] sites, InverseFactor factor, boolean unknownMean) {
        this.sites = sites;
        this.factor = factor;
        free = IntStream.range(0, sites.length)
                .filter(i -> sites[i].evidence().isInterval())
                .toArray();
        whitenedMean = unknownMean
                ? factor.whiten(Arrays.stream(sites).mapToDouble(site -> 1).toArray())
                : new double[0];
        rows = new int[sites.length][];
        entries = new double[sites.length][];
        if (free.length > 0) {
            transposeFactor();
        }
    }

    private void transposeFactor() {
        int[] counts = new int[sites.length];
        for (int row = 0; row < sites.length; row++) {
            for (int column : factor.columns(row)) {
                counts[column]++;
            }
        }
        for (int site : free) {
            rows[site] = new int[counts[site]];
            entries[site] = new double[counts[site]];
        }
        for (int row = sites.length - 1; row >= 0; row--) {
            int[] columns = factor.columns(row);
            for (int k = 0; k < columns.length; k++) {
                if (rows[columns[k]] != null) {
                    int place = --counts[columns[k]];
                    rows[columns[k]][place] = row;
                    entries[columns[k]][place] = factor.entries(row)[k];
                }
            }
        }
    }

    int intervals() {
        return free.length;
    }

    /** A value for every site. */
    double[] draw(RandomStream random, Execution execution) {
        Chain chain = new Chain(random);
        if (free.length == 0) {
            return chain.values;
        }
        int shortest = free.length <= FEW ? 5 * RUN : RUN;
        for (int end = 1; end < sites.length; end++) {
            if (sites[end].level(sites[0]) != sites[end - 1].level(sites[0])) {
                chain.extendTo(end);
                // Coarse levels are cheap, and their errors last longest.
                chain.run((int) (RUN * Math.min(LONGEST, 1.5 * Math.sqrt((double) sites.length / end))), execution);
            }
        }
        chain.extendTo(sites.length);
        chain.run(shortest, execution);
        double energy = chain.run(shortest, execution);
        double tolerance = Math.max(SETTLED * free.length, 2 * Math.sqrt(2.0 * free.length));
        int sweeps = 2 * shortest;
        boolean falling = true;
        for (int length = shortest; falling && length <= LONGEST * shortest; length *= 2) {
            double before = energy;
            energy = chain.run(length, execution);
            sweeps += length;
            falling = before - energy > tolerance;
        }
        mostSweeps.accumulateAndGet(sweeps, Math::max);
        if (falling) {
            unsettled = true;
        }
        return chain.values;
    }

    /** The most sweeps of the last level that a chain has taken so far. */
    int mostSweeps() {
        return mostSweeps.get();
    }

    boolean hasAlwaysSettled() {
        return !unsettled;
    }

    private final class Chain {
        private final RandomStream random;
        private final double[] values;

        /** The factor times the values, less the mean. */
        private final double[] white = new double[sites.length];

        /** For each free site: how much of its column lies among the sites so far, and its deviation given the others. */
        private final int[] lengths = new int[free.length];

        private final double[] deviations = new double[free.length];
        private int end;

        Chain(RandomStream random) {
            this.random = random;
            values = Arrays.stream(sites)
                    .mapToDouble(site -> site.evidence().score())
                    .toArray();
        }

        /** Adds sites by sequential simulation, in which each knows only of earlier ones. */
        void extendTo(int newEnd) {
            for (; end < newEnd; end++) {
                white[end] = factor.innovation(end, values);
                if (sites[end].evidence().isInterval()) {
                    double own = entries[end][0];
                    double next = sites[end].evidence().draw(values[end] - white[end] / own, 1 / own, random);
                    white[end] += own * (next - values[end]);
                    values[end] = next;
                }
            }
            for (int i = 0; i < free.length && free[i] < end; i++) {
                int found = Arrays.binarySearch(rows[free[i]], end);
                lengths[i] = found < 0 ? -found - 1 : found;
                deviations[i] = 1 / Math.sqrt(StatUtils.sumSq(entries[free[i]], 0, lengths[i]));
            }
        }

        /** Returns the mean energy. */
        double run(int sweeps, Execution execution) {
            double energy = 0;
            for (int sweep = 0; sweep < sweeps; sweep++) {
                execution.report("Sampling intervals", (double) end / sites.length * sweep / sweeps);
                if (whitenedMean.length > 0 && end == sites.length) {
                    moveMean();
                }
                for (int i = 0; i < free.length && free[i] < end; i++) {
                    move(free[i], lengths[i], deviations[i]);
                }
                energy += StatUtils.sumSq(white, 0, end) / sweeps;
            }
            return energy;
        }

        private void moveMean() {
            double precision = KrigingSystem.dot(whitenedMean, whitenedMean);
            double change =
                    KrigingSystem.dot(whitenedMean, white) / precision + random.gaussian() / Math.sqrt(precision);
            for (int i = 0; i < whitenedMean.length; i++) {
                white[i] -= change * whitenedMean[i];
            }
        }

        private void move(int site, int length, double deviation) {
            int[] at = rows[site];
            double[] weights = entries[site];
            double slope = 0;
            for (int k = 0; k < length; k++) {
                slope += weights[k] * white[at[k]];
            }
            double centre = values[site] - slope * deviation * deviation;
            Evidence bounds = sites[site].evidence();
            // Either move keeps the conditional law, and the choice between them does not look at the site's own value.
            double next = centre - deviation > bounds.low() && centre + deviation < bounds.high()
                    ? centre + RELAXATION * (values[site] - centre) + FRESH * deviation * random.gaussian()
                    : bounds.draw(centre, deviation, random);
            if (next >= bounds.low() && next <= bounds.high()) {
                double change = next - values[site];
                values[site] = next;
                for (int k = 0; k < length; k++) {
                    white[at[k]] += change * weights[k];
                }
            }
        }
    }
}
