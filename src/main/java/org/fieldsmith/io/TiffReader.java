package org.fieldsmith.io;

import ij.measure.Calibration;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Decimals;

/**
 * Reads a TIFF with its calibration. ImageJ's opener is not used, as it fills a damaged file up with zeros, takes signed
 * bytes for unsigned ones and refuses tiles.
 */
final class TiffReader {
    private static final int CENTIMETRES = 3;
    private static final int INKS = 5;

    private final Path path;
    private final FileChannel file;
    private final TiffTags tags;
    private final TiffNotes notes;

    private TiffReader(Path path, FileChannel file) throws IOException {
        this.path = path;
        this.file = file;
        tags = TiffTags.first(file);
        notes = new TiffNotes(tags.text(TiffTags.DESCRIPTION));
    }

    static Decoded read(Path path, FileChannel file) throws IOException {
        return new TiffReader(path, file).decode();
    }

    private Decoded decode() throws IOException {
        requirePlainLayout();
        Optional<TiffPage> first = TiffPage.of(tags);
        Decoded pages = first.isPresent() ? decode(first.get()) : decodeByJava();
        if (pages.shape().nz() < notes.count("images")) {
            throw new EOFException();
        }
        Decimals.parse(tags.text(TiffTags.NO_DATA))
                .ifPresent(marker -> pages.raster().planes().forEach(plane -> blank(plane, (float) marker)));
        return arranged(pages).withSpacing(spacing()).withAppearance(appearance(pages));
    }

    /** Each of these would be read as fewer slices than it has. */
    private void requirePlainLayout() throws IOException {
        if (tags.whole(TiffTags.DEPTH, 1) > 1) {
            throw new IOException("it keeps a volume in one page");
        }
        if (tags.whole(TiffTags.PLANAR, 1) > 1
                && tags.whole(TiffTags.EXTRA_SAMPLES, 0) > 0
                && tags.text(TiffTags.DESCRIPTION).startsWith("{\"shape\": [4,")
                && tags.whole(TiffTags.SAMPLES, 1) == 4) {
            throw new BadInputException(InputFiles.quoted(path)
                    + " has four planes that tifffile marked as red, green, blue and alpha. If they are slices, save"
                    + " them with photometric='minisblack'; if they are colours, on the last axis.");
        }
    }

    private Decoded decode(TiffPage first) throws IOException {
        Shape plane = tags.shape();
        String name = InputFiles.quoted(path);
        int images = notes.count("images");
        List<Object> planes = new ArrayList<>();
        if (images > 1 && first.start().isPresent() && !tags.hasMorePages()) {
            // Above 4 GiB, ImageJ writes tags for the first page only, and tifffile may.
            planes.addAll(first.raw()
                    .read(file, first.start().getAsLong(), tags.order(), plane.planeSize(), images, name)
                    .planes());
        } else {
            List<TiffTags> pages = fullPages();
            Memory.require(
                    (double) first.raw().pixelType().bytes() * first.samples() * plane.points() * pages.size(),
                    "Reading " + name);
            for (TiffTags page : pages) {
                planes.addAll(TiffPage.of(page)
                        .filter(first::isLike)
                        .orElseThrow(() -> ImageIoReader.unlike(pages.indexOf(page), path))
                        .read(file, name));
            }
        }
        int samples = first.samples();
        Decoded decoded = new Decoded(
                new Raster(first.raw().pixelType(), planes),
                new Shape(plane.nx(), plane.ny(), planes.size() / samples),
                samples,
                Spacing.PIXELS,
                Appearance.PLAIN.withRgb(samples >= 3),
                (samples == 2 || samples == 4) && tags.whole(TiffTags.EXTRA_SAMPLES, 0) > 0);
        // ImageJ's palettes are only a way to show the values.
        return palette()
                .filter(colours -> !notes.isByImageJ() && first.raw() == RawType.U1 && samples == 1)
                .map(colours -> decoded.withPaletteApplied(ImagePluses.palette(colours)))
                .orElse(decoded);
    }

