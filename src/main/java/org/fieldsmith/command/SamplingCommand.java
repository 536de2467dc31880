package org.fieldsmith.command;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.io.ImageFiles;
import org.fieldsmith.io.Layout;
import org.fieldsmith.io.zarr.ZarrStore;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Words;
import org.fieldsmith.synthesis.Report;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What the commands that draw realisations share: the grid, the seed, and where realisations go. */
public abstract class SamplingCommand extends FieldsmithCommand {
    private static final Grid DEFAULT_GRID = Grid.of(512, 512);

    @Parameter(
            label = "Size",
            description =
                    "Pixels in x, y and z, as in 1024, 640x480 or 256x256x128. Default: the input's or the model's, else 512x512.",
            required = false,
            persist = false)
    @Nullable
    String size;

    @Parameter(
            label = "Pixel size",
            description = Inputs.SPACING,
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String spacing;

    @Parameter(label = "Unit", description = Inputs.UNIT, style = "advanced", required = false, persist = false)
    @Nullable
    String unit;

    @Parameter(label = "Seed", description = Delivery.SEED, required = false, persist = false)
    @Nullable
    Long seed;

    @Parameter(
            label = "Realisations",
            description = "How many to make. The k-th is the same whatever their number. Default: 1.",
            required = false,
            persist = false)
    @Nullable
    Integer count;

    @Parameter(
            label = "Show plot",
            description = "Open the plot of the target and the attainable correlation.",
            style = "advanced,incidental,imagej",
            required = false,
            persist = false)
    boolean showPlot;

    @Parameter(
            label = "Save to",
            description =
                    "Write to this file, and open no window: .tif, .png, .npy, .raw, .csv or .zarr. {n} in the name gives a file for each realisation.",
            style = "save,advanced,incidental",
            required = false,
            persist = false)
    @Nullable
    File output;

    SamplingCommand() {}

    /** Makes one realisation, as a raster for each channel. */
    interface Source {
        List<Raster> sample(long seed, int index, Execution execution);
    }

    /** Makes one 1-D realisation, and hands it over in pieces. */
    interface PieceSource {
        void stream(long seed, int index, Execution execution, Consumer<Raster> sink);
    }

    @Override
    final int numberedFiles() {
        if (count != null && count < 1) {
            throw BadInputException.in("count", count + " realisations cannot be made. Give 1 or more.");
        }
        return count == null ? 1 : count;
    }

    /** The grid that the options give; where they are silent, the known one. */
    final Grid grid(Optional<Grid> known) {
        Grid sized = size == null ? known.orElse(DEFAULT_GRID) : Grids.size(size);
        Spacing before = known.map(Grid::spacing).orElse(Spacing.PIXELS);
        if (unit != null && !Grids.isUnnamed(before.unit()) && !Grids.isSameUnit(unit, before.unit())) {
            throw BadInputException.in(
                    "unit",
                    "The model's lengths are in " + Words.quote(before.unit()) + ", not " + Words.quote(unit)
                            + ". Leave the unit out, and give any spacing in the model's.");
        }
        return sized.withSpacing(Grids.spacing(spacing, unit, before, sized.rank()));
    }

    /** What the realisations will be. It refuses those that cannot be written or held, before the costly planning. */
    final Layout layout(Grid grid, int channels, PixelType type, Appearance appearance, Outcome outcome) {
        Layout layout = settle(grid, channels, type, appearance, outcome);
        new Delivery(output, layout).requireRoom();
        return layout;
    }

    /** The same, refusing nothing. It settles the seed: that of a store to be resumed, if none was given. */
    final Layout settle(Grid grid, int channels, PixelType type, Appearance appearance, Outcome outcome) {
        if (seed == null && output != null && ZarrStore.isNamed(output.toPath())) {
            seed = ZarrStore.seedToResume(
                            ImageFiles.paths(output.toPath(), numberedFiles()).toList())
                    .orElse(null);
            if (seed != null) {
                outcome.say("Seed: " + seed);
            }
        }
        seed = Delivery.settledSeed(seed, outcome);
        outcome.put("count", numberedFiles());
        outcome.put("size", grid.size());
        return new Layout(grid, channels, numberedFiles(), type, appearance, info());
    }

    final long settledSeed() {
        return Objects.requireNonNull(seed);
    }

    /** Makes the realisations: into files as they come, or into an image with that title. */
    final void deliver(Layout layout, String title, Source source, Outcome outcome, Execution execution) {
        long chosen = Objects.requireNonNull(seed);
        new Delivery(output, layout)
                .deliver(
                        title,
                        (index, step) -> source.sample(chosen, index, step.part("Sampling", index, layout.frames())),
                        outcome,
                        execution);
    }

    /** The same, where paths go to a file piece by piece if its format allows. */
    final void deliver(
            Layout layout, String title, Source source, PieceSource pieces, Outcome outcome, Execution execution) {
        long chosen = Objects.requireNonNull(seed);
        if (!new Delivery(output, layout)
                .stream((index, sink) ->
                        pieces.stream(chosen, index, execution.part("Sampling", index, layout.frames()), sink))) {
            deliver(layout, title, source, outcome, execution);
        }
    }

    /** Adds how near the plan comes to its target. */
    final void describe(Report attained, Grid grid, Outcome outcome) {
        outcome.put("correlation_error", attained.correlationError());
        outcome.put("max_correlation_error", attained.maxCorrelationError());
        outcome.warn(attained.warnings());
        if (attained.pairs().isEmpty()) {
            outcome.put("lowest_correlation", attained.lowestCorrelation());
            outcome.add(AttainmentCurves.sheet(attained));
            outcome.add(AttainmentCurves.chart(attained, grid.spacing().unit()));
        } else {
            PairCurves.describe(attained, grid.spacing().unit(), outcome);
        }
        outcome.showCurvesOnlyIf(showPlot, !attained.isAttained());
    }
}
