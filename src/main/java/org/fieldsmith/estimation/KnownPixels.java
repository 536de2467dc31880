package org.fieldsmith.estimation;

import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/** What an image with gaps offers to estimate a model from. */
public final class KnownPixels {
    private KnownPixels() {}

    /** A channel's fitted polynomial, less its mean, at every pixel, the missing ones too. */
    public static Volume trend(Picture channel, Detrend detrend, Execution execution) {
        Volume values = channel.toVolume(execution);
        Volume trend = Volume.zeros(values.shape(), execution);
        Region whole = Region.whole(values.shape());
        Trend fitted = new Trend(values.shape());
        fitted.add(whole, values, execution);
        fitted.subtractFrom(whole, trend, detrend.degree(), execution);
        trend.replaceAll(execution, value -> -value);
        return trend;
    }

    /**
     * The image itself; or its fullest section, if along some axis no two neighbours are known, as with measured slices in an
     * empty stack. Nothing can be measured along that axis.
     */
    public static Picture measurable(Picture image, Consumer<String> warnings, Execution execution) {
        Volume values = image.channel(0).toVolume(execution);
        Shape shape = values.shape();
        for (int axis = image.grid().rank() - 1; axis >= 0 && shape.dimensions() > 1; axis--) {
            OptionalInt fullest = shape.size(axis) > 1 ? fullestIfApart(values, axis) : OptionalInt.empty();
            if (fullest.isPresent()) {
                int across = axis;
                if (axis < image.grid().rank() - 1) {
                    warnings.accept(
                            "No two known pixels are neighbours along " + Shape.AXES.get(axis)
                                    + ", so the model comes from one section, "
                                    + "which is taken as if it spanned the first axes. If the texture has a direction, give a model.");
                }
                Spacing spacing = image.spacing();
                return Picture.ofChannels(IntStream.range(0, image.channels())
                                .mapToObj(channel ->
                                        Views.hyperSlice(image.channel(channel).pixels(), across, fullest.getAsInt()))
                                .toList())
                        .withSpacing(new Spacing(
                                spacing.along(axis == 0 ? 1 : 0),
                                spacing.along(axis == 2 ? 1 : 2),
                                spacing.along(axis),
                                spacing.unit()))
                        .withName(image.name());
            }
        }
        return image;
    }

    private static OptionalInt fullestIfApart(Volume values, int axis) {
        Shape shape = values.shape();
        long[] counts = new long[shape.size(axis)];
        for (int row = 0; row < shape.rows(); row++) {
            float[] plane = values.plane(shape.planeOf(row));
            for (int x = 0, y = row % shape.ny(), z = shape.planeOf(row), start = shape.startOf(row);
                    x < shape.nx();
                    x++) {
                int position = axis == 0 ? x : axis == 1 ? y : z;
                if (!Float.isNaN(plane[start + x])) {
                    counts[position]++;
                    if (position > 0
                            && !Float.isNaN(
                                    values.at(axis == 0 ? x - 1 : x, axis == 1 ? y - 1 : y, axis == 2 ? z - 1 : z))) {
                        return OptionalInt.empty();
                    }
                }
            }
        }
        return OptionalInt.of(IntStream.range(0, counts.length)
                .boxed()
                .max(Comparator.comparingLong(i -> counts[i]))
                .orElseThrow());
    }
}
