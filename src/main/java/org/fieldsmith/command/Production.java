package org.fieldsmith.command;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spares;
import org.fieldsmith.io.ImageFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.zarr.Provenance;
import org.fieldsmith.io.zarr.ZarrStore;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.blocks.Cache;
import org.fieldsmith.synthesis.blocks.Region;
import org.fieldsmith.synthesis.blocks.Teams;
import org.jspecify.annotations.Nullable;

/**
 * The writing of realisations, cut into units that need nothing of each other: the blocks of a store, or whole realisations. Any
 * process may run any share of them, in any order and more than once. It can be sent to another machine.
 */
public final class Production implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Room for the next level of the pyramid, and for chunks on their way out. */
    private static final double WRITING = 1.2;

    private static final double ROOM_FOR_SPARES = 1.8;

    private final Sampling sampling;
    private final long seed;
    private final int count;
    private final String info;
    private final String output;
    private final Part part;
    private final long units;

    Production(Sampling sampling, long seed, Layout layout, Path output, Part part, Execution execution) {
        this.sampling = sampling;
        this.seed = seed;
        this.part = part;
        this.output = output.toAbsolutePath().toString();
        count = layout.frames();
        info = layout.info();
        units = count * new Shop(execution).positions.shape().points();
    }

    /** How many units this part of the whole has. */
    public long units() {
        return part.among(units);
    }

    /** Runs one of several equal shares, counted from 0, and returns how many units it made. What a store has already is left as it is. */
    public long runShare(int share, int shares, Execution execution) {
        Part own = part.divided(share, shares);
        Shop shop = new Shop(execution);
        LongAdder made = new LongAdder();
        double bytes = WRITING * shop.ready.bytes().applyAsDouble(shop.block);
        // The planes of one block serve the next, where there is room for some to lie idle.
        boolean roomy = ROOM_FOR_SPARES * execution.threads() * bytes
                < Runtime.getRuntime().maxMemory();
        if (shop.ready.kernels() != null && isStore()) {
            Memory.require(bytes, "Each block of " + shop.block);
        }
        Teams.forEach(
                "Sampling",
                Math.toIntExact(own.among(units)),
                bytes,
                roomy ? execution.withSpares(new Spares()) : execution,
                (index, team) -> made.add(shop.make(own.unit(index), team) ? 1 : 0));
        return made.sum();
    }

    /** Runs all of this part, here or on the cluster, and adds what was done to the outcome. */
    void run(@Nullable Cluster cluster, Outcome outcome, Execution execution) {
        Shop shop = new Shop(execution);
        Optional<ZarrStore> single = isStore() && !isNumbered() ? Optional.of(shop.store(0)) : Optional.empty();
        single.ifPresent(ZarrStore::begin);
        if (!isStore()) {
            try (ImageFiles files = ImageFiles.ofOne(Path.of(output), shop.layout, 0)) {
                outcome.warn(files.warnings());
            }
        }
        long made = cluster == null ? runShare(0, 1, execution) : cluster.run(this);
        outcome.put("units", units());
        outcome.put("units_made", made);
        single.ifPresent(store -> outcome.put("complete", store.finish()));
        if (made < units()) {
            outcome.say("Resumed: " + (units() - made) + " of " + units() + " blocks were in the store already.");
        }
        if (units() == 0) {
            outcome.warn(
                    List.of("This part had nothing to do, as the job can be cut into no more than " + units + "."));
        }
    }

    /** The store that a realisation goes to. Refuses a place that holds anything else. */
    static ZarrStore store(Path pattern, Layout layout, Provenance provenance, int realisation) {
        return BadInputException.blaming(
                "output",
                () -> ImageFiles.isNumbered(pattern)
                        ? new ZarrStore(
                                ImageFiles.pathOf(pattern, realisation),
                                layout.withFrames(1),
                                provenance.ofRealisation(realisation))
                        : new ZarrStore(pattern, layout, provenance));
    }

    private boolean isStore() {
        return ZarrStore.isNamed(Path.of(output));
    }

    private boolean isNumbered() {
        return ImageFiles.isNumbered(Path.of(output));
    }

    /** What one machine needs to make units. */
    private final class Shop {
        private final Sampling.Ready ready;
        private final Layout layout;
        private final Shape block;
        private final Region positions;
        private final Cache<Integer, ZarrStore> stores;

        Shop(Execution execution) {
            ready = sampling.ready(execution);
            FieldModel model = ready.model();
            Shape whole = ready.grid().shape();
            layout = new Layout(ready.grid(), model.channels(), count, model.pixelType(), model.appearance(), info);
            block = isStore() ? ZarrStore.roundedUp(ready.block(), whole) : whole;
            positions = Region.whole(whole).cells(block);
            stores = new Cache<>(execution.threads(), 1, this::open);
        }

        ZarrStore store(int realisation) {
            return stores.get(isNumbered() ? realisation : 0);
        }

        boolean make(long unit, Execution execution) {
            int realisation = (int) (unit / positions.shape().points());
            Region region = positions
                    .point(unit % positions.shape().points())
                    .pixels(block)
                    .intersect(Region.whole(ready.grid().shape()));
            if (!isStore()) {
                try (ImageFiles files = ImageFiles.ofOne(Path.of(output), layout, realisation)) {
                    files.add(ready.source().sample(seed, realisation, region, execution));
                }
                return true;
            }
            ZarrStore store = store(realisation);
            int frame = isNumbered() ? 0 : realisation;
            if (isNumbered()) {
                store.begin();
            }
            boolean missing = !store.has(frame, region);
            if (missing) {
                List<Raster> channels = ready.source().sample(seed, realisation, region, execution);
                store.write(frame, region, channels, execution);
                if (region.shape().equals(block)) {
                    channels.forEach(channel -> execution.spares().give(channel.planes()));
                }
            }
            store.climb(frame, region, execution);
            if (isNumbered()) {
                store.finish();
            }
            return missing;
        }

        private ZarrStore open(int realisation) {
            return Production.store(
                    Path.of(output),
                    layout,
                    sampling.method().provenance(ready.model(), ready.grid(), seed),
                    realisation);
        }
    }
}
