package org.fieldsmith.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.synthesis.blocks.Region;

/**
 * Writes an OME-Zarr store block by block, in any order and from any number of processes. Whoever writes the last chunk under one of
 * a coarser level also makes that one, so no final pass is needed, and a store is complete when its last level is. Thread-safe.
 */
public final class ZarrStore {
    private final Layout layout;
    private final Pyramid pyramid;
    private final Metadata metadata;
    private final StoreFolder folder;
    private final JsonObject attributes;

    /** Refuses a place that holds anything but this very store. It writes nothing yet. */
    public ZarrStore(Path root, Layout layout, Provenance provenance) {
        this(new StoreFolder(root, StoreFolder.REAL_DISK), layout, provenance);
    }

    ZarrStore(StoreFolder folder, Layout layout, Provenance provenance) {
        this.folder = folder;
        this.layout = layout;
        pyramid = new Pyramid(layout.grid().shape());
        metadata = new Metadata(layout, pyramid);
        attributes = metadata.attributes(provenance);
        folder.requireSame(attributes);
    }

    public static boolean isNamed(Path path) {
        return InputFiles.extension(path).equals("zarr");
    }

    /** Refuses a place that holds anything but a store of ours, or cannot be written. */
    public static void requireWritable(Path root) {
        new StoreFolder(root, StoreFolder.REAL_DISK).owner();
    }

    /** The seed of a job that began one of these stores, and did not finish them all. */
    public static Optional<Long> seedToResume(List<Path> roots) {
        Map<Path, JsonObject> begun = new LinkedHashMap<>();
        roots.forEach(root ->
                new StoreFolder(root, StoreFolder.REAL_DISK).owner().ifPresent(found -> begun.put(root, found)));
        boolean finished = begun.size() == roots.size()
                && begun.entrySet().stream().allMatch(store -> ZarrReader.isComplete(store.getKey(), store.getValue()));
        return begun.values().stream()
                .findFirst()
                .filter(found -> !finished)
                .map(found -> found.getAsJsonObject(Metadata.OURS).get("seed"))
                .map(JsonElement::getAsLong);
    }

    /** The least shape that holds a block and consists of whole chunks, in a store of that size. */
    public static Shape roundedUp(Shape block, Shape size) {
        Shape chunk = new Pyramid(size).chunk(0);
        Shape count = Region.whole(block).cells(chunk).shape();
        return Shape.of(axis -> (int) Math.min(size.size(axis), (long) count.size(axis) * chunk.size(axis)));
    }

    /** Writes the descriptions that are not there yet. */
    public void begin() {
        folder.claim(attributes);
        folder.describe(".zgroup", Metadata.object("zarr_format", 2));
        IntStream.range(0, pyramid.levels())
                .forEach(level -> folder.describe(level + "/" + Metadata.ARRAY, metadata.array(level)));
    }

    /** Whether all of a region is there, at full resolution. */
    public boolean has(int frame, Region region) {
        return IntStream.range(0, layout.channels()).allMatch(channel -> has(0, frame, channel, region));
    }

    /** Writes a region of whole chunks, and as many coarser levels as it fills whole chunks of. */
    public void write(int frame, Region region, List<Raster> channels, Execution execution) {
        for (int channel = 0; channel < channels.size(); channel++) {
            Brick brick = new Brick(region, channels.get(channel));
            put(0, frame, channel, brick, execution);
            for (int level = 1; level < pyramid.levels() && canHalve(level, brick.region()); level++) {
                brick = brick.halved(execution);
                put(level, frame, channel, brick, execution);
            }
        }
    }

    /** Makes those coarser chunks over a region that are missing, and whose sources are all there. */
    public void climb(int frame, Region region, Execution execution) {
        Region above = region;
        for (int level = 1; level < pyramid.levels(); level++) {
            above = Brick.halved(above);
            Region positions = above.cells(pyramid.chunk(level));
            int current = level;
            int channels = layout.channels();
            execution.forEach(
                    (int) positions.shape().points() * channels,
                    () -> task -> derive(
                            current,
                            frame,
                            task % channels,
                            positions.point(task / channels),
                            execution.withThreads(1)));
        }
    }

    /** Whether the store is complete. If so, what killed processes left is cleared away. */
    public boolean finish() {
        int last = pyramid.levels() - 1;
        boolean complete = IntStream.range(0, layout.frames() * layout.channels())
                .allMatch(layer -> has(
                        last, layer / layout.channels(), layer % layout.channels(), Region.whole(pyramid.shape(last))));
        if (complete) {
            folder.sweep();
        }
        return complete;
    }

    private boolean canHalve(int level, Region finer) {
        Region positions = Brick.halved(finer).cells(pyramid.chunk(level));
        return pyramid.sources(level, positions).equals(finer);
    }

    private boolean has(int level, int frame, int channel, Region region) {
        return region.cells(pyramid.chunk(level))
                .points()
                .allMatch(position -> folder.hasChunk(metadata.key(level, frame, channel, position)));
    }

    private void derive(int level, int frame, int channel, Region position, Execution execution) {
        Region sources = pyramid.sources(level, position);
        if (folder.hasChunk(metadata.key(level, frame, channel, position))
                || !has(level - 1, frame, channel, sources)) {
            return;
        }
        Brick brick = Brick.zeros(sources, layout.type());
        Shape chunk = pyramid.chunk(level - 1);
        ZarrArray array = new ZarrArray(metadata.array(level - 1));
        sources.cells(chunk)
                .points()
                .forEach(source -> brick.exchange(
                        source.pixels(chunk),
                        array.read(folder.file(metadata.key(level - 1, frame, channel, source))),
                        false));
        put(level, frame, channel, brick.halved(execution), execution);
    }

    private void put(int level, int frame, int channel, Brick brick, Execution execution) {
        Shape chunk = pyramid.chunk(level);
        Region positions = brick.region().cells(chunk);
        execution.forEach((int) positions.shape().points(), () -> {
            ChunkEncoder encoder = new ChunkEncoder(chunk, layout.type());
            return index -> folder.write(
                    metadata.key(level, frame, channel, positions.point(index)),
                    encoder.encode(brick, positions.point(index)));
        });
    }
}
