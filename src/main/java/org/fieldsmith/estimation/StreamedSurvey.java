package org.fieldsmith.estimation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BiConsumer;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.synthesis.blocks.Region;
import org.jspecify.annotations.Nullable;

/** A channel that is too large for memory. It is read again whenever its values are needed, and transforms see a sample of tiles. */
final class StreamedSurvey implements Survey {
    /** Tiles are taken until they hold this many pixels, which fix a short correlation to about 0.002. */
    private static final long SAMPLED = 1 << 26;

    private static final long LARGEST_TILE = 1 << 24;

    /** A tile is passed over if its share of pixels that count is under this part of the image's. */
    private static final double SPARSEST = 0.25;

    private final MeasuredImage channel;
    private final Census census;
    private final List<Region> tiles = new ArrayList<>();
    private final Tally inTiles;

    /** The channels of an image share their tiles, so a later one is given the first. */
    StreamedSurvey(MeasuredImage channel, @Nullable StreamedSurvey first, Execution execution) {
        this.channel = channel;
        census = Census.of(channel, channel.shape(), pieces(channel, null), trend -> pieces(channel, trend), execution);
        Iterator<Region> candidates = first != null
                ? first.tiles.iterator()
                : Tiling.of(channel.shape(), Math.min(LARGEST_TILE, channel.affordablePixels()))
                        .spread()
                        .iterator();
        double density = (double) census.tally().count() / channel.shape().points();
        Tally sum = Tally.NONE;
        for (long taken = 0; taken < SAMPLED && candidates.hasNext(); ) {
            execution.report("Choosing tiles", (double) taken / SAMPLED);
            Region box = candidates.next();
            Tally tally = Tally.of(read(channel, box, census.trend(), execution), execution);
            if (first != null
                    || tally.count() >= SPARSEST * density * box.shape().points()) {
                tiles.add(box);
                sum = sum.merge(tally);
                taken += box.shape().points();
            }
        }
        inTiles = sum;
        if (inTiles.count() < Census.FEWEST || inTiles.isConstant()) {
            throw BadInputException.in(
                    "input",
                    channel.picture().name()
                            + " is too large for memory, and constant in the tiles that were read. Name a region that varies, as in rock.zarr@256x256x256+0+0+0.");
        }
    }

    @Override
    public Shape shape() {
        return channel.shape();
    }

    @Override
    public long count() {
        return census.tally().count();
    }

    @Override
    public double mean() {
        return census.tally().mean();
    }

    @Override
    public double variance() {
        return census.tally().variance();
    }

    @Override
    public List<String> warnings() {
        return census.warnings();
    }

    @Override
    public List<String> warningsOnTiles() {
        return List.of(
                "The image is too large for memory, and was read block by block. Its moments and histogram count every pixel, the"
                        + " histogram to four digits. Its correlation and spectrum, and what follows from them, come from "
                        + tiles() + " tiles of "
                        + tileShape() + ", which hold " + Decimals.significant(100.0 * countInTiles() / count(), 2)
                        + "% of it and tell nothing of lags over half a tile.");
    }

    @Override
    public void forEach(BiConsumer<Region, Volume> visitor, Execution execution) {
        pieces(channel, census.trend()).forEach(visitor, execution);
    }

    @Override
    public Shape tileShape() {
        return tiles.get(0).shape();
    }

    @Override
    public int tiles() {
        return tiles.size();
    }

    @Override
    public long countInTiles() {
        return inTiles.count();
    }

    @Override
    public Observations tile(int index, Execution execution) {
        Volume values = read(channel, tiles.get(index), census.trend(), execution);
        return new Observations(
                values, Tally.of(values, execution).count(), inTiles.mean(), inTiles.variance(), List.of());
    }

    private static Pieces pieces(MeasuredImage channel, @Nullable Trend trend) {
        return (visitor, execution) -> {
            List<Region> boxes = channel.boxes();
            for (int index = 0; index < boxes.size(); index++) {
                execution.report("Reading the image", (double) index / boxes.size());
                visitor.accept(boxes.get(index), read(channel, boxes.get(index), trend, execution));
            }
        };
    }

    private static Volume read(MeasuredImage channel, Region box, @Nullable Trend trend, Execution execution) {
        Volume values = channel.read(box, execution);
        Observations.calibrate(values, channel.picture().appearance(), execution);
        if (trend != null && channel.detrend() != Detrend.NONE) {
            trend.subtractFrom(box, values, channel.detrend().degree(), execution);
        }
        return values;
    }
}
