package org.fieldsmith.transform;

import java.util.Arrays;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;

/** The map to a discrete law. It is exact: a table only tells which few thresholds to compare a value with. */
final class StepTransform implements Transform {
    private static final int EDGE = 8;

    /** With more levels, as a 16-bit image has, too many cells hold a threshold for a branch on that to be predicted. */
    private static final int FEW_LEVELS = 512;

    /** Among many levels, this many thresholds are compared at once. */
    private static final int LOOKAHEAD = 4;

    /** In cells: more than float32 can be out by in finding one. */
    private static final double MARGIN = 0.02;

    private final double[] thresholds;
    private final double[] levels;
    private final int cellsPerUnit;

    /** How many thresholds lie surely below each cell.  */
    private final int[] before;

    /** Each level, and beside it the greatest float that maps to it. */
    private final float[] steps;

    /** Among few levels, that of each cell that holds no threshold, as nearly all do; else NaN. */
    private final float[] levelOfCell;

    StepTransform(DiscreteLaw law) {
        levels = law.values();
        thresholds = new double[levels.length - 1];
        steps = new float[2 * (levels.length + LOOKAHEAD)];
        Arrays.fill(steps, Float.MAX_VALUE);
        for (int i = 0; i < levels.length; i++) {
            steps[2 * i] = (float) levels[i];
            if (i < thresholds.length) {
                double score = SpecialFunctions.normalScore(law.cdf(levels[i]), law.survival(levels[i]));
                thresholds[i] = i == 0 ? score : Math.max(score, thresholds[i - 1]);
                float nearest = (float) thresholds[i];
                steps[2 * i + 1] = nearest < thresholds[i] ? nearest : Math.nextDown(nearest);
            }
        }
        cellsPerUnit = Math.max(
                512, Math.min(levels.length > 1 << 14 ? 1 << 14 : 1 << 13, 16 * Integer.highestOneBit(levels.length)));
        int cells = 2 * EDGE * cellsPerUnit;
        before = new int[cells];
        for (int cell = 1, count = 0; cell < cells; cell++) {
            count = countBelow((cell - MARGIN) / cellsPerUnit - EDGE, count);
            before[cell] = count;
        }
        levelOfCell = new float[levels.length > FEW_LEVELS ? 0 : cells];
        for (int cell = 0; cell < levelOfCell.length; cell++) {
            int upTo = countBelow((cell + 1 + MARGIN) / cellsPerUnit - EDGE, before[cell]);
            levelOfCell[cell] = upTo == before[cell] ? steps[2 * upTo] : Float.NaN;
        }
    }

    private int countBelow(double z, int atLeast) {
        int count = atLeast;
        while (count < thresholds.length && thresholds[count] < z) {
            count++;
        }
        return count;
    }

    @Override
    public void apply(float[] values, int start, int count) {
        if (levels.length > FEW_LEVELS) {
            applyAmongMany(values, start, count);
            return;
        }
        for (int i = start; i < start + count; i++) {
            int cell = cellOf(values[i]);
            float level = cell >= 0 && cell < levelOfCell.length ? levelOfCell[cell] : Float.NaN;
            values[i] = Float.isNaN(level) ? search(values[i], cell) : level;
        }
    }

    /** The sign bit of a difference counts a threshold that is passed, with no branch. */
    private void applyAmongMany(float[] values, int start, int count) {
        for (int i = start; i < start + count; i++) {
            float z = values[i];
            int cell = cellOf(z);
            int at = cell >= 0 && cell < before.length ? 2 * before[cell] : 0;
            int passed = (Float.floatToRawIntBits(steps[at + 1] - z) >>> 31)
                    + (Float.floatToRawIntBits(steps[at + 3] - z) >>> 31)
                    + (Float.floatToRawIntBits(steps[at + 5] - z) >>> 31);
            values[i] = z <= steps[at + 2 * LOOKAHEAD - 1] ? steps[at + 2 * passed] : search(z, cell);
        }
    }

    private int cellOf(float z) {
        return FloatBits.whole((z * (float) cellsPerUnit - 0.5f) + FloatBits.ROUNDER) + EDGE * cellsPerUnit;
    }

    private float search(float z, int cell) {
        boolean inside = cell >= 0 && cell < before.length - 2;
        return steps[
                2
                        * Sorted.countAtMost(
                                thresholds,
                                z,
                                inside ? before[cell] : 0,
                                inside ? before[cell + 2] : thresholds.length)];
    }

    @Override
    public Staircase staircase() {
        return new Staircase(thresholds, levels);
    }
}
