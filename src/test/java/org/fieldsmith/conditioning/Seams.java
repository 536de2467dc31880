package org.fieldsmith.conditioning;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;

/** Mean absolute steps in a filled image: from a known pixel to a filled one, between filled ones, between known ones that touch a gap, and between all known ones. */
public record Seams(double across, double inside, double rim, double usual) {
    public static Seams of(Gaps gaps, Picture filled) {
        return of(gaps, List.of(filled));
    }

    /** Over so many realisations. */
    public static Seams of(Gaps gaps, FillPlan plan, int count) {
        return of(
                gaps,
                IntStream.range(0, count)
                        .mapToObj(index -> plan.sample(1, index))
                        .toList());
    }

    static Seams of(Gaps gaps, List<Picture> fillings) {
        Volume known = gaps.channels().get(0);
        Shape shape = known.shape();
        List<Volume> channels = fillings.stream()
                .flatMap(filled -> IntStream.range(0, filled.channels()).mapToObj(filled::channel))
                .map(channel -> channel.toVolume(Execution.allCores()))
                .toList();
        // By how many of the two pixels are gaps, and last the rim.
        DoubleSummaryStatistics[] steps =
                Stream.generate(DoubleSummaryStatistics::new).limit(4).toArray(DoubleSummaryStatistics[]::new);
        for (int i = 0; i < 3 * shape.points(); i++) {
            int axis = i % 3;
            Shape from = new Shape(i / 3 % shape.nx(), i / 3 / shape.nx() % shape.ny(), i / 3 / shape.planeSize());
            Shape to = Shape.of(each -> from.size(each) + (each == axis ? 1 : 0));
            if (to.size(axis) < shape.size(axis)) {
                int missing = (Float.isNaN(at(known, from)) ? 1 : 0) + (Float.isNaN(at(known, to)) ? 1 : 0);
                boolean rim = missing == 0 && touchesGap(known, from) && touchesGap(known, to);
                for (Volume values : channels) {
                    double step = Math.abs(at(values, from) - at(values, to));
                    steps[missing].accept(step);
                    if (rim) {
                        steps[3].accept(step);
                    }
                }
            }
        }
        return new Seams(steps[1].getAverage(), steps[2].getAverage(), steps[3].getAverage(), steps[0].getAverage());
    }

    /** The least mean step across the edge that any filling of a grey image has: each pixel at the median of its known neighbours. */
    public static double leastAcross(Gaps gaps) {
        Volume known = gaps.channels().get(0);
        int nx = known.shape().nx();
        DoubleSummaryStatistics steps = new DoubleSummaryStatistics();
        for (int i = 0; i < known.shape().planeSize(); i++) {
            if (Float.isNaN(known.plane(0)[i])) {
                double[] near = IntStream.of(i % nx > 0 ? i - 1 : -1, i % nx < nx - 1 ? i + 1 : -1, i - nx, i + nx)
                        .filter(j -> j >= 0 && j < known.shape().planeSize())
                        .mapToDouble(j -> known.plane(0)[j])
                        .filter(Double::isFinite)
                        .sorted()
                        .toArray();
                Arrays.stream(near).forEach(value -> steps.accept(Math.abs(value - near[near.length / 2])));
            }
        }
        return steps.getAverage();
    }

    /** The image with a square or cubic hole in its middle. */
    public static Gaps hole(Picture image, int side) {
        Img<UnsignedByteType> mask =
                ArrayImgs.unsignedBytes(image.channel(0).pixels().dimensionsAsLongArray());
        long[] margins = Arrays.stream(mask.dimensionsAsLongArray())
                .map(size -> (side - size) / 2)
                .toArray();
        Views.interval(mask, Intervals.expand(mask, margins)).forEach(UnsignedByteType::setOne);
        return Gaps.of(image).missingInside(Picture.of(mask));
    }

    /** A 2-D image with a square hole in the middle of each tile. */
    public static Gaps holes(Picture image, int side, int tile) {
        Shape shape = image.grid().shape();
        IntPredicate within = position -> Math.floorMod(position - (tile - side) / 2, tile) < side;
        byte[] mask = new byte[shape.planeSize()];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = (byte) (within.test(i % shape.nx()) && within.test(i / shape.nx()) ? 1 : 0);
        }
        return Gaps.of(image).missingInside(Picture.of(ArrayImgs.unsignedBytes(mask, shape.nx(), shape.ny())));
    }

    private static float at(Volume values, Shape pixel) {
        return values.at(pixel.nx(), pixel.ny(), pixel.nz());
    }

    private static boolean touchesGap(Volume known, Shape pixel) {
        boolean touches = false;
        for (int i = 0; i < (known.shape().nz() > 1 ? 27 : 9); i++) {
            touches |=
                    Float.isNaN(known.at(pixel.nx() + i % 3 - 1, pixel.ny() + i / 3 % 3 - 1, pixel.nz() + i / 9 - 1));
        }
        return touches;
    }
}
