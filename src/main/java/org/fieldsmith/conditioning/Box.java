package org.fieldsmith.conditioning;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.correlation.Dependence;
import org.fieldsmith.correlation.DependenceMatrix;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;

/** A block of pixels within a grid, or around it: its corner may be negative. */
record Box(Shape corner, Shape size) {
    /** From the first and the last pixel along each axis. */
    static Box spanning(IntUnaryOperator first, IntUnaryOperator last) {
        return new Box(Shape.of(first), Shape.of(axis -> last.applyAsInt(axis) - first.applyAsInt(axis) + 1));
    }

    /** The least box that holds the chosen pixels, of which there must be one. */
    static Box around(Volume values, DoublePredicate chosen) {
        Shape shape = values.shape();
        IntSummaryStatistics[] ranges =
                Stream.generate(IntSummaryStatistics::new).limit(3).toArray(IntSummaryStatistics[]::new);
        for (int row = 0; row < shape.rows(); row++) {
            int y = row % shape.ny();
            int z = shape.planeOf(row);
            float[] plane = values.plane(z);
            for (int x = 0; x < shape.nx(); x++) {
                if (chosen.test(plane[y * shape.nx() + x])) {
                    ranges[0].accept(x);
                    ranges[1].accept(y);
                    ranges[2].accept(z);
                }
            }
        }
        return spanning(axis -> ranges[axis].getMin(), axis -> ranges[axis].getMax());
    }

    int first(int axis) {
        return corner.size(axis);
    }

    int last(int axis) {
        return corner.size(axis) + size.size(axis) - 1;
    }

    /** A grid like the given one, of this box's size. */
    Grid grid(Grid like) {
        return Grid.of(IntStream.range(0, like.rank()).map(size::size).toArray())
                .withSpacing(like.spacing())
                .withPeriodic(like.isPeriodic());
    }

    /** The pixels along the axis within which the model's correlations exceed the tolerance. A spectrum does not tell. */
    static double reach(FieldModel model, Grid grid, int axis, double tolerance) {
        List<Dependence> own =
                model.target() instanceof DependenceMatrix matrix ? matrix.own() : List.of(model.target());
        return own.stream()
                .mapToDouble(each -> each instanceof Correlation correlation
                        ? Math.ceil(correlation.reach(axis, tolerance)
                                / grid.spacing().along(axis))
                        : Double.POSITIVE_INFINITY)
                .max()
                .orElseThrow();
    }
}
