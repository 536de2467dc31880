package org.fieldsmith.estimation.compare;

import java.util.List;
import java.util.function.IntFunction;
import org.fieldsmith.estimation.Excerpt;
import org.fieldsmith.estimation.MeasuredImage;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Internal;
import org.fieldsmith.synthesis.Plan;

/** What an image is compared with: other images, or realisations of a model. Immutable. */
@Api
public final class Reference {
    private static final int MOST_REALISATIONS = 16;

    /** By default, realisations of about this many pixels in all are made. */
    private static final double BUDGET = 3e7;

    private final int count;
    private final IntFunction<MeasuredImage> images;
    private final List<String> warnings;

    private Reference(int count, IntFunction<MeasuredImage> images, List<String> warnings) {
        this.count = count;
        this.images = images;
        this.warnings = warnings;
    }

    /** An image of any size, whose lengths are in the input's unit. Its frames count as realisations. */
    public static Reference of(MeasuredImage image) {
        return new Reference(
                image.picture().frames(),
                frame -> image.withPicture(image.picture().frame(frame)),
                List.of());
    }

    /** Realisations on the input's grid, under its mask and detrended as it is; or on the region of it that is compared. */
    public static Reference of(FieldModel model, MeasuredImage whole, long seed, int count, Execution execution) {
        if (count < 1) {
            throw BadInputException.in("count", count + " realisations cannot be compared. Give 1 or more.");
        }
        MeasuredImage input = Excerpt.of(whole, execution).image();
        Grid grid = input.picture().grid();
        Plan plan = BadInputException.blaming("reference", () -> Plan.of(model, grid, execution))
                .withFreeScatter(true);
        return new Reference(
                count,
                index -> input.withPicture(Picture.ofChannels(plan.sampleRasters(seed, index, execution).stream()
                                .map(raster -> raster.toImg(grid.size()))
                                .toList())
                        .withSpacing(grid.spacing())
                        .withAppearance(model.appearance())
                        .withName("A realisation of the model")),
                plan.report().warnings());
    }

    /** As many realisations as are quick to make. Of a large image there is one, whose tiles show the scatter. */
    @Internal
    public static int defaultCount(Picture input) {
        int affordable =
                (int) Math.min(MOST_REALISATIONS, BUDGET / input.grid().shape().points() / input.channels());
        return affordable < 6 ? 1 : affordable;
    }

    int count() {
        return count;
    }

    MeasuredImage image(int index) {
        return images.apply(index);
    }

    List<String> warnings() {
        return warnings;
    }
}
