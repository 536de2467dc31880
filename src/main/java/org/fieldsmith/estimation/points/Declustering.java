package org.fieldsmith.estimation.points;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.conditioning.Points;

/**
 * Weights that undo crowded sampling: the points in each cell of a lattice share that cell's weight.
 *
 * @param cell the side of a cell; 0 for equal weights
 * @param weights they sum to 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Declustering(double cell, double[] weights) {
    /** The weights are averaged over this many shifts of the lattice. */
    private static final int SHIFTS = 8;

    /**
     * Crowding biases the mean, so the cell that moves it most is taken. Cells go up to twice the points' mean spacing only:
     * larger ones would favour the rim.
     */
    static Declustering best(Points points) {
        double[] sides = IntStream.range(0, points.rank())
                .mapToDouble(points::extent)
                .filter(side -> side > 0)
                .toArray();
        double spacing = Math.pow(StatUtils.product(sides) / points.size(), 1.0 / sides.length);
        // The smallest cells see only the crowding, and so tell which way it errs.
        double direction =
                Math.signum(of(points, sides.length == 0 ? 0 : spacing / 2).mean(points)
                        - of(points, 0).mean(points));
        return IntStream.rangeClosed(1, 8)
                .mapToObj(step -> of(points, sides.length == 0 ? 0 : spacing * step / 4))
                .max(Comparator.comparingDouble(each -> direction * each.mean(points)))
                .orElseThrow();
    }

    static Declustering of(Points points, double cell) {
        double[] weights = new double[points.size()];
        Arrays.fill(weights, cell > 0 ? 0 : 1);
        double[] corner = IntStream.range(0, 3)
                .mapToDouble(axis -> points.range(axis).getMin())
                .toArray();
        for (int shift = 0; cell > 0 && shift < SHIFTS; shift++) {
            double offset = (shift + 0.5) / SHIFTS;
            Collection<List<Integer>> cells = IntStream.range(0, weights.length)
                    .boxed()
                    .collect(Collectors.groupingBy(i -> IntStream.range(0, points.rank())
                            .mapToObj(axis -> (long) ((points.all().get(i).along(axis) - corner[axis]) / cell + offset))
                            .toList()))
                    .values();
            cells.forEach(members -> members.forEach(i -> weights[i] += 1.0 / members.size() / cells.size()));
        }
        return new Declustering(cell, MathArrays.normalizeArray(weights, 1));
    }

    double mean(Points points) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * points.all().get(i).value())
                .sum();
    }
}
