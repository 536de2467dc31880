package org.fieldsmith.estimation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.Internal;

/** The lines of pixels along which curves are taken. The diagonals lie in a slice, and rise or fall as seen on screen. */
@Api
public enum Direction {
    X(1, 0, 0),
    Y(0, 1, 0),
    Z(0, 0, 1),
    RISING(1, -1, 0),
    FALLING(1, 1, 0);

    private final int x;
    private final int y;
    private final int z;

    Direction(int x, int y, int z) {
        this.x = x;
        this.y = y;
        this.z = z;
    }

    /** Those that an image of the shape has. */
    @Internal
    public static List<Direction> within(Shape shape) {
        return Arrays.stream(values())
                .filter(direction ->
                        IntStream.range(0, 3).allMatch(axis -> direction.step(axis) == 0 || shape.size(axis) > 1))
                .toList();
    }

    /** The name in tables and reports. */
    @Internal
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The step to the next pixel, along axis 0, 1 or 2. */
    @Internal
    public int step(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    /** The length of that step. */
    @Internal
    public double length(Spacing spacing) {
        return Math.hypot(Math.hypot(x * spacing.x(), y * spacing.y()), z * spacing.z());
    }
}
