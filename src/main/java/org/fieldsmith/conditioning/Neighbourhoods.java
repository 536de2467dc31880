package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;

/** For each of some variables in a row, the earlier ones that it is predicted from. Immutable. */
public final class Neighbourhoods {
    private final int[][] members;

    private Neighbourhoods(int[][] members) {
        this.members = members;
    }

    /** At most so many of the nearest earlier ones. The coordinates are an array for each axis. */
    public static Neighbourhoods nearest(double[][] coordinates, int count, Execution execution) {
        int[][] members = new int[coordinates[0].length][];
        KdTree tree = new KdTree(coordinates);
        execution.forEachRow(members.length, count * count, () -> {
            double[] point = new double[coordinates.length];
            return row -> {
                Arrays.setAll(point, axis -> coordinates[axis][row]);
                int[] near = tree.nearest(point, count, row);
                members[row] = Arrays.copyOf(near, near.length + 1);
                members[row][near.length] = row;
            };
        });
        return new Neighbourhoods(members);
    }

    /** The neighbourhoods of the chosen variables only, which keep their indices. */
    Neighbourhoods of(IntStream chosen) {
        return new Neighbourhoods(chosen.mapToObj(row -> members[row]).toArray(int[][]::new));
    }

    int size() {
        return members.length;
    }

    /** The neighbours' indices, and last the variable's own. */
    int[] members(int row) {
        return members[row];
    }
}
