package org.fieldsmith.conditioning;

import java.util.BitSet;
import java.util.stream.Stream;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;

/** The known pixels that matter to the gaps: those within the correlation's reach of one, as the nearer screen the farther. */
final class Surroundings {
    private static final double REACH_TOLERANCE = 0.03;

    /** While the band holds more pixels than this it is halved, but never to under the least width. */
    private static final int ENOUGH = 60_000;

    private static final int LEAST_WIDTH = 4;

    /** Gaps that are strewn all over a large image are small, and get half of that. */
    private static final int STREWN = 500_000;

    private final Volume values;
    private final Box box;

    /** Of the box's pixels, x fastest. */
    private final BitSet band;

    Surroundings(Gaps gaps, FieldModel model) {
        values = gaps.channels().get(0);
        Shape shape = values.shape();
        Box holes = Box.around(values, Double::isNaN);
        boolean few = shape.points() - gaps.count() <= KrigingSystem.MOST_EXACT;
        Shape width = Shape.of(axis -> (int) Math.min(
                shape.size(axis),
                few ? Integer.MAX_VALUE : Math.max(LEAST_WIDTH, Box.reach(model, gaps.grid(), axis, REACH_TOLERANCE))));
        BitSet found = near(padded(holes, width), width);
        while (found.cardinality() > ENOUGH && width.longestSide() > leastWidth(found)) {
            Shape wider = width;
            int least = leastWidth(found);
            width = Shape.of(axis -> Math.max(Math.min(least, wider.size(axis)), wider.size(axis) / 2));
            found = near(padded(holes, width), width);
        }
        box = padded(holes, width);
        band = found;
    }

    /** It holds the gaps and the band around them. */
    Box box() {
        return box;
    }

    int count() {
        return band.cardinality();
    }

    /** Positions in the box. */
    Stream<Shape> pixels() {
        Shape size = box.size();
        return band.stream().mapToObj(i -> new Shape(i % size.nx(), i / size.nx() % size.ny(), i / size.planeSize()));
    }

    private Box padded(Box holes, Shape width) {
        return Box.spanning(axis -> Math.max(0, holes.first(axis) - width.size(axis)), axis ->
                (int) Math.min(values.shape().size(axis) - 1, (long) holes.last(axis) + width.size(axis)));
    }

    private BitSet near(Box around, Shape width) {
        Shape size = around.size();
        if (size.points() > Shape.LONGEST_ARRAY) {
            throw BadInputException.in(
                    "input",
                    "The gaps span " + size
                            + " pixels, too many for memory to index. Fill the image in parts of under 2^31.");
        }
        int total = (int) size.points();
        BitSet missing = new BitSet(total);
        for (int row = 0; row < size.rows(); row++) {
            float[] plane = values.plane(around.first(2) + size.planeOf(row));
            int start = (around.first(1) + row % size.ny()) * values.shape().nx() + around.first(0);
            for (int x = 0; x < size.nx(); x++) {
                missing.set(row * size.nx() + x, Float.isNaN(plane[start + x]));
            }
        }
        BitSet reached = missing;
        for (int axis = 0, stride = 1; axis < 3; stride *= size.size(axis++)) {
            reached =
                    size.size(axis) == 1 ? reached : dilated(reached, total, stride, size.size(axis), width.size(axis));
        }
        reached.andNot(missing);
        return reached;
    }

    /** Each set pixel sets those within the width along one axis, from where the last left off. */
    private static BitSet dilated(BitSet set, int total, int stride, int length, int width) {
        BitSet result = new BitSet(total);
        for (int line = 0; line < total / length; line++) {
            int start = line / stride * stride * length + line % stride;
            for (int i = 0, next = 0; i < length; i++) {
                if (set.get(start + i * stride)) {
                    for (next = Math.max(next, i - width); next < length && next - i <= width; next++) {
                        result.set(start + next * stride);
                    }
                }
            }
        }
        return result;
    }

    private static int leastWidth(BitSet band) {
        return band.cardinality() > STREWN ? LEAST_WIDTH / 2 : LEAST_WIDTH;
    }
}
