package org.fieldsmith.imagej.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.imagej.OpenImages;

/**
 * What the editors show of the grid.
 *
 * @param unit what lengths are measured in
 * @param flat whether the field is known to have no third dimension
 */
record Scene(String unit, boolean flat) {
    static final Scene UNKNOWN = new Scene("", false);

    static Scene of(Operation operation, Map<Option, String> values) {
        Function<String, Optional<String>> given =
                name -> operation.option(name).map(values::get);
        Optional<ImagePlus> input = operation
                .option(OpenImages.INPUT)
                .map(option -> values.containsKey(option)
                        ? WindowManager.getImage(values.get(option))
                        : OpenImages.active().orElse(null));
        boolean unnamed =
                given.apply("spacing").isPresent() || given.apply("points").isPresent();
        boolean readsData = operation.option(OpenImages.INPUT).isPresent()
                || operation.option("points").isPresent();
        return new Scene(
                given.apply("unit")
                        .or(() -> input.map(image -> image.getCalibration().getUnits()))
                        .orElse(unnamed ? "units" : "pixels"),
                given.apply("size")
                        .map(size ->
                                Pattern.compile("\\d+").matcher(size).results().count() < 3)
                        .orElseGet(() ->
                                input.map(image -> image.getNSlices() == 1).orElse(!readsData)));
    }
}
