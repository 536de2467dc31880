package org.fieldsmith.transform.joint;

import org.fieldsmith.support.FloatBits;

/**
 * Functions of two normal scores, bilinear between knots. Each cell holds its polynomials in the scores themselves, side by side, so
 * that a pixel needs one cache line and no fractions. Beyond the knots, the outer cells are continued.
 */
final class Surface {
    private static final float EDGE = 6.5f;
    private static final int CELLS_PER_UNIT = 12;
    private static final int CELLS = (int) (2 * EDGE * CELLS_PER_UNIT);
    private static final int TERMS = 4;

    static final int KNOTS = CELLS + 1;

    private final int stride;
    private final float[] terms;

    /** Each function's values, by the knots of the first score and then of the second. */
    Surface(double[][]... functions) {
        stride = TERMS * functions.length;
        terms = new float[CELLS * CELLS * stride];
        for (int cell = 0, at = 0; cell < CELLS * CELLS; cell++) {
            int line = cell / CELLS;
            int column = cell % CELLS;
            double first = knot(line);
            double second = knot(column);
            for (double[][] values : functions) {
                double corner = values[line][column];
                double down = (values[line + 1][column] - corner) * CELLS_PER_UNIT;
                double across = (values[line][column + 1] - corner) * CELLS_PER_UNIT;
                double twist = ((values[line + 1][column + 1] - values[line + 1][column]) * CELLS_PER_UNIT - across)
                        * CELLS_PER_UNIT;
                terms[at++] = (float) (corner - down * first - (across - twist * first) * second);
                terms[at++] = (float) (down - twist * second);
                terms[at++] = (float) (across - twist * first);
                terms[at++] = (float) twist;
            }
        }
    }

    static double knot(int index) {
        return (double) index / CELLS_PER_UNIT - EDGE;
    }

    /** The second score becomes the first function's value, and if there is another function, the first score becomes that one's. */
    void apply(float[] first, float[] second, int count) {
        if (stride == TERMS) {
            for (int i = 0; i < count; i++) {
                second[i] = value((cellOf(first[i]) * CELLS + cellOf(second[i])) * TERMS, first[i], second[i]);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            float one = first[i];
            float other = second[i];
            int at = (cellOf(one) * CELLS + cellOf(other)) * 2 * TERMS;
            float next = value(at + TERMS, one, other);
            second[i] = value(at, one, other);
            first[i] = next;
        }
    }

    private static int cellOf(float score) {
        return Math.max(
                0,
                Math.min(CELLS - 1, FloatBits.whole((score * CELLS_PER_UNIT + (CELLS - 1) / 2f) + FloatBits.ROUNDER)));
    }

    private float value(int at, float first, float second) {
        return (terms[at + 3] * first + terms[at + 2]) * second + (terms[at + 1] * first + terms[at]);
    }
}
