package org.fieldsmith.transform.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.fieldsmith.expression.Term;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.marginal.Marginals;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.transform.Transform;

/** The Rosenblatt transform of Student's copula, in normal scores. Given j channels, the next is a scaled t with j more degrees. */
final class StudentScores implements RowMap {
    /** A float's exponent and first eight bits index the table, which so spans any tail at no cost of a logarithm. */
    private static final int DROPPED_BITS = 15;

    private static final int ONE = Float.floatToRawIntBits(1);
    private static final int CELLS = 40 << 8;
    private static final float FARTHEST_T = 0x1p40f;
    private static final float FARTHEST_SCORE = 12;
    private static final double NEARLY_ZERO = 1e-4;

    private final RealMatrix lower;
    private final float df;
    private final List<Transform> conditionals;

    /** The normal score of t over t, which is even and smooth: in each cell, the two terms of a line in |t|. */
    private final float[] ratios = new float[2 * CELLS];

    StudentScores(RealMatrix lower, double df) {
        this.lower = lower;
        this.df = (float) df;
        List<Marginal> laws = IntStream.range(0, lower.getRowDimension())
                .mapToObj(known -> Marginals.CATALOGUE.build(Term.of("student").with("df", df + known)))
                .toList();
        conditionals = laws.stream().map(Transform::of).toList();
        double[] knots = IntStream.rangeClosed(0, CELLS)
                .mapToDouble(knot -> Float.intBitsToFloat(ONE + (knot << DROPPED_BITS)) - 1.0)
                .toArray();
        double[] values = Arrays.stream(knots)
                .map(t -> Math.max(t, NEARLY_ZERO))
                .map(t -> Math.min(
                                FARTHEST_SCORE,
                                -SpecialFunctions.normalQuantile(laws.get(0).survival(t)))
                        / t)
                .toArray();
        for (int cell = 0; cell < CELLS; cell++) {
            double slope = (values[cell + 1] - values[cell]) / (knots[cell + 1] - knots[cell]);
            ratios[2 * cell] = (float) (values[cell] - slope * knots[cell]);
            ratios[2 * cell + 1] = (float) slope;
        }
    }

    @Override
    public void apply(float[][] rows, int count) {
        float[] spread = rows[conditionals.size()];
        Arrays.fill(spread, 0, count, df);
        for (int known = 0; known < conditionals.size(); known++) {
            conditionals.get(known).apply(rows[known], 0, count);
            widen(rows[known], spread, 1 / (df + (float) known), count);
        }
        Lanes.mix(rows, lower, count);
        for (int channel = 0; channel < conditionals.size(); channel++) {
            toScores(rows[channel], count);
        }
    }

    private static void widen(float[] row, float[] spread, float perDegree, int count) {
        for (int i = 0; i < count; i++) {
            row[i] *= (float) Math.sqrt(spread[i] * perDegree);
        }
        for (int i = 0; i < count; i++) {
            spread[i] += row[i] * row[i];
        }
    }

    private void toScores(float[] row, int count) {
        for (int i = 0; i < count; i++) {
            row[i] = Math.max(-FARTHEST_T, Math.min(FARTHEST_T, row[i]));
        }
        for (int i = 0; i < count; i++) {
            float t = row[i];
            float size = Math.abs(t);
            int at = 2 * Math.min(CELLS - 1, (Float.floatToRawIntBits(1 + size) - ONE) >>> DROPPED_BITS);
            row[i] = (ratios[at + 1] * size + ratios[at]) * t;
        }
    }
}
