package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.grid.Execution;

/**
 * How rough the known values are, beside what the model expects. Kriging with a smoother covariance than theirs amplifies the
 * difference without bound, so for dense data a share of it is replaced by an exponential one: see {@link LagTables#roughen}.
 */
final class Roughness {
    /** The values are judged on this many sites, each as its neighbours predict it. */
    private static final int JUDGED = 400;

    /** A larger share is taken only if it gains this much log-likelihood in all, which chance does not give. */
    private static final double CLEAR_GAIN = 20;

    /** Each share that is tried is so many times the one before. */
    private static final double RATIO = 3;

    /** Rounding may leave a very smooth field no step at all. */
    private static final double LEAST_STEP = 1e-4;

    private final Site[] sites;
    private final LagTables tables;
    private final Neighbourhoods judged;
    private final double[] scores;

    Roughness(Site[] sites, Neighbourhoods all, LagTables tables) {
        this.sites = sites;
        this.tables = tables;
        scores = Arrays.stream(sites)
                .mapToDouble(site -> site.evidence().score())
                .toArray();
        int stride = 1 + sites.length / JUDGED;
        judged = all.of(IntStream.iterate(sites.length - 1, row -> row >= 0, row -> row - stride)
                .filter(row -> Arrays.stream(all.members(row))
                        .noneMatch(i -> sites[i].evidence().isInterval())));
    }

    /** The root mean square error of the predictions, which is 1 if the model is right. */
    double ratio(Execution execution) {
        return judged.size() == 0 ? 1 : Math.sqrt(meanSquare(factor(0, execution)));
    }

    /** The share that holds so much of the semivariance of neighbouring pixels. */
    double shareOfStep(double part) {
        return part * Math.max(LEAST_STEP, Math.min(1, tables.relativeStep()));
    }

    /** The share under which the values are likeliest, if that is clearly better than the one that holds so much of a step. */
    double likeliestShare(double part, Execution execution) {
        double least = shareOfStep(part);
        if (judged.size() == 0) {
            return least;
        }
        double best = least;
        double highest = logLikelihood(least, execution) + CLEAR_GAIN;
        for (double share = 1; share > least; share /= RATIO) {
            double likelihood = logLikelihood(share, execution);
            if (likelihood > highest) {
                highest = likelihood;
                best = share;
            }
        }
        return best;
    }

    /** With the variance left free, as kriging's weights do not depend on it. */
    private double logLikelihood(double share, Execution execution) {
        InverseFactor factor = factor(share, execution);
        return factor.logDeterminant() - judged.size() * Math.log(meanSquare(factor)) / 2;
    }

    private double meanSquare(InverseFactor factor) {
        return StatUtils.sumSq(factor.whiten(scores)) / judged.size();
    }

    private InverseFactor factor(double share, Execution execution) {
        return InverseFactor.sparse(
                judged,
                (i, j) -> tables.between(sites[i], sites[j], share) + (i == j ? sites[i].noise() : 0),
                execution);
    }
}
