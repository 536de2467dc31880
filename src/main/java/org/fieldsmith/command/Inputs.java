package org.fieldsmith.command;

import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import org.fieldsmith.estimation.Detrend;
import org.fieldsmith.estimation.Exemplar;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.support.BadInputException;
import org.jspecify.annotations.Nullable;

/** The image that a command works on, from its options. */
final class Inputs {
    static final String INPUT =
            "An image file, a folder of slices or a Zarr store. In ImageJ also a window's title; by default the active image.";
    static final String MASK =
            "An image whose non-zero pixels count; NaN never does. In ImageJ by default the selection.";
    static final String DETREND =
            "The polynomial to take off the input first, such as a height map's tilt. Default: none.";
    static final String CHANNEL = "Use only this channel of the input, counted from 1.";
    static final String FRAME = "Use only this frame of the input, counted from 1.";
    static final String SPACING =
            "The pixel size, as in 0.5 or 0.5x0.5x2. All lengths are in its unit. Default: the input's or the model's, else 1.";
    static final String UNIT =
            "The unit of length, such as um. Given alone, it converts an input's metric calibration.";

    private Inputs() {}

    /** One frame of the input, with the spacing that the options give. */
    static Picture picture(
            @Nullable RandomAccessibleInterval<?> input,
            @Nullable Integer frame,
            @Nullable Integer channel,
            @Nullable String spacing,
            @Nullable String unit) {
        RandomAccessibleInterval<?> image =
                FieldsmithCommand.required("input", input, "Give an image; in ImageJ, open one first.");
        Picture whole = BadInputException.blaming("input", () -> NamedImage.pictureOf(image));
        if (frame == null && whole.frames() > 1) {
            throw BadInputException.in(
                    "frame",
                    whole.name() + " has " + whole.frames()
                            + " frames. Choose one; or if they are slices, say so in Image > Properties.");
        }
        Picture still = frame == null ? whole : BadInputException.blaming("frame", () -> whole.frame(frame - 1));
        Picture chosen =
                channel == null ? still : BadInputException.blaming("channel", () -> still.channel(channel - 1));
        return chosen.withSpacing(
                Grids.spacing(spacing, unit, chosen.spacing(), chosen.grid().rank()));
    }

    static Exemplar exemplar(Picture picture, @Nullable RandomAccessibleInterval<?> mask, @Nullable String detrend) {
        return Exemplar.of(measured(picture, mask, detrend));
    }

    static MeasuredImage measured(
            Picture picture, @Nullable RandomAccessibleInterval<?> mask, @Nullable String detrend) {
        MeasuredImage image = MeasuredImage.of(picture).withDetrend(choice(detrend, Detrend.NONE));
        return mask == null
                ? image
                : image.withMask(BadInputException.blaming("mask", () -> NamedImage.pictureOf(mask)));
    }

    /** The constant that an option with choices names. */
    static <E extends Enum<E>> E choice(@Nullable String name, E otherwise) {
        return name == null ? otherwise : Enum.valueOf(otherwise.getDeclaringClass(), name.toUpperCase(Locale.ROOT));
    }
}
