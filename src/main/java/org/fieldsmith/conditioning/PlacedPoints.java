package org.fieldsmith.conditioning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;

/** Points at their pixels, and the box that holds the grid and the points outside it that count. */
final class PlacedPoints {
    /** A point and its pixel, which may lie outside the grid. */
    record Placed(Points.Point point, Shape pixel) {}

    /** The box may always have this many pixels, or this many times the grid's. */
    private static final double SMALL = 1 << 22;

    private static final double GROWTH = 3;

    private final Placement placement;
    private final Shape shape;
    private final List<Placed> kept = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Box box;

    PlacedPoints(Points points, Placement placement, FieldModel model, Kriging kriging) {
        this.placement = placement;
        shape = placement.grid().shape();
        if (points.rank() != placement.grid().rank()) {
            throw BadInputException.in(
                    "size",
                    "The grid " + shape + " has " + placement.grid().rank() + " axes, and the points have "
                            + points.rank() + " coordinates. Give a size and columns that agree.");
        }
        List<Placed> all = points.distinct().all().stream()
                .map(point -> new Placed(point, Shape.of(axis -> pixel(point, axis))))
                .toList();
        double[] reach = IntStream.range(0, 3)
                .mapToDouble(axis -> Math.min(1 << 28, Box.reach(model, placement.grid(), axis, 1e-3)))
                .toArray();
        List<Placed> near = nearby(all, reach, 1);
        // Far points tell ordinary kriging the mean. Otherwise they act only through nearer ones.
        List<Placed> chosen = near.isEmpty() ? near : kriging == Kriging.ORDINARY ? all : nearby(all, reach, 2);
        for (double share = 1;
                around(chosen).size().points() > Math.max(SMALL, GROWTH * shape.points());
                share *= 0.7) {
            chosen = nearby(all, reach, share);
        }
        if (chosen.isEmpty()) {
            throw BadInputException.in(
                    "origin",
                    "No point lies in the grid or near it: the first is at pixel "
                            + IntStream.range(0, points.rank())
                                    .mapToObj(axis ->
                                            Integer.toString(all.get(0).pixel().size(axis)))
                                    .collect(Collectors.joining(","))
                            + " of " + shape
                            + ". Check the origin, the spacing and the direction of y, or leave out the size and the origin.");
        }
        if (chosen.size() < all.size()) {
            warnings.add("Points that lie too far outside the grid are left out: " + (all.size() - chosen.size())
                    + " of " + all.size() + "."
                    + (chosen.size() < near.size()
                            ? " Of those, " + (near.size() - chosen.size())
                                    + " are within the correlation's reach: a larger grid would let them count."
                            : ""));
        }
        box = around(chosen);
        keepOneInEachPixel(points, chosen);
    }

    List<Placed> all() {
        return kept;
    }

    Box box() {
        return box;
    }

    List<String> warnings() {
        return warnings;
    }

    boolean isInside(Placed placed) {
        return IntStream.range(0, 3).allMatch(axis -> excess(placed, axis) == 0);
    }

    private int pixel(Points.Point point, int axis) {
        long nearest = axis < placement.grid().rank() ? Math.round(placement.position(point, axis)) : 0;
        return placement.grid().isPeriodic()
                ? Math.floorMod(nearest, shape.size(axis))
                : (int) Math.max(-(1 << 29), Math.min(1 << 29, nearest));
    }

    private int excess(Placed placed, int axis) {
        int pixel = placed.pixel().size(axis);
        return Math.max(0, Math.max(-pixel, pixel - shape.size(axis) + 1));
    }

    private List<Placed> nearby(List<Placed> all, double[] reach, double share) {
        return all.stream()
                .filter(placed -> IntStream.range(0, 3).allMatch(axis -> excess(placed, axis) <= share * reach[axis]))
                .toList();
    }

    private Box around(List<Placed> some) {
        return Box.spanning(
                axis -> some.stream()
                        .mapToInt(placed -> placed.pixel().size(axis))
                        .reduce(0, Math::min),
                axis -> some.stream()
                        .mapToInt(placed -> placed.pixel().size(axis))
                        .reduce(shape.size(axis) - 1, Math::max));
    }

    /** A pixel can hold one exact value. Measurements with errors can all count. */
    private void keepOneInEachPixel(Points points, List<Placed> chosen) {
        Map<Shape, Placed> exact = new LinkedHashMap<>();
        List<String> rivals = new ArrayList<>();
        for (Placed placed : chosen) {
            if (placed.point().error() > 0) {
                kept.add(placed);
                continue;
            }
            exact.merge(placed.pixel(), placed, (earlier, later) -> {
                if (earlier.point().value() != later.point().value()) {
                    rivals.add(points.name(earlier.point(), later.point()));
                }
                return offCentre(later.point()) < offCentre(earlier.point()) ? later : earlier;
            });
        }
        kept.addAll(exact.values());
        if (!rivals.isEmpty()) {
            warnings.add(
                    rivals.get(0) + " have different values in one pixel"
                            + (rivals.size() > 1 ? ", and so have " + (rivals.size() - 1) + " more pairs" : "")
                            + ". The point nearest the pixel's centre is kept; smaller pixels or a measurement error would let all count.");
        }
    }

    private double offCentre(Points.Point point) {
        return IntStream.range(0, placement.grid().rank())
                .mapToDouble(axis -> Math.pow(
                        Math.IEEEremainder(placement.position(point, axis), 1)
                                * placement.grid().spacing().along(axis),
                        2))
                .sum();
    }
}
