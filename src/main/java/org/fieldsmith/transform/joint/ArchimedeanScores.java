package org.fieldsmith.transform.joint;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.fieldsmith.marginal.joint.Generator;
import org.fieldsmith.support.SpecialFunctions;

/**
 * The Rosenblatt transform of an Archimedean copula, in normal scores. A channel depends on those before it only through the
 * copula's value at them, so one table in two variables serves each channel. The roots are searched for when it is built.
 */
final class ArchimedeanScores implements RowMap {
    private static final int KNOTS = Surface.KNOTS;
    private static final double FARTHEST_SCORE = 12;

    /** For each channel after the first, by state and latent value: its score, and the state that follows. */
    private final Surface[] surfaces;

    ArchimedeanScores(Generator generator, int channels) {
        surfaces = new Surface[channels - 1];
        double[] logLevels = IntStream.range(0, KNOTS)
                .mapToDouble(Surface::knot)
                .map(z -> z < 0 ? Math.log(SpecialFunctions.normalCdf(z)) : Math.log1p(-SpecialFunctions.normalCdf(-z)))
                .toArray();
        for (int known = 1; known < channels; known++) {
            DoubleUnaryOperator derivative = generator.logDerivative(known);
            double[][] scores = new double[KNOTS][KNOTS];
            double[][] states = new double[KNOTS][KNOTS];
            for (int state = 0; state < KNOTS; state++) {
                double logSum = generator.logSum(Surface.knot(state));
                double atSum = derivative.applyAsDouble(logSum);
                double root = logSum;
                for (int level = 0; level < KNOTS; level++) {
                    double wanted = atSum + logLevels[level];
                    // The conditional CDF is the derivative at the sum with this channel's term, over that without it.
                    root = rootNear(
                            root,
                            term -> derivative.applyAsDouble(logSum + Generator.softPlus(term - logSum)) - wanted);
                    scores[state][level] = bounded(generator.score(root));
                    states[state][level] = known + 1 < channels
                            ? bounded(generator.score(logSum + Generator.softPlus(root - logSum)))
                            : 0;
                }
            }
            surfaces[known - 1] = known + 1 < channels ? new Surface(scores, states) : new Surface(scores);
        }
    }

    @Override
    public void apply(float[][] rows, int count) {
        float[] state = rows[surfaces.length + 1];
        System.arraycopy(rows[0], 0, state, 0, count);
        for (int channel = 1; channel <= surfaces.length; channel++) {
            surfaces[channel - 1].apply(state, rows[channel], count);
        }
    }

    private static double bounded(double score) {
        return Math.max(-FARTHEST_SCORE, Math.min(FARTHEST_SCORE, score));
    }

    /** Of a function that falls. */
    private static double rootNear(double guess, UnivariateFunction falling) {
        double step = falling.value(guess) > 0 ? 0.25 : -0.25;
        double near = guess;
        for (; falling.value(near + step) * step > 0; step *= 2) {
            near += step;
            if (Math.abs(step) > 1e4) {
                return near;
            }
        }
        return new BrentSolver(1e-12, 1e-6, 0)
                .solve(1000, falling, Math.min(near, near + step), Math.max(near, near + step));
    }
}
