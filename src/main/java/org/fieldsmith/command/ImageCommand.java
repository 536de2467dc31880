package org.fieldsmith.command;

import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Parameter;

/** What the commands that report on an image share: which of its pixels count, and how its channels' figures are reported. */
public abstract class ImageCommand extends FieldsmithCommand {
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

    @Parameter(
            label = "Results only",
            description = "Open no plot, table or image: only add a row to the Results table, as a batch wants.",
            style = "advanced,incidental,imagej",
            required = false,
            persist = false)
    boolean resultsOnly;

    ImageCommand() {}

    /** The input as the options have it. It gets a row in the Results table. */
    final MeasuredImage measured(@Nullable RandomAccessibleInterval<?> input, Outcome outcome) {
        Picture picture = Inputs.picture(input, frame, channel, spacing, unit);
        outcome.addResultsRow(picture.name().replaceAll("^\"|\"$", ""));
        return Inputs.measured(picture, mask, detrend);
    }

    /** An empty channel, as fluorescence images have, is no fault unless all are. */
    static MeasuredImage withoutConstantChannels(MeasuredImage image, Outcome outcome, Execution execution) {
        List<Integer> varying = image.varyingChannels(execution);
        outcome.warn(image.warningsOnKeeping(varying));
        return image.keeping(varying, execution);
    }

    /** The first channel's figures go at the top of the report. If there are several, all go in its list of channels too. */
    static void report(List<Map<String, Object>> channels, Outcome outcome) {
        channels.get(0).forEach(outcome::put);
        if (channels.size() > 1) {
            outcome.put("channels", channels);
        }
    }
}
