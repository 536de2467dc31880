package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** Reads boxes of an image of one channel, which may be far larger than memory. */
final class Boxes {
    private Boxes() {}

    /** Whether its pixels lie in arrays already. Only such an image can have an opacity. */
    static boolean isInMemory(Picture picture) {
        return Raster.behind(picture.frame(0).channel(0).pixels()).isPresent();
    }

    static Volume readAll(Picture picture, Execution execution) {
        return read(picture, Region.whole(picture.grid().shape()), execution);
    }

    /** A copy as floats, with NaN for each pixel that is missing. */
    static Volume read(Picture picture, Region box, Execution execution) {
        RandomAccessibleInterval<? extends RealType<?>> pixels = picture.pixels();
        if (pixels instanceof ChunkedImage chunked) {
            Memory.require(4.0 * box.shape().points(), "Reading " + picture.name());
            return chunked.read(box, execution);
        }
        if (box.shape().equals(picture.grid().shape())) {
            return picture.toVolume(execution);
        }
        int rank = pixels.numDimensions();
        return Picture.of(Views.offsetInterval(
                        pixels,
                        IntStream.range(0, rank)
                                .mapToLong(axis -> pixels.min(axis) + box.start(axis))
                                .toArray(),
                        IntStream.range(0, rank).mapToLong(box.shape()::size).toArray()))
                .withName(picture.name())
                .toVolume(execution);
    }

    /** Boxes that cover the image once, and cut no chunk. Each has at most that many pixels, unless a chunk has more. */
    static List<Region> cover(Picture picture, long pixels) {
        Region placement = picture.pixels() instanceof ChunkedImage chunked
                ? chunked.placement()
                : Region.whole(picture.grid().shape());
        Shape box = picture.pixels() instanceof ChunkedImage chunked ? chunked.chunk() : new Shape(1, 1, 1);
        // The shortest side grows first, but never beyond the image.
        for (int shortest; 2 * box.points() <= pixels && (shortest = shortestToGrow(box, placement)) >= 0; ) {
            Shape smaller = box;
            int doubled = shortest;
            box = Shape.of(axis -> (axis == doubled ? 2 : 1) * smaller.size(axis));
        }
        Shape cell = box;
        return placement
                .cells(cell)
                .points()
                .map(position -> position.pixels(cell).intersect(placement).moved(axis -> -placement.start(axis)))
                .toList();
    }

    /** A box of every channel, in memory and in the image's own type. */
    static Picture copy(Picture picture, Region box, Execution execution) {
        int[] size =
                IntStream.range(0, picture.grid().rank()).map(box.shape()::size).toArray();
        return Picture.ofChannels(IntStream.range(0, picture.channels())
                        .mapToObj(
                                channel -> toImg(read(picture.channel(channel), box, execution), picture.type(), size))
                        .toList())
                .withSpacing(picture.spacing())
                .withName(picture.name())
                .withAppearance(picture.appearance());
    }

    /** An image of floats shares the volume's arrays. */
    static Img<? extends RealType<?>> toImg(Volume values, PixelType type, int... size) {
        Shape shape = values.shape();
        List<Object> planes = new ArrayList<>();
        for (int z = 0; z < shape.nz(); z++) {
            planes.add(type == PixelType.FLOAT32 ? values.plane(z) : type.newPlane(shape.planeSize()));
            type.write(values.plane(z), 0, planes.get(z), 0, shape.planeSize());
        }
        return new Raster(type, planes).toImg(size);
    }

    private static int shortestToGrow(Shape box, Region placement) {
        return IntStream.range(0, 3)
                .filter(axis -> placement.cells(box).shape().size(axis) > 1)
                .boxed()
                .min(Comparator.comparingInt(box::size))
                .orElse(-1);
    }
}
