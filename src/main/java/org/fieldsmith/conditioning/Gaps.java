package org.fieldsmith.conditioning;

import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.jspecify.annotations.Nullable;

/** An image of one frame, and which of its pixels are to be filled: at first those that are NaN, infinite or transparent. Immutable. */
@Api
public final class Gaps {
    private final Picture image;
    private final Grid grid;

    /** NaN in every channel where a pixel is missing. */
    private final List<Volume> channels;

    private final Execution execution;

    private final @Nullable Gaps smaller;

    private Gaps(Picture image, Grid grid, List<Volume> channels, @Nullable Gaps smaller, Execution execution) {
        this.smaller = smaller;
        this.image = image;
        this.grid = grid;
        this.channels = channels;
        this.execution = execution;
    }

    public static Gaps of(Picture image) {
        return of(image, Execution.allCores());
    }

    public static Gaps of(Picture image, Execution execution) {
        Memory.require(4.0 * image.grid().shape().points() * image.channels(), "Filling " + image.name());
        List<Volume> channels = IntStream.range(0, image.channels())
                .mapToObj(channel -> image.channel(channel).toVolume(execution))
                .toList();
        for (Volume channel : channels) {
            blank(channels, channel, value -> !Double.isFinite(value), execution);
        }
        return new Gaps(image, image.grid(), channels, null, execution);
    }

    /** Also the pixels where the mask is not 0. It has the image's size, or that of one slice. */
    public Gaps missingInside(Picture mask) {
        return masked(mask, true);
    }

    /** Also the pixels where the mask is 0, so that it marks those that count. */
    public Gaps missingOutside(Picture mask) {
        return masked(mask, false);
    }

    private Gaps masked(Picture mask, boolean inside) {
        Shape shape = grid.shape();
        Shape given = mask.grid().shape();
        if (given.nx() != shape.nx() || given.ny() != shape.ny() || (given.nz() != 1 && given.nz() != shape.nz())) {
            throw BadInputException.in(
                    "mask",
                    "The mask " + mask.name() + " has " + given + " pixels, and the input " + shape
                            + ". Give one of the input's size, or of one slice.");
        }
        List<Volume> copies = placedIn(grid, 0, 0, 0).channels;
        blank(
                copies,
                BadInputException.blaming("mask", () -> mask.toVolume(execution)),
                flag -> (Math.abs(flag) > 0) == inside,
                execution);
        return new Gaps(image, grid, copies, null, execution);
    }

    /** The image within a larger grid, with its first pixel at that position. All around it is missing. */
    public Gaps placedIn(Grid larger, int x, int y, int z) {
        Shape from = grid.shape();
        Shape to = larger.shape();
        if (IntStream.range(0, 3).anyMatch(axis -> from.size(axis) > to.size(axis))) {
            throw BadInputException.in(
                    "size", to + " is smaller than the input, " + from + ". Give at least that, or crop the input.");
        }
        Shape corner = new Shape(x, y, z);
        if (IntStream.range(0, 3)
                .anyMatch(axis -> corner.size(axis) < 0 || corner.size(axis) > to.size(axis) - from.size(axis))) {
            throw BadInputException.in(
                    "offset",
                    "At " + x + "," + y + "," + z + " the input sticks out of " + to + ". Give from 0,0,0 to "
                            + (to.nx() - from.nx()) + "," + (to.ny() - from.ny()) + "," + (to.nz() - from.nz()) + ".");
        }
        Memory.require(4.0 * to.points() * channels.size(), "An image of " + to);
        return new Gaps(
                image,
                larger.withSpacing(grid.spacing()).withPeriodic(false),
                channels.stream().map(channel -> grown(channel, to, corner)).toList(),
                beforeGrowing(),
                execution);
    }

    private Volume grown(Volume channel, Shape to, Shape corner) {
        Shape from = channel.shape();
        Volume grown = Volume.zeros(to, execution);
        grown.replaceAll(execution, zero -> Double.NaN);
        channel.forEachRow(
                execution,
                (row, plane, start) -> System.arraycopy(
                        plane,
                        start,
                        grown.plane(corner.nz() + from.planeOf(row)),
                        (corner.ny() + row % from.ny()) * to.nx() + corner.nx(),
                        from.nx()));
        return grown;
    }

    private static void blank(List<Volume> channels, Volume flags, DoublePredicate missing, Execution execution) {
        Shape shape = channels.get(0).shape();
        execution.forEachRow(shape.rows(), shape.nx(), () -> row -> {
            float[] plane = flags.plane(shape.planeOf(row) % flags.shape().nz());
            for (int i = shape.startOf(row), end = i + shape.nx(); i < end; i++) {
                if (missing.test(plane[i])) {
                    for (Volume channel : channels) {
                        channel.plane(shape.planeOf(row))[i] = Float.NaN;
                    }
                }
            }
        });
    }

    @Internal
    public Grid grid() {
        return grid;
    }

    /** How many pixels are missing. */
    public long count() {
        return (long) channels.get(0).sum(execution, value -> Double.isNaN(value) ? 1 : 0);
    }

    /** The image in floats, with NaN for each missing pixel: what a model is estimated from. */
    @Internal
    public Picture known() {
        return Picture.ofChannels(channels.stream()
                        .map(channel -> EnsembleMaps.floats(channel).toImg(grid.size()))
                        .toList())
                .withSpacing(grid.spacing())
                .withName(image.name());
    }

    @Internal
    public Picture image() {
        return image;
    }

    /** They must not be changed. */
    @Internal
    public List<Volume> channels() {
        return channels;
    }

    /** The same without what {@link #placedIn} put around it. */
    @Internal
    public Gaps beforeGrowing() {
        return smaller == null ? this : smaller;
    }

    /** Along each axis, the position that all known pixels share; else -1. */
    @Internal
    public Shape onlyKnownPositions() {
        Box known = Box.around(channels.get(0), value -> !Double.isNaN(value));
        return Shape.of(axis -> known.size().size(axis) == 1 ? known.first(axis) : -1);
    }

    /** Refuses an image with nothing to fill, or nothing to continue. */
    @Internal
    public void requireWork() {
        long missing = count();
        if (missing == 0 || missing == grid.shape().points()) {
            throw BadInputException.in(
                    "input",
                    image.name()
                            + (missing == 0
                                    ? " has no missing pixel. Give a mask or a selection to fill, or a larger size."
                                    : " has no known pixel left. Keep some, or use Generate Random Field."));
        }
    }
}
