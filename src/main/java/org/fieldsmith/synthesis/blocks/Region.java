package org.fieldsmith.synthesis.blocks;

import java.util.function.IntToLongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fieldsmith.grid.Shape;

/** A box of pixels, by its first pixel and its shape. */
public record Region(long x, long y, long z, Shape shape) {
    /** Hears of a run of pixels: its plane and its start there, and its start in a cell that lies in one array, x fastest. */
    @FunctionalInterface
    public interface SharedRow {
        void visit(int z, int inPlane, int inCell, int length);
    }

    public static Region at(IntToLongFunction start, Shape shape) {
        return new Region(start.applyAsLong(0), start.applyAsLong(1), start.applyAsLong(2), shape);
    }

    public static Region whole(Shape shape) {
        return new Region(0, 0, 0, shape);
    }

    public long start(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** One past the last pixel. */
    public long end(int axis) {
        return start(axis) + shape.size(axis);
    }

    /** What this has in common with another, which it must touch. */
    public Region intersect(Region other) {
        IntToLongFunction start = axis -> Math.max(start(axis), other.start(axis));
        return at(start, Shape.of(axis -> (int) (Math.min(end(axis), other.end(axis)) - start.applyAsLong(axis))));
    }

    public Region moved(IntToLongFunction by) {
        return at(axis -> start(axis) + by.applyAsLong(axis), shape);
    }

    /** The positions of the cells that this touches, in a lattice of such cells that has a corner at 0. */
    public Region cells(Shape cell) {
        IntToLongFunction first = axis -> Math.floorDiv(start(axis), cell.size(axis));
        return at(first, Shape.of(axis ->
                (int) (Math.floorDiv(end(axis) - 1, cell.size(axis)) - first.applyAsLong(axis) + 1)));
    }

    /** The pixels of the cells at these positions. */
    public Region pixels(Shape cell) {
        return at(axis -> start(axis) * cell.size(axis), Shape.of(axis -> shape.size(axis) * cell.size(axis)));
    }

    /** One of its points, numbered with x fastest. */
    public Region point(long index) {
        long row = index / shape.nx();
        return new Region(x + index % shape.nx(), y + row % shape.ny(), z + row / shape.ny(), new Shape(1, 1, 1));
    }

    public Stream<Region> points() {
        return LongStream.range(0, shape.points()).mapToObj(this::point);
    }

    /** Visits the rows that this has in common with a cell, which it must touch. */
    public void forEachRowIn(Region cell, SharedRow visitor) {
        Region shared = intersect(cell);
        for (long plane = shared.z; plane < shared.end(2); plane++) {
            for (long row = shared.y; row < shared.end(1); row++) {
                visitor.visit(
                        (int) (plane - z),
                        (int) ((row - y) * shape.nx() + shared.x - x),
                        (int) (((plane - cell.z) * cell.shape.ny() + row - cell.y) * cell.shape.nx()
                                + shared.x
                                - cell.x),
                        shared.shape.nx());
            }
        }
    }
}
