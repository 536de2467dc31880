package org.fieldsmith.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fieldsmith.command.FieldsmithCommand;
import org.fieldsmith.command.NamedImage;
import org.fieldsmith.command.Operation;
import org.fieldsmith.command.Option;
import org.fieldsmith.command.TakesPoints;
import org.fieldsmith.io.ImagePluses;
import org.fieldsmith.io.InputFiles;
import org.fieldsmith.io.zarr.ZarrReader;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;
import org.fieldsmith.support.Words;

/** Finds the images that options name, among ImageJ's windows first and then among files. */
public final class OpenImages {
    /** The option that the active image fills. */
    public static final String INPUT = "input";

    /** The option that the input's selection fills. */
    public static final String MASK = "mask";

    private OpenImages() {}

    /** A command with those values. Its input is the active image unless they name one, and its mask that image's selection. */
    public static FieldsmithCommand create(Operation operation, Map<Option, String> given) {
        Map<Option, String> values = new LinkedHashMap<>(given);
        Map<String, NamedImage<?>> implied = new HashMap<>();
        Optional<String> points = operation.option(TakesPoints.POINTS).map(given::get);
        operation.option(INPUT).filter(input -> points.isEmpty()).ifPresent(input -> {
            String name = given.get(input);
            Optional<ImagePlus> window = name == null ? active() : window(name);
            window.ifPresent(image -> {
                if (name == null && isPlot(image)) {
                    throw BadInputException.in(
                            INPUT,
                            "The active image is the plot " + Words.quote(image.getTitle())
                                    + ". Select the image to use, or name it.");
                }
                // No title or file has a name that starts with NUL.
                values.put(input, "\0input");
                implied.put(
                        "\0input",
                        BadInputException.blaming(
                                INPUT, () -> NamedImage.of(ImagePluses.toPicture(image), image.getTitle())));
                operation
                        .option(MASK)
                        .filter(mask -> !given.containsKey(mask))
                        .ifPresent(mask -> ImagePluses.selection(image).ifPresent(selection -> {
                            values.put(mask, "\0mask");
                            implied.put("\0mask", NamedImage.of(selection, ""));
                        }));
            });
        });
        FieldsmithCommand command =
                operation.create(values, name -> implied.containsKey(name) ? implied.get(name) : find(name));
        if (command instanceof TakesPoints reader) {
            points.map(OpenPoints::named)
                    .orElseGet(() -> operation.option(INPUT).isEmpty() ? OpenPoints.implied() : Optional.empty())
                    .ifPresent(reader::supply);
        }
        return command;
    }

    /** The active image. A plot, as every measurement leaves on top, gives way to the only image that is none. */
    public static Optional<ImagePlus> active() {
        List<ImagePlus> others = all().stream().filter(image -> !isPlot(image)).toList();
        return Optional.ofNullable(WindowManager.getCurrentImage())
                .map(image -> isPlot(image) && others.size() == 1 ? others.get(0) : image);
    }

    private static boolean isPlot(ImagePlus image) {
        return image.getProperty(Plot.PROPERTY_KEY) != null;
    }

    public static List<ImagePlus> all() {
        return Arrays.stream(Objects.requireNonNullElse(WindowManager.getIDList(), new int[0]))
                .mapToObj(WindowManager::getImage)
                .filter(Objects::nonNull)
                .toList();
    }

    private static NamedImage<?> find(String name) {
        return window(name)
                .<NamedImage<?>>map(image -> NamedImage.of(ImagePluses.toPicture(image), name))
                .orElseGet(() -> {
                    if (!Files.exists(ZarrReader.folderOf(InputFiles.path(name)))) {
                        List<String> titles = List.of(WindowManager.getImageTitles());
                        throw new BadInputException(Words.quote(name) + " is neither an open image nor a file. "
                                + (titles.isEmpty() ? "Open the image first." : Words.suggest(name, titles)));
                    }
                    return NamedImage.open(name);
                });
    }

    /** By title, or by the negative number that a macro's getImageID() gives. */
    private static Optional<ImagePlus> window(String name) {
        return all().stream()
                .filter(image ->
                        image.getTitle().equals(name) || Decimals.parse(name).equals(OptionalDouble.of(image.getID())))
                .reduce((earlier, later) -> later);
    }
}
