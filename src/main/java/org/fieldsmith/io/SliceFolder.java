package org.fieldsmith.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.support.BadInputException;

/** A folder with an image for each slice, as CT scanners write them. Numbers in the names count by value: 2 precedes 10. */
final class SliceFolder {
    private static final Set<String> SLICES =
            Set.of("tif", "tiff", "png", "jpg", "jpeg", "bmp", "gif", "pgm", "dcm", "npy");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private SliceFolder() {}

    static Decoded read(Path folder) {
        List<Path> files = slices(folder);
        Decoded first = Images.decode(files.get(0));
        Memory.require(
                (double) first.raster().type().bytes()
                        * first.channels()
                        * first.shape().points()
                        * files.size(),
                "Reading " + InputFiles.quoted(folder));
        List<Object> planes = new ArrayList<>();
        for (Path file : files) {
            Decoded slice = planes.isEmpty() ? first : Images.decode(file);
            if (!describe(slice).equals(describe(first))
                    || slice.raster().planes().size() != slice.channels()) {
                throw new BadInputException(InputFiles.quoted(file) + " is " + describe(slice) + ", and the slices of "
                        + InputFiles.quoted(folder) + " must all be single planes like the first, " + describe(first)
                        + ". Keep other images elsewhere.");
            }
            if (!slice.appearance().palette().equals(first.appearance().palette())) {
                throw new BadInputException(
                        InputFiles.quoted(file)
                                + " has another palette than the first slice, so its values mean other things. Save the slices as grey or RGB.");
            }
            planes.addAll(slice.raster().planes());
        }
        return new Decoded(
                new Raster(first.raster().type(), planes),
                new Shape(first.shape().nx(), first.shape().ny(), files.size()),
                first.channels(),
                first.spacing(),
                first.appearance(),
                first.hasAlpha());
    }

    private static List<Path> slices(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> files = entries.filter(file -> SLICES.contains(InputFiles.extension(file))
                            && !file.getFileName().toString().startsWith("."))
                    .sorted(Comparator.comparing(SliceFolder::padded))
                    .toList();
            if (files.isEmpty()) {
                throw new BadInputException(InputFiles.quoted(folder)
                        + " is a folder with no images in it. Give an image, or a folder of slices.");
            }
            return files;
        } catch (IOException e) {
            throw new BadInputException(
                    "The folder " + InputFiles.quoted(folder) + " cannot be read. Check its permissions.", e);
        }
    }

    private static String padded(Path file) {
        return DIGITS.matcher(file.getFileName().toString().toLowerCase(Locale.ROOT))
                .replaceAll(number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
    }

    private static String describe(Decoded slice) {
        return slice.shape() + " " + slice.raster().type().label()
                + (slice.channels() > 1 ? " in " + slice.channels() + " channels" : "");
    }
}
