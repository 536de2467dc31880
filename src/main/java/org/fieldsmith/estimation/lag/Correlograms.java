package org.fieldsmith.estimation.lag;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fieldsmith.estimation.Direction;
import org.fieldsmith.estimation.Observations;
import org.fieldsmith.estimation.Survey;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;

/** Measures correlations and variograms. At each lag the sum is divided by the number of pairs that count. */
public final class Correlograms {
    private static final String STAGE = "Measuring the correlation";

    /** The lags that are tried first, in one, two and three dimensions. Padding a volume is costly. */
    private static final int[] FIRST_REACH = {8192, 256, 32};

    /** Longer lags are measured while the correlation along some axis stays above this... */
    private static final double DIED_AWAY = 0.05;

    /** ...and the padded image stays under this many pixels, or under twice its own. */
    private static final double AFFORDABLE = 1e8;

    /** The tables of lags that are held at once. */
    private static final int TABLES = 3;

    private Correlograms() {}

    /** The correlation out to where it has died away, and at most to half a tile. */
    public static LagFunction correlation(Survey image, Spacing spacing, Execution execution) {
        Shape shape = image.tileShape();
        Shape reach = Shape.of(axis -> Math.min(shape.size(axis) / 2, FIRST_REACH[shape.dimensions() - 1]));
        while (true) {
            LagFunction measured = between(image, image, spacing, reach, execution);
            boolean lasting = Arrays.stream(measured.axes()).anyMatch(axis -> isCutShort(measured, axis, shape));
            Shape longer = Shape.of(
                    axis -> Math.min(shape.size(axis) / 2, 3 * measured.reach().size(axis)));
            if (!lasting || LaggedSums.padded(shape, longer).points() > Math.max(AFFORDABLE, 2.0 * shape.points())) {
                return measured;
            }
            reach = longer;
        }
    }

    private static boolean isCutShort(LagFunction measured, int axis, Shape shape) {
        return measured.reach().size(axis) < shape.size(axis) / 2
                && Double.isNaN(measured.along(
                                List.of(Direction.X, Direction.Y, Direction.Z).get(axis))
                        .fallTo(DIED_AWAY));
    }

    /** The lags out to a distance, but to a pixel at least and to half the image at most. */
    public static Shape reach(Shape shape, Spacing spacing, double distance) {
        return Shape.of(axis ->
                Math.min(shape.size(axis) / 2, Math.max(1, (int) Math.ceil(distance / spacing.along(axis) - 1e-9))));
    }

    /** The correlation of the first image at u with the second at u + h. They have the same tiles, and may be the same. */
    public static LagFunction between(Survey first, Survey second, Spacing spacing, Shape reach, Execution execution) {
        boolean same = first.equals(second);
        double count = (double) first.countInTiles();
        List<Volume> totals = overTiles(first, STAGE, execution, (index, part) -> {
            Observations one = first.tile(index, part);
            Observations two = same ? one : second.tile(index, part);
            LaggedSums sums = new LaggedSums(one.shape(), reach, same ? 1 : 2, TABLES, part);
            Volume pairs = sums.pairs(one.values(), two.values(), one.isComplete() && two.isComplete(), count);
            Volume transform = sums.transformOfPower(one, 1);
            return List.of(sums.correlate(transform, same ? transform : sums.transformOfPower(two, 1), count), pairs);
        });
        return new LagFunction(totals.get(0), totals.get(1), spacing);
    }

    /**
     * Matheron's estimator, half the mean squared difference, over the variance. It differs from 1 - correlation as the
     * pairs at a lag leave out an edge of the image, and it is far more exact at short lags (Marcotte 1996).
     */
    public static LagFunction variogram(Survey image, LagFunction correlation, Execution execution) {
        Shape reach = correlation.reach();
        LaggedSums sums =
                new LaggedSums(image.tileShape(), reach, 2, TABLES, execution.withProgress((stage, fraction) -> {}));
        Volume squares = overTiles(image, "Measuring the variogram", execution, (index, part) -> {
                    Observations tile = image.tile(index, part);
                    return List.of(
                            sums.correlate(sums.transformOfPower(tile, 2), sums.transformOfPower(tile, 0), (double)
                                    image.countInTiles()));
                })
                .get(0);
        Volume halfSquaredDifferences = sums.tabulate((x, y, z) -> x == 0 && y == 0 && z == 0
                ? 0
                : Math.max(
                        0,
                        (squares.at(reach.nx() + x, reach.ny() + y, reach.nz() + z)
                                                + squares.at(reach.nx() - x, reach.ny() - y, reach.nz() - z))
                                        / 2
                                - correlation.sums().at(reach.nx() + x, reach.ny() + y, reach.nz() + z)));
        return new LagFunction(halfSquaredDifferences, correlation.pairCounts(), correlation.spacing());
    }

    /** Adds up the tables that each tile gives. */
    private static List<Volume> overTiles(
            Survey image, String stage, Execution execution, BiFunction<Integer, Execution, List<Volume>> ofTile) {
        List<Volume> totals = List.of();
        for (int index = 0; index < image.tiles(); index++) {
            Execution part = execution.part(stage, index, image.tiles());
            part.report(stage, 0);
            List<Volume> tables = ofTile.apply(index, part);
            for (int table = 0; table < totals.size(); table++) {
                Volume earlier = totals.get(table);
                tables.get(table).forEachRow(execution, (row, plane, start) -> {
                    float[] source = earlier.plane(earlier.shape().planeOf(row));
                    for (int i = start; i < start + earlier.shape().nx(); i++) {
                        plane[i] += source[i];
                    }
                });
            }
            totals = tables;
        }
        return totals;
    }
}