    private Decoded decodeByJava() throws IOException {
        int compression = tags.whole(TiffTags.COMPRESSION, 1);
        if (!TiffPage.isKnown(compression)) {
            throw new IOException(
                    "its compression, number " + compression + ", is not LZW, Deflate, PackBits, fax or JPEG");
        }
        if (tags.whole(TiffTags.PHOTOMETRIC, 1) == INKS) {
            throw ImageIoReader.inks(path);
        }
        for (TiffTags page : fullPages()) {
            page.requirePixelsWithin(file.size());
        }
        return ImageIoReader.readTiff(
                path, tags.whole(TiffTags.SAMPLE_FORMAT, 1) == 2, notes.isByImageJ(), isWhiteZero());
    }

    /** Smaller pages are thumbnails, or the levels of a pyramid. */
    private List<TiffTags> fullPages() throws IOException {
        List<TiffTags> pages = new ArrayList<>();
        for (TiffTags page : tags.withFollowing(file)) {
            if (page.shape().nx() >= tags.shape().nx()
                    || page.shape().ny() >= tags.shape().ny()) {
                pages.add(page);
            }
        }
        return pages;
    }

    private static void blank(Object plane, float marker) {
        if (plane instanceof float[] values) {
            for (int i = 0; i < values.length; i++) {
                values[i] = values[i] == marker ? Float.NaN : values[i];
            }
        }
    }

    /** Pages are slices, unless the description makes channels or frames of them. */
    private Decoded arranged(Decoded pages) {
        int channels = notes.count("channels");
        int slices = notes.count("slices");
        int samples = pages.channels();
        if ((double) channels * slices * notes.count("frames") != pages.shape().nz() || (channels > 1 && samples > 1)) {
            return pages;
        }
        List<Object> planes = pages.raster().planes();
        return new Decoded(
                new Raster(
                        pages.raster().type(),
                        IntStream.range(0, planes.size())
                                .mapToObj(i -> planes.get(notes.pageOf(i / samples) * samples + i % samples))
                                .toList()),
                new Shape(pages.shape().nx(), pages.shape().ny(), slices),
                channels * samples,
                pages.spacing(),
                pages.appearance(),
                pages.hasAlpha());
    }

    /** Inches are a printer's setting, which nearly every file has, unless ImageJ wrote them. */
    private Spacing spacing() {
        double step = 1 / tags.number(TiffTags.X_RESOLUTION, 1);
        double x = notes.number(TiffTags.EXACT_WIDTH, step);
        double y = notes.number(TiffTags.EXACT_HEIGHT, 1 / tags.number(TiffTags.Y_RESOLUTION, 1 / x));
        String unit =
                notes.text("unit", tags.whole(TiffTags.RESOLUTION_UNIT, 1) == CENTIMETRES && x < 1e-3 ? "cm" : "");
        if (unit.isEmpty() || !(x > 0 && y > 0 && Double.isFinite(x + y))) {
            return Spacing.PIXELS;
        }
        double z = Math.abs(notes.number("spacing", notes.has("slices") ? 1 : x));
        return new Spacing(x, y, z > 0 ? z : x, unit);
    }

    private Appearance appearance(Decoded pages) {
        Appearance look = pages.appearance();
        if (notes.isByImageJ() && palette().isPresent()) {
            look = look.withPalette(palette().get());
        } else if (isWhiteZero()) {
            look = look.withPalette(Appearance.greys(true));
        }
        boolean linear = notes.number("cf", -1) == Calibration.STRAIGHT_LINE && notes.number("c1", 0) != 0;
        boolean hasUnit = linear || !notes.has("cf");
        return look.withValues(
                linear ? notes.number("c0", 0) : 0,
                linear ? notes.number("c1", 1) : 1,
                hasUnit ? ImagePluses.valueUnit(notes.text("vunit", "")) : "");
    }

    private boolean isWhiteZero() {
        return tags.whole(TiffTags.PHOTOMETRIC, 1) == TiffTags.WHITE_IS_ZERO;
    }

    private Optional<List<Integer>> palette() {
        double[] map = tags.numbers(TiffTags.COLOUR_MAP);
        int levels = Appearance.LEVELS;
        return map.length != 3 * levels
                ? Optional.empty()
                : Optional.of(IntStream.range(0, levels)
                        .mapToObj(i -> (int) map[i] >> 8 << 16
                                | (int) map[levels + i] >> 8 << 8
                                | (int) map[2 * levels + i] >> 8)
                        .toList());
    }
}
