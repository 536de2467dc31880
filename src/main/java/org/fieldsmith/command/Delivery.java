package org.fieldsmith.command;

import java.io.File;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spares;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.ImageFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** Where realisations go: into files as they come, or with no file named, into an image. */
record Delivery(@Nullable File output, Layout layout) {
    static final String SEED = "Any 64-bit integer. Without it one is drawn, shown and recorded.";

    /** In realisations: two are held, and one of bytes is made from floats. */
    private static final int ROOM_FOR_OVERLAP = 16;

    /** The seed that was given, or one that is drawn and shown. */
    static long settledSeed(@Nullable Long given, Outcome outcome) {
        // Below 2^31, so that it is easy to copy and survives every tool that reads it as a float64.
        long seed = given == null ? ThreadLocalRandom.current().nextLong(1, Integer.MAX_VALUE) : given;
        if (given == null) {
            outcome.say("Seed: " + seed);
        }
        outcome.put("seed", seed);
        return seed;
    }

    /** Refuses realisations that cannot be written or held. */
    void requireRoom() {
        Shape shape = layout.grid().shape();
        if (output == null) {
            Memory.requirePlanes(
                    layout.bytes() + 64.0 * layout.frames() * shape.nz(),
                    (double) layout.type().bytes() * shape.planeSize(),
                    layout.frames() == 1
                            ? "A field of " + shape
                            : "Holding " + layout.frames() + " fields of " + shape
                                    + ", rather than saving them to a file,");
        } else {
            files(output).close();
        }
    }

    /** Makes a realisation, whose planes then belong to the caller. */
    interface Maker {
        List<Raster> make(int index, Execution execution);
    }

    void deliver(String title, Maker maker, Outcome outcome, Execution execution) {
        if (output == null) {
            outcome.add(
                    title,
                    new Hyperstack(
                            layout,
                            IntStream.range(0, layout.frames())
                                    .mapToObj(index -> maker.make(index, execution))
                                    .flatMap(List::stream)
                                    .toList()));
            return;
        }
        try (ImageFiles files = files(output)) {
            outcome.warn(files.warnings());
            if (layout.frames() > 1
                    && ROOM_FOR_OVERLAP * layout.withFrames(1).bytes()
                            < Runtime.getRuntime().maxMemory()) {
                overlap(maker, files, execution.withSpares(new Spares()));
            } else {
                IntStream.range(0, layout.frames()).forEach(index -> files.add(maker.make(index, execution)));
            }
        }
    }

    /** Writing takes one core, so the next realisation is made meanwhile, in the planes of the one before. */
    private void overlap(Maker maker, ImageFiles files, Execution execution) {
        List<Raster> made = maker.make(0, execution);
        for (int index = 1; index < layout.frames(); index++) {
            List<Raster> previous = made;
            int next = index;
            made = execution.alongside(() -> files.add(previous), () -> maker.make(next, execution));
            previous.forEach(raster -> execution.spares().give(raster.planes()));
        }
        files.add(made);
    }

    /** Has each realisation, by its index, written piece by piece. False, with nothing done, if the output takes none. */
    boolean stream(BiConsumer<Integer, Consumer<Raster>> realisation) {
        if (output == null) {
            return false;
        }
        try (ImageFiles files = files(output)) {
            for (int index = 0; files.takesPieces() && index < layout.frames(); index++) {
                realisation.accept(index, piece -> files.add(List.of(piece)));
            }
            return files.takesPieces();
        }
    }

    private ImageFiles files(File file) {
        return BadInputException.blaming("output", () -> new ImageFiles(file.toPath(), layout));
    }
}
