package org.fieldsmith.command;

import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** New images with the histogram and the correlation of an exemplar. */
@Api
@Plugin(
        type = Command.class,
        label = "Synthesize From Image...",
        description = "Make new images with the histogram and the correlation of an input.",
        visible = false,
        headless = true)
public final class SynthesizeFromImage extends ModelSamplingCommand {
    @Parameter(label = "Input", description = Inputs.INPUT, persist = false)
    @Nullable
    RandomAccessibleInterval<?> input;

    @Parameter(label = "Mask", description = Inputs.MASK, required = false, autoFill = false, persist = false)
    @Nullable
    RandomAccessibleInterval<?> mask;

    @Parameter(
            label = "Detrend",
            description = Inputs.DETREND,
            choices = {"none", "plane", "quadratic"},
            required = false,
            persist = false)
    @Nullable
    String detrend;

    @Parameter(label = "Channel", description = Inputs.CHANNEL, style = "advanced", required = false, persist = false)
    @Nullable
    Integer channel;

    @Parameter(label = "Frame", description = Inputs.FRAME, style = "advanced", required = false, persist = false)
    @Nullable
    Integer frame;

    @Parameter(
            label = "Values",
            description = ExemplarOptions.VALUES,
            choices = {"auto", "labels", "grey"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String values;

    @Parameter(
            label = "Third axis",
            description = ExemplarOptions.THIRD_AXIS,
            choices = {"mean", "x", "y"},
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String thirdAxis;

    @Parameter(
            label = "Stretch along z",
            description = ExemplarOptions.STRETCH,
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    Double stretch;

    @Parameter(
            label = "Section xz",
            description = ExemplarOptions.SECTION_XZ,
            style = "advanced",
            required = false,
            autoFill = false,
            persist = false)
    @Nullable
    RandomAccessibleInterval<?> sectionXz;

    @Parameter(
            label = "Section yz",
            description = ExemplarOptions.SECTION_YZ,
            style = "advanced",
            required = false,
            autoFill = false,
            persist = false)
    @Nullable
    RandomAccessibleInterval<?> sectionYz;

    public SynthesizeFromImage() {}

    @Override
    void execute(Outcome outcome, Execution execution) {
        Picture picture = Inputs.picture(input, frame, channel, spacing, unit);
        Grid grid = (size == null ? picture.grid() : Grids.size(size)).withSpacing(picture.spacing());
        sample(estimate(picture, outcome, execution), grid, "Synthesis", outcome, execution);
    }

    FieldModel estimate(Picture picture, Outcome outcome, Execution execution) {
        return new ExemplarOptions(values, thirdAxis, stretch, sectionXz, sectionYz)
                .estimate(Inputs.exemplar(picture, mask, detrend), outcome, execution)
                .model();
    }
}
