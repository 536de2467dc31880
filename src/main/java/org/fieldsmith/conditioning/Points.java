package org.fieldsmith.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Internal;

/** Measurements at scattered places in one, two or three dimensions. Immutable. */
@Api
public final class Points {
    /** A position has three coordinates, of which those beyond the rank are 0. The row is what messages call the point by. */
    public record Point(double x, double y, double z, double value, double error, long row) {
        public double along(int axis) {
            return axis == 0 ? x : axis == 1 ? y : z;
        }
    }

    private final List<Point> all;
    private final int rank;
    private final String source;
    private final String rowNoun;

    @Internal
    public Points(List<Point> all, int rank, String source, String rowNoun) {
        this.all = List.copyOf(all);
        this.rank = rank;
        this.source = source;
        this.rowNoun = rowNoun;
        if (all.isEmpty()) {
            throw BadInputException.in(
                    "points", source + " has no point with all its coordinates and a value. Give at least one.");
        }
        for (Point point : all) {
            if (!Double.isFinite(point.x + point.y + point.z) || !Float.isFinite((float) point.value)) {
                throw BadInputException.in(
                        "points",
                        name(point) + " has a number that is not finite in float32. Correct it, or remove it.");
            }
            if (!(point.error >= 0 && Double.isFinite(point.error))) {
                throw BadInputException.in(
                        "error",
                        name(point) + " has an error of " + Decimals.exact(point.error)
                                + ". Give a standard deviation of 0 or more.");
            }
        }
    }

    /** From the values, and an array of coordinates for each axis: x, then y, then z. Messages count them as rows from 1. */
    public static Points of(double[] values, double[]... axes) {
        if (axes.length < 1 || axes.length > 3 || Arrays.stream(axes).anyMatch(axis -> axis.length != values.length)) {
            throw BadInputException.in(
                    "points", "Give one to three arrays of coordinates, each as long as the values.");
        }
        return new Points(
                IntStream.range(0, values.length)
                        .mapToObj(i -> new Point(
                                axes[0][i],
                                axes.length > 1 ? axes[1][i] : 0,
                                axes.length > 2 ? axes[2][i] : 0,
                                values[i],
                                0,
                                i + 1L))
                        .toList(),
                axes.length,
                "the points",
                "row");
    }

    /** With the standard deviation of the measurement's error, in the values' unit: one for all, or one for each point. */
    public Points withErrors(double... errors) {
        if (errors.length != 1 && errors.length != size()) {
            throw BadInputException.in(
                    "error", errors.length + " errors do not suit " + size() + " points. Give one, or one for each.");
        }
        return with(IntStream.range(0, size()).mapToObj(i -> {
            Point point = all.get(i);
            return new Point(point.x, point.y, point.z, point.value, errors[i % errors.length], point.row);
        }));
    }

    /** With the sign of y changed. In images y grows downwards, and on maps upwards. */
    public Points mirrored() {
        return with(all.stream()
                .map(point -> new Point(point.x, 0 - point.y, point.z, point.value, point.error, point.row)));
    }

    public int size() {
        return all.size();
    }

    /** The number of coordinates. */
    @Internal
    public int rank() {
        return rank;
    }

    @Internal
    public List<Point> all() {
        return all;
    }

    @Internal
    public DoubleSummaryStatistics range(int axis) {
        return all.stream().mapToDouble(point -> point.along(axis)).summaryStatistics();
    }

    @Internal
    public double extent(int axis) {
        DoubleSummaryStatistics range = range(axis);
        return range.getMax() - range.getMin();
    }

    /** Without the repeats of a point that has no error. Two such at one place with different values are refused. */
    @Internal
    public Points distinct() {
        Map<List<Double>, Point> seen = new HashMap<>();
        List<Point> kept = new ArrayList<>();
        for (Point point : all) {
            Point earlier =
                    point.error > 0 ? null : seen.putIfAbsent(List.of(point.x + 0, point.y + 0, point.z + 0), point);
            if (earlier == null) {
                kept.add(point);
            } else if (earlier.value != point.value) {
                throw BadInputException.in(
                        "points",
                        name(earlier, point) + " are at the same place, with the conflicting values "
                                + Decimals.exact(earlier.value) + " and " + Decimals.exact(point.value)
                                + ". Remove one duplicate, or give a measurement error.");
            }
        }
        return with(kept.stream());
    }

    /** Such as: Line 7 of "meuse.csv". */
    @Internal
    public String name(Point... some) {
        return Character.toUpperCase(rowNoun.charAt(0)) + rowNoun.substring(1) + (some.length > 1 ? "s " : " ")
                + Arrays.stream(some).map(point -> Long.toString(point.row)).collect(Collectors.joining(" and "))
                + " of " + source;
    }

    /** The complaint about a value that a law never takes. */
    @Internal
    public BadInputException outside(Point point, String support) {
        return BadInputException.in(
                "points",
                name(point) + " has the value " + Decimals.exact(point.value)
                        + ", outside the marginal's support: it takes " + support
                        + ". Correct the value, or choose another marginal.");
    }

    private Points with(Stream<Point> others) {
        return new Points(others.toList(), rank, source, rowNoun);
    }
}
