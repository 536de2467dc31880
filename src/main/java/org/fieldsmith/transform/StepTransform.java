package org.fieldsmith.transform;

import java.util.stream.IntStream;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.support.FloatBits;
import org.fieldsmith.support.Sorted;
import org.fieldsmith.support.SpecialFunctions;

/** The map to a discrete law. It is exact: a table only tells which few thresholds to compare a value with. */
final class StepTransform implements Transform {
    private static final int EDGE = 8;

    private final double[] thresholds;
    private final double[] levels;
    private final float[] floatLevels;
    private final int cellsPerUnit;
    /** How many thresholds lie below each cell. */
    private final int[] before;

    /** The level of each cell that holds no threshold, as nearly all do; else NaN. */
    private final float[] levelOfCell;

    StepTransform(DiscreteLaw law) {
        levels = law.values();
        thresholds = new double[levels.length - 1];
        floatLevels = new float[levels.length];
        for (int i = 0; i < levels.length; i++) {
            floatLevels[i] = (float) levels[i];
            if (i < thresholds.length) {
                double score = SpecialFunctions.normalScore(law.cdf(levels[i]), law.survival(levels[i]));
                thresholds[i] = i == 0 ? score : Math.max(score, thresholds[i - 1]);
            }
        }
        cellsPerUnit = Math.max(512, Math.min(8192, 16 * Integer.highestOneBit(levels.length)));
        int cells = 2 * EDGE * cellsPerUnit;
        before = IntStream.rangeClosed(0, cells)
                .map(cell -> cell == cells
                        ? thresholds.length
                        : cell == 0 ? 0 : Sorted.countBelow(thresholds, (double) cell / cellsPerUnit - EDGE))
                .toArray();
        levelOfCell = new float[cells];
        for (int cell = 0; cell < cells; cell++) {
            // The neighbours count too, as a value's cell is found in float32.
            levelOfCell[cell] = before[Math.max(0, cell - 1)] == before[Math.min(cells, cell + 2)]
                    ? floatLevels[before[cell]]
                    : Float.NaN;
        }
    }

    @Override
    public void apply(float[] values, int start, int count) {
        float scale = (float) cellsPerUnit;
        int middle = EDGE * cellsPerUnit;
        for (int i = start; i < start + count; i++) {
            int cell = FloatBits.whole((values[i] * scale - 0.5f) + FloatBits.ROUNDER) + middle;
            float level = cell >= 0 && cell < levelOfCell.length ? levelOfCell[cell] : Float.NaN;
            values[i] = Float.isNaN(level) ? search(values[i]) : level;
        }
    }

    private float search(double z) {
        int cell = Math.max(0, Math.min(levelOfCell.length - 1, (int) ((z + EDGE) * cellsPerUnit)));
        return floatLevels[Sorted.countAtMost(thresholds, z, before[cell], before[cell + 1])];
    }

    @Override
    public Staircase staircase() {
        return new Staircase(thresholds, levels);
    }
}
