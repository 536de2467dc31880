package org.fieldsmith.synthesis.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.correlation.Spectrum;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.transform.joint.JointMap;
import org.fieldsmith.transform.joint.Matrices;
import org.jspecify.annotations.Nullable;

/**
 * Finds the spectral matrix of several latent fields: by inverting the joint map at each lag, and where that gives no valid
 * matrix, by optimising. Like the scalar optimiser, it works on the correlation's support.
 */
public final class MatrixPlanner {
    /** Latent fields, and how near they bring each ordered pair of outputs to its target. */
    public record Solution(GaussianFields fields, List<PairAttainment> pairs) {}

    /** A period of up to this many points is solved whole. */
    private static final long SMALL = 1 << 15;

    /** With more unknowns than this, the clipped start is all there is. */
    private static final long MOST_UNKNOWNS = 1 << 25;

    /** Unknowns times iterations. */
    private static final double WORK = 8e6;

    private static final int MOST_ITERATIONS = 300;
    private static final int FEWEST_ITERATIONS = 12;

    private static final double DAMPING = 1e-2;

    private final JointMap map;
    private final boolean independent;
    private final String noun;
    private final Execution execution;
    private final Execution quiet;

    /**
     * Prepares to plan.
     *
     * @param independent whether the latent fields must be independent at every lag
     * @param noun what the map's outputs are, in the plural
     */
    public MatrixPlanner(JointMap map, boolean independent, String noun, Execution execution) {
        this.map = map;
        this.independent = independent || map.needsIndependence();
        this.noun = noun;
        this.execution = execution;
        quiet = execution.withProgress((stage, fraction) -> {});
    }

    public Solution plan(Dependence dependence, Grid grid) {
        Embedding least = Embedding.padded(grid, new Shape(0, 0, 0));
        least.requireMemory(map.latents(), execution);
        MatrixTarget first = target(dependence, least);
        boolean spectral =
                (dependence instanceof DependenceMatrix matrix ? matrix.own().get(0) : dependence) instanceof Spectrum;
        Embedding embedding =
                (spectral ? least : Embedding.choose(grid, first.longest(), quiet)).paddedBy(first.margin());
        Domain domain = Domain.of(embedding.period(), first.isMirrorSymmetric());
        embedding.requireMemory(
                Math.max(
                        map.latents(),
                        volumes() * domain.shape().points() / embedding.period().points()),
                execution);
        MatrixTarget target = spectral ? target(dependence, embedding) : first;
        Filter filter = solve(domain.on(support(embedding, target.margin())), embedding, target);
        execution.report("Planning", 0.8);
        Filter onPeriod = filter.domain().equals(domain) ? filter : filter.onPeriod(embedding.period());
        onPeriod.whiten();
        List<PairAttainment> pairs = PairAttainment.of(onPeriod, embedding, target, map, quiet);
        return new Solution(onPeriod.toFields(), pairs);
    }

    /** The filter, its covariances, and the target with the shapes that it is made of. */
    private double volumes() {
        int latents = map.latents();
        return (independent ? 2 * latents : latents * (3 * latents + 1) / 2.0) + map.outputs() * (map.outputs() + 1);
    }

    private MatrixTarget target(Dependence dependence, Embedding embedding) {
        Grid grid = embedding.grid();
        return new MatrixTarget(
                dependence,
                map.atLagZero(),
                noun,
                grid.spacing(),
                part -> part instanceof Spectrum spectrum
                        ? new Target(SpectrumTable.of(spectrum, embedding, quiet), Spacing.PIXELS)
                        : new Target((Correlation) part, grid.spacing()));
    }

    private static Shape support(Embedding embedding, Shape margin) {
        return Stream.of(embedding.period(), embedding.spanning(3, margin))
                .filter(shape -> shape.points() <= SMALL)
                .findFirst()
                .orElse(embedding.spanning(2, margin));
    }

    private Filter solve(Domain support, Embedding embedding, MatrixTarget target) {
        execution.report("Planning", 0.2);
        @Nullable Volume[] wanted = target.tabulate(support, quiet);
        Filter filter = new Filter(map.latents(), support, independent, quiet);
        filter.fit(inverted(wanted, embedding.fade(target.longest(), support), filter));
        filter.whiten();
        if (filter.unknowns() <= MOST_UNKNOWNS) {
            int memory = filter.unknowns() <= MOST_UNKNOWNS / 4 ? 5 : 2;
            Memory.require(
                    4.0 * (11 + 2 * memory) * filter.unknowns(),
                    "Optimising the correlations on " + support.period() + " lags");
            float[] point = new float[(int) filter.unknowns()];
            filter.copy(point, true);
            int iterations = (int) Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, WORK / point.length));
            new Lbfgs(
                            new MatrixMisfit(filter, embedding, target, wanted, map, quiet),
                            preconditioner(point, filter.copies()),
                            memory,
                            execution)
                    .minimise(point, iterations, Math.pow(SpectrumOptimiser.SUFFICIENT_ERROR, 2));
            filter.copy(point, false);
        }
        return filter;
    }

    private @Nullable Volume[] inverted(@Nullable Volume[] wanted, Embedding.Fade fade, Filter like) {
        double[] atZero = map.atLagZero();
        @Nullable Volume[] lags = like.blankLags();
        int latents = map.latents();
        Opposites.sum(like.domain(), quiet, () -> {
            JointMap.Evaluator evaluator = map.evaluator();
            double[] target = new double[map.outputs() * map.outputs()];
            double[] zero = target.clone();
            double[] latent = new double[latents * latents];
            return pair -> {
                pair.read(wanted, map.outputs(), target);
                for (int entry = 0; entry < target.length; entry++) {
                    target[entry] = fade.apply(target[entry], atZero[entry], pair.row(), pair.x());
                }
                if (pair.isOrigin()) {
                    pair.write(lags, latents, Matrices.flat(MatrixUtils.createRealIdentityMatrix(latents)));
                } else if (!Arrays.equals(target, zero)) {
                    evaluator.invert(target, latent);
                    pair.write(lags, latents, latent);
                }
                return 0;
            };
        });
        return lags;
    }

    /** The curvature along an amplitude grows with the power at its frequency. */
    private static float[] preconditioner(float[] point, float[] copies) {
        int frequencies = copies.length;
        double[] power = new double[frequencies];
        for (int i = 0; i < point.length; i++) {
            power[i % frequencies] += point[i] * point[i];
        }
        double peak = Arrays.stream(power).max().orElseThrow();
        float[] factors = new float[point.length];
        for (int i = 0; i < point.length; i++) {
            factors[i] = (float) (1 / (power[i % frequencies] / peak + DAMPING) / copies[i % frequencies]);
        }
        return factors;
    }
}
