package org.fieldsmith.estimation;

import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.blocks.Region;

/** Applies a mask, whose non-zero pixels count. The mask of a single plane applies to every slice of a volume. */
final class Masks {
    private Masks() {}

    /** The values within the mask's bounding box, with NaN where it is 0 or NaN. */
    static Volume apply(Picture image, Picture mask, Execution execution) {
        Shape shape = image.grid().shape();
        Shape maskShape = mask.grid().shape();
        Volume flags = Boxes.read(mask, boxIn(mask, shape, Region.whole(shape)), execution);
        int[] min = {shape.nx(), shape.ny(), maskShape.nz() == 1 ? 0 : shape.nz()};
        int[] max = {-1, -1, maskShape.nz() == 1 ? shape.nz() - 1 : -1};
        flags.forEachRow(execution.withThreads(1), (row, plane, start) -> {
            for (int x = 0; x < shape.nx(); x++) {
                if (counts(plane[start + x])) {
                    include(min, max, 0, x);
                    include(min, max, 1, row % shape.ny());
                    include(min, max, 2, row / shape.ny());
                }
            }
        });
        if (max[0] < 0) {
            throw BadInputException.in(
                    "mask", mask.name() + " covers no pixel of the input. Select some, or make them non-zero.");
        }
        Shape cropped = Shape.of(axis -> max[axis] - min[axis] + 1);
        Memory.require(4.0 * (shape.points() + cropped.points()), "Masking " + image.name());
        Volume whole = Boxes.readAll(image, execution);
        Volume values = cropped.equals(shape) ? whole : Volume.zeros(cropped, execution);
        values.forEachRow(execution, (row, plane, start) -> {
            float[] source = whole.plane(min[2] + cropped.planeOf(row));
            float[] flagPlane = flags.plane(maskShape.nz() == 1 ? 0 : min[2] + cropped.planeOf(row));
            int flagStart = (min[1] + row % cropped.ny()) * shape.nx() + min[0];
            for (int x = 0; x < cropped.nx(); x++) {
                plane[start + x] = counts(flagPlane[flagStart + x]) ? source[flagStart + x] : Float.NaN;
            }
        });
        return values;
    }

    /** The values of a box, with NaN where the mask is 0 or NaN. */
    static Volume apply(Picture image, Picture mask, Region box, Execution execution) {
        Volume flags = Boxes.read(mask, boxIn(mask, image.grid().shape(), box), execution);
        Volume values = Boxes.read(image, box, execution);
        values.forEachRow(execution, (row, plane, start) -> {
            float[] flagPlane =
                    flags.plane(flags.shape().nz() == 1 ? 0 : box.shape().planeOf(row));
            for (int i = start; i < start + box.shape().nx(); i++) {
                plane[i] = counts(flagPlane[i]) ? plane[i] : Float.NaN;
            }
        });
        return values;
    }

    /** The part of the mask that applies to a box of the image. Refuses a mask of another size. */
    static Region boxIn(Picture mask, Shape image, Region box) {
        Shape shape = mask.grid().shape();
        if (shape.nx() != image.nx() || shape.ny() != image.ny() || (shape.nz() != 1 && shape.nz() != image.nz())) {
            throw BadInputException.in(
                    "mask",
                    mask.name() + " is " + shape + ", and the input is " + image
                            + ". Give a mask of the input's size, or of one of its slices.");
        }
        return shape.nz() > 1
                ? box
                : new Region(
                        box.x(),
                        box.y(),
                        0,
                        new Shape(box.shape().nx(), box.shape().ny(), 1));
    }

    private static boolean counts(float flag) {
        return flag > 0 || flag < 0;
    }

    private static void include(int[] min, int[] max, int axis, int position) {
        min[axis] = Math.min(min[axis], position);
        max[axis] = Math.max(max[axis], position);
    }
}
