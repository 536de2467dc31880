package org.fieldsmith.synthesis.spectral;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.fourier.FastSizes;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.CorrelationMap;

/**
 * Finds the latent spectrum that brings the output's correlation nearest to a target that cannot be met. It works on
 * the correlation's support, which is usually far smaller than the field. How long it works depends on sizes alone, so
 * that the machine never changes the answer.
 */
final class SpectrumOptimiser {
    /** A period of up to this many points is solved whole. A larger support starts on a coarser lattice. */
    private static final long SMALL = 1 << 16;

    /** Beyond this many points, memory counts for more than the last few per cent of the error. */
    private static final long LARGE = 1 << 22;

    /** A support of more points than this is solved only on the coarser lattice. */
    private static final long HUGE = 1 << 25;

    /** Points times iterations. */
    private static final double WORK = 4e7;

    private static final int MOST_ITERATIONS = 400;
    private static final int FEWEST_ITERATIONS = 12;

    /** A relative error that is not worth a long search to lessen. */
    static final double SUFFICIENT_ERROR = 5e-4;

    /** Where steps are cheap, a search that has begun goes on to this. */
    private static final double NEGLIGIBLE_ERROR = 1e-4;

    /** The power that clipped frequencies start with, as a share of the mean power that clipping removed. */
    private static final double REVIVAL = 1e-3;

    /** Frequencies weaker than this share of the peak are all preconditioned alike. */
    private static final double DAMPING = 1e-2;

    private final Embedding embedding;
    private final Target target;
    private final CorrelationMap map;
    private final Execution execution;

    SpectrumOptimiser(Embedding embedding, Target target, CorrelationMap map, Execution execution) {
        this.embedding = embedding;
        this.target = target;
        this.map = map;
        this.execution = execution;
    }

    /** How far the best correlation extends. Its spectrum has sharp edges, so it rings on beyond the target. */
    static Shape margin(Target target) {
        Shape tail = target.reach(1e-3);
        Shape core = target.reach(Math.exp(-1));
        return Shape.of(axis -> target.isMeasured()
                ? tail.size(axis) + 4
                : Math.max(8, Math.max(tail.size(axis), 5 * core.size(axis))));
    }

    /** The part of the period on which to solve: with room to spare where that is cheap, as less is lost in moving it. */
    private Shape support() {
        Shape period = embedding.period();
        Shape margin = margin(target);

        // Two margins cost a smooth target up to 8% more error. A third is dear in 3-D, and a measured target ends
        // sooner.
        boolean roomy = period.dimensions() < 3
                && !target.isMeasured()
                && embedding.spanning(3, margin).points() <= LARGE;
        return Stream.of(period, embedding.spanning(4, margin), embedding.spanning(3, margin))
                .filter(shape -> shape.points() <= SMALL)
                .findFirst()
                .orElse(embedding.spanning(roomy ? 3 : 2, margin));
    }

    /** The best latent power on the embedding's period. */
    Volume solve() {
        Domain whole = target.domain(embedding.period());
        Domain support = whole.on(support());
        Volume power = embedding.latent(target, map, support).spectrum(support, execution);
        if (support.shape().points() > SMALL && !target.isMeasured()) {
            power = withCoarseSolution(power, support);
        }
        if (support.shape().points() <= HUGE) {
            improve(power, support, support.period());
        }
        return support.equals(whole) ? power : Resampling.toLongerPeriod(power, support, whole, execution);
    }

    /** A support is large because the correlation is long. If it is smooth too, its low frequencies are all of it. */
    private Volume withCoarseSolution(Volume clipped, Domain fine) {
        Shape support = fine.period();
        Shape core = target.reach(Math.exp(-1));
        Shape lattice = Shape.of(axis -> Math.min(
                support.size(axis),
                FastSizes.atLeast(Math.max(16, 6L * support.size(axis) / Math.max(1, core.size(axis))))));
        if (lattice.points() > Math.min(LARGE, support.points() / 2)) {
            return clipped;
        }
        Volume coarse = Resampling.recentred(clipped, fine, fine.on(lattice), execution);
        improve(coarse, fine.on(lattice), support);
        Volume refined = Resampling.recentred(coarse, fine.on(lattice), fine, execution);
        return error(refined, fine) < error(clipped, fine) ? refined : clipped;
    }

    private double error(Volume power, Domain domain) {
        double total = domain.sumOfPositive(power, execution);
        Volume lags = Resampling.recentred(power, domain, domain, execution);
        lags.replaceAll(execution, value -> Math.max(0, value) / total);
        domain.transform(lags, execution);
        return Attainment.of(
                        lags, domain, new Embedding(embedding.grid(), domain.period(), false), target, map, execution)
                .unwrappedError();
    }

    private static int memory(Shape lattice) {
        return lattice.points() <= LARGE ? 5 : 2;
    }

    /** The domain spans so many pixels along each axis. */
    private void improve(Volume power, Domain domain, Shape span) {
        Shape shape = power.shape();
        Memory.require(
                4.0 * (11 + 2 * memory(shape)) * shape.points(),
                "Optimising a correlation on " + domain.period() + " lags");
        Misfit misfit = new Misfit(domain, span, embedding, target.coarsened(span, domain.period()), map, execution);
        float[] amplitudes = power.flatten();
        float[] preconditioner = new float[amplitudes.length];
        double peak = IntStream.range(0, amplitudes.length)
                .mapToDouble(i -> amplitudes[i])
                .max()
                .orElseThrow();
        double clippedMean =
                domain.sumOfNegative(power, execution) / domain.period().points();
        for (int row = 0; row < shape.rows(); row++) {
            for (int x = 0; x < shape.nx(); x++) {
                double even = (power.at(x, row % shape.ny(), shape.planeOf(row))
                                + domain.at(power, -x, -(row % shape.ny()), -shape.planeOf(row)))
                        / 2.0;
                // An amplitude of exactly 0 has no gradient, and could never grow.
                double start = Math.max(0, even) + REVIVAL * clippedMean;
                amplitudes[row * shape.nx() + x] = (float) Math.sqrt(start);
                // The curvature along an amplitude grows with its square.
                preconditioner[row * shape.nx() + x] =
                        (float) (1 / (start / peak + DAMPING) / domain.copies(0, x) / domain.copiesOfRow(row));
            }
        }
        int iterations = (int) Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, WORK / shape.points()));
        double enough = shape.points() > SMALL ? SUFFICIENT_ERROR : NEGLIGIBLE_ERROR;
        new Lbfgs(misfit, preconditioner, memory(shape), execution).minimise(amplitudes, iterations, enough * enough);
        power.forEachRow(execution, (row, plane, start) -> {
            for (int x = 0; x < shape.nx(); x++) {
                plane[start + x] = amplitudes[row * shape.nx() + x] * amplitudes[row * shape.nx() + x];
            }
        });
    }
}
