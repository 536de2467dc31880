package org.fieldsmith.estimation;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * A survey of a channel that is held in memory.
 *
 * @param values a copy, cut to the mask's bounding box, with NaN for each pixel that does not count
 * @param warnings about a trend that is left
 */
public record Observations(Volume values, long count, double mean, double variance, List<String> warnings)
        implements Survey {
    /** The values as they are stored, and as the image's type can hold them once levelled: what a synthesis imitates. */
    static Observations of(MeasuredImage channel, Execution execution) {
        return read(channel, Appearance.PLAIN, channel.picture().type(), execution);
    }

    /** The values that the image's calibration gives, never rounded: what is measured. */
    static Observations calibrated(MeasuredImage channel, Execution execution) {
        return read(channel, channel.picture().appearance(), PixelType.FLOAT32, execution);
    }

    private static Observations read(MeasuredImage channel, Appearance look, PixelType type, Execution execution) {
        execution.report("Reading the image", 0);
        Volume values = channel.readAll(execution);
        calibrate(values, look, execution);
        Region whole = Region.whole(values.shape());
        Pieces held = (visitor, ignored) -> visitor.accept(whole, values);
        Census census = Census.of(
                channel,
                values.shape(),
                held,
                trend -> {
                    trend.subtractFrom(whole, values, channel.detrend().degree(), execution);
                    values.replaceAll(execution, value -> Double.isNaN(value) ? value : type.nearest((float) value));
                    return held;
                },
                execution);
        Tally tally = census.tally();
        return new Observations(values, tally.count(), tally.mean(), tally.variance(), census.warnings());
    }

    /** The part of that size whose first pixel is at the corner, unless it is constant or mostly missing. */
    public Optional<Observations> part(Shape corner, Shape size, Execution execution) {
        Volume tile = Volume.zeros(size, execution);
        tile.forEachRow(
                execution,
                (row, plane, start) -> System.arraycopy(
                        values.plane(corner.nz() + size.planeOf(row)),
                        (corner.ny() + row % size.ny()) * values.shape().nx() + corner.nx(),
                        plane,
                        start,
                        size.nx()));
        Tally tally = Tally.of(tile, execution);
        long usable = tally.count();
        double spread = tally.variance();
        boolean telling = usable
                        >= Math.max(
                                Census.FEWEST,
                                0.25 * size.points() * count / values.shape().points())
                && spread > 1e-12 * variance;
        return telling
                ? Optional.of(new Observations(tile, usable, tally.mean(), spread, List.of()))
                : Optional.empty();
    }

    /** The distinct values, ascending; none if there are more than {@code most}. */
    public List<Double> levels(int most) {
        return new FewLevels(most).add(values, Execution.allCores()).levels();
    }

    public boolean isComplete() {
        return count == shape().points();
    }

    @Override
    public Shape shape() {
        return values.shape();
    }

    @Override
    public void forEach(BiConsumer<Region, Volume> visitor, Execution execution) {
        visitor.accept(Region.whole(shape()), values);
    }

    @Override
    public List<String> warningsOnTiles() {
        return List.of();
    }

    @Override
    public Shape tileShape() {
        return shape();
    }

    @Override
    public int tiles() {
        return 1;
    }

    @Override
    public long countInTiles() {
        return count;
    }

    @Override
    public Observations tile(int index, Execution execution) {
        return this;
    }

    /** In place. What is not finite becomes NaN. */
    static void calibrate(Volume values, Appearance look, Execution execution) {
        values.forEachRow(
                execution,
                (row, plane, start) ->
                        calibrate(plane, start, start + values.shape().nx(), look));
    }

    private static void calibrate(float[] plane, int from, int to, Appearance look) {
        for (int i = from; look.scalesValues() && i < to; i++) {
            plane[i] = (float) (look.offset() + look.gain() * plane[i]);
        }
        for (int i = from; i < to; i++) {
            if (Float.isInfinite(plane[i])) {
                plane[i] = Float.NaN;
            }
        }
    }
}
