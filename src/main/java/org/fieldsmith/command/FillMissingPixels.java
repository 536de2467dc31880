package org.fieldsmith.command;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.conditioning.FillPlan;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.correlation.Correlations;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.estimation.gaps.GapFit;
import org.fieldsmith.estimation.gaps.Levelling;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.io.Layout;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Texture that continues an image into its gaps, or beyond its edges. */
@Api
@Plugin(
        type = Command.class,
        label = "Fill Missing Pixels...",
        description =
                "Fill NaN, a mask or a selection with texture that continues its surroundings, or grow a volume around a slice.",
        visible = false,
        headless = true)
public final class FillMissingPixels extends ConditioningCommand {
    @Parameter(label = "Input", description = Inputs.INPUT, persist = false)
    @Nullable
    RandomAccessibleInterval<?> input;

    @Parameter(
            label = "Mask",
            description =
                    "An image that marks what to fill by its non-zero pixels; NaN is always filled. In ImageJ by default the selection.",
            required = false,
            autoFill = false,
            persist = false)
    @Nullable
    RandomAccessibleInterval<?> mask;

    @Parameter(
            label = "Fill where",
            description =
                    "Inside the selection or the mask's non-zero pixels, or outside them. Default: auto, which is inside, but refuses a mask that covers most of the image.",
            choices = {"auto", "inside", "outside"},
            required = false,
            persist = false)
    @Nullable
    String where;

    @Parameter(
            label = "Detrend",
            description =
                    "The polynomial to take off first and put back afterwards, such as a height map's tilt. Default: auto, for one that holds most of the variance, if no model is given.",
            choices = {"auto", "none", "plane", "quadratic"},
            required = false,
            persist = false)
    @Nullable
    String detrend;

    @Parameter(
            label = "Offset",
            description =
                    "With a size larger than the input's: the pixel where the input starts, from 0, as in 0,0,32. Default: it is centred.",
            style = "advanced",
            required = false,
            persist = false)
    @Nullable
    String offset;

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

    public FillMissingPixels() {}

    @Override
    void execute(Outcome outcome, Execution execution) {
        Picture picture = Inputs.picture(input, frame, channel, spacing, unit);
        Grid grid = (size == null ? picture.grid() : Grids.size(size)).withSpacing(picture.spacing());
        Layout layout = layout(grid, picture.channels(), picture.type(), picture.appearance(), outcome);
        Gaps own = masked(Gaps.of(picture, execution), outcome);
        Gaps gaps = size == null && offset == null ? own : grown(own, grid, outcome);
        outcome.put("filled", gaps.count());
        gaps.requireWork();
        Detrend degree = degree(gaps, outcome, execution);
        Supplier<FieldModel> estimated = () -> estimate(gaps, degree, outcome, execution);
        FieldModel used = lacksDependence()
                ? withGivenMarginal(estimated.get())
                : givenModel(() -> estimated.get().marginalTerm());
        FillPlan plan = FillPlan.of(used, gaps, Levelling.background(gaps, degree, execution), execution);
        describe(plan.report(), grid, outcome);
        deliver(layout, "Filled", plan::sampleRasters, outcome, execution);
        conclude(used, plan.solving(), plan.warnings(), outcome);
    }

    /**
     * Other commands take a mask's non-zero pixels for those that count. Such a mask usually covers most of the image, and one of
     * holes little of it, so a large one is refused until the user has said which it is.
     */
    private Gaps masked(Gaps gaps, Outcome outcome) {
        RandomAccessibleInterval<?> given =
                isAuto(where) ? mask : required("mask", mask, "Give the mask or the selection to fill " + where + ".");
        if (given == null) {
            return gaps;
        }
        Picture marks = BadInputException.blaming("mask", () -> NamedImage.pictureOf(given));
        Gaps all = "outside".equalsIgnoreCase(where) ? gaps.missingOutside(marks) : gaps.missingInside(marks);
        boolean selection =
                given instanceof NamedImage<?> named && named.reference().isEmpty();
        if (isAuto(where) && !selection) {
            long known = gaps.grid().shape().points() - gaps.count();
            long marked = all.count() - gaps.count();
            if (2 * marked > known && marked < gaps.grid().shape().points()) {
                throw BadInputException.in(
                        "mask",
                        "Its non-zero pixels are " + Decimals.brief(100.0 * (double) marked / (double) known)
                                + "% of the known ones, so it may mark what to keep. Set where to outside to keep them and fill the rest, or to inside to fill them.");
            }
            outcome.say("The mask's " + marked
                    + " non-zero pixels are filled. To keep them and fill the rest, set where to outside.");
        }
        return all;
    }

    private static boolean isAuto(@Nullable String choice) {
        return choice == null || choice.equalsIgnoreCase("auto");
    }

    private Detrend degree(Gaps gaps, Outcome outcome, Execution execution) {
        boolean free = lacksDependence() && marginal == null && !"labels".equalsIgnoreCase(values);
        Detrend degree = !isAuto(detrend)
                ? Inputs.choice(detrend, Detrend.NONE)
                : free ? Levelling.needed(gaps, execution) : Detrend.NONE;
        String name = degree.name().toLowerCase(Locale.ROOT);
        outcome.put("detrend", name);
        if (isAuto(detrend) && degree != Detrend.NONE) {
            outcome.say("A trend holds most of the variance, so detrend is set to " + name
                    + ". The trend is put back into the gaps.");
        }
        return degree;
    }

    private Gaps grown(Gaps gaps, Grid grid, Outcome outcome) {
        Shape own = gaps.grid().shape();
        double[] corner = offset == null
                ? IntStream.range(0, 3)
                        .map(axis -> grid.shape().size(axis) / 2 - own.size(axis) / 2)
                        .asDoubleStream()
                        .toArray()
                : Placements.coordinates("offset", offset, grid.rank());
        if (Arrays.stream(corner).anyMatch(pixels -> pixels != Math.rint(pixels))) {
            throw BadInputException.in(
                    "offset", Words.quote(String.valueOf(offset)) + " is not a pixel. Give whole numbers.");
        }
        int[] start = Arrays.stream(corner)
                .limit(grid.rank())
                .mapToInt(pixels -> (int) pixels)
                .toArray();
        outcome.put("offset", start);
        outcome.say("The input starts at pixel "
                + Arrays.stream(start).mapToObj(Integer::toString).collect(Collectors.joining(","))
                + ", counting from 0.");
        return gaps.placedIn(grid, (int) corner[0], (int) corner[1], (int) corner[2]);
    }

    private FieldModel estimate(Gaps gaps, Detrend degree, Outcome outcome, Execution execution) {
        ExemplarOptions options = new ExemplarOptions(values, null, null, null, null);
        GapFit fit = GapFit.of(gaps, degree, exemplar -> options.estimate(exemplar, outcome, execution), execution);
        outcome.warn(fit.warnings());
        return fit.model();
    }

    private FieldModel withGivenMarginal(FieldModel estimated) {
        return givenMarginal()
                .map(given -> FieldModel.of(given.marginalTerm(), Correlations.CATALOGUE, estimated.dependenceTerm())
                        .withLatent(estimated.isLatent()))
                .orElse(estimated);
    }
}
