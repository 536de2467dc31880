package org.fieldsmith.command;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.conditioning.Placement;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;

/** Where the grid lies among points, from the options. */
final class Placements {
    /** The most pixels along a side that is chosen, for one, two and three dimensions. */
    private static final int[] SIDES = {2048, 400, 128};

    /** A layer that would get few slices gets up to this many. */
    private static final int LAYERS = 40;

    private static final Pattern SEPARATOR = Pattern.compile("\\s*[,xX]\\s*");

    private Placements() {}

    /** With its first pixel at the origin, or else at 0. */
    static Placement of(Grid grid, @Nullable String origin, boolean yUp, Points points) {
        double[] first = origin == null
                ? new double[] {
                    0, yUp ? (grid.shape().ny() - 1) * grid.spacing().y() : 0, 0
                }
                : coordinates("origin", origin, points.rank());
        return new Placement(grid, first[0], first[1], first[2], yUp);
    }

    /** A grid that reaches to the last point. Without an origin it starts at the first, on a multiple of the spacing. */
    static Placement around(Points points, Spacing spacing, @Nullable String origin, boolean yUp) {
        IntToDoubleFunction end = axis -> axis == 1 && yUp
                ? points.range(axis).getMin()
                : points.range(axis).getMax();
        double[] first = origin != null
                ? coordinates("origin", origin, points.rank())
                : IntStream.range(0, 3)
                        .mapToDouble(axis -> spacing.along(axis)
                                * Math.round((axis == 1 && yUp
                                                ? points.range(axis).getMax()
                                                : points.range(axis).getMin())
                                        / spacing.along(axis)))
                        .toArray();
        String size = IntStream.range(0, points.rank())
                .mapToObj(axis -> Decimals.exact(1
                        + Math.max(
                                0,
                                Math.floor(0.5
                                        + (axis == 1 && yUp ? -1 : 1)
                                                * (end.applyAsDouble(axis) - first[axis])
                                                / spacing.along(axis)))))
                .collect(Collectors.joining("x"));
        return new Placement(Grids.size(size).withSpacing(spacing), first[0], first[1], first[2], yUp);
    }

    /** For each axis, a spacing that covers the points with a moderate grid. All are equal, except in a thin layer. */
    static double[] steps(Points points) {
        double longest = IntStream.range(0, 3).mapToDouble(points::extent).max().orElseThrow();
        double step = step(points, longest / SIDES[points.rank() - 1], 0, 1, 2);
        double thickness = points.extent(2);
        return IntStream.range(0, points.rank())
                .mapToDouble(
                        axis -> axis == 2 && thickness > 0 ? Math.min(step, step(points, thickness / LAYERS, 2)) : step)
                .toArray();
    }

    /** The first of 1, 2, 5, 10... from the least. Whole coordinates on those axes keep whole pixels. */
    private static double step(Points points, double least, int... axes) {
        boolean whole = points.all().stream()
                .allMatch(point -> Arrays.stream(axes).allMatch(axis -> point.along(axis) % 1 == 0));
        if (least == 0 || (whole && least < 1)) {
            return 1;
        }
        int power = (int) Math.floor(Math.log10(least));
        return IntStream.of(1, 2, 5, 10)
                .mapToDouble(digit -> Double.parseDouble(digit + "e" + power))
                .filter(step -> step >= least)
                .findFirst()
                .orElse(least);
    }

    /** Three numbers, from as many as the rank. */
    static double[] coordinates(String option, String text, int rank) {
        double[] numbers = Grids.numbers(text, SEPARATOR);
        if (numbers.length != rank) {
            throw BadInputException.in(
                    option,
                    Words.quote(text) + " is not a position on " + rank + (rank > 1 ? " axes" : " axis")
                            + ". Give a number for each, as in "
                            + String.join(",", List.of("10", "25", "0").subList(0, rank)) + ".");
        }
        return Arrays.copyOf(numbers, 3);
    }
}
