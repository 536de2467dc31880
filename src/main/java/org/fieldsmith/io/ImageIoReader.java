package org.fieldsmith.io;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.SampleModel;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Memory;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;

/** Decodes pages with Java's image readers, and gives their samples as they are stored, with no colour management. */
final class ImageIoReader {
    private ImageIoReader() {}

    static Decoded readPicture(Path path) throws IOException {
        return read(path, reader -> {
            if (reader.getFormatName().equalsIgnoreCase("gif") && reader.getNumImages(true) > 1) {
                throw new BadInputException(InputFiles.quoted(path) + " is an animation of " + reader.getNumImages(true)
                        + " frames. Open it in ImageJ, and save it as a TIFF stack.");
            }
            return stack(reader, 1, false, false, path);
        });
    }

    /**
     * Reads all pages of the first one's size.
     *
     * @param keepsIndices whether a palette is only a way to show the values
     * @param whiteIsZero whether the reader will have inverted the values, which is undone
     */
    static Decoded readTiff(Path path, boolean signed, boolean keepsIndices, boolean whiteIsZero) throws IOException {
        Decoded pages = read(path, reader -> stack(reader, reader.getNumImages(true), signed, keepsIndices, path));
        if (whiteIsZero) {
            pages.raster().planes().forEach(ImageIoReader::invert);
        }
        return pages;
    }

    static BadInputException unlike(int page, Path path) {
        return new BadInputException("Page " + (page + 1) + " of " + InputFiles.quoted(path)
                + " differs from the first in size or type. Save the slices alone.");
    }

    static BadInputException inks(Path path) {
        return new BadInputException(
                InputFiles.quoted(path) + " holds a printer's inks (CMYK). Save it as RGB or grey.");
    }

    private interface Reading {
        Decoded from(ImageReader reader) throws IOException;
    }

    /** Java's own readers come first: others on the class path, as in Fiji, may scale the values. */
    private static Decoded read(Path path, Reading reading) throws IOException {
        try (ImageInputStream in = new FileImageInputStream(path.toFile())) {
            List<ImageReader> readers = new ArrayList<>();
            ImageIO.getImageReaders(in).forEachRemaining(readers::add);
            readers.sort(
                    Comparator.comparing(reader -> !reader.getClass().getName().startsWith("com.sun.")));
            IOException failure = new IOException("it is damaged, or of a kind that Java cannot read");
            for (ImageReader reader : readers) {
                try {
                    in.seek(0);
                    reader.setInput(in, false, false);
                    List<String> complaints = new ArrayList<>();
                    reader.addIIOReadWarningListener((source, warning) -> complaints.add(warning));
                    Decoded decoded = reading.from(reader);
                    if (complaints.stream()
                            .anyMatch(warning -> warning.matches("(?is).*(truncated|premature end|EOF).*"))) {
                        throw new EOFException();
                    }
                    return decoded;
                } catch (BadInputException | EOFException e) {
                    throw e;
                } catch (IOException | RuntimeException e) {
                    // Decoders throw all kinds of exception at a damaged file.
                    failure.addSuppressed(e);
                } finally {
                    reader.dispose();
                }
            }
            throw failure;
        }
    }

    private static Decoded stack(ImageReader reader, int pages, boolean signed, boolean keepsIndices, Path path)
            throws IOException {
        int width = reader.getWidth(0);
        int height = reader.getHeight(0);
        Memory.require(16.0 * width * height, "Reading " + InputFiles.quoted(path));
        BufferedImage first = reader.read(0);
        int bands = first.getRaster().getNumBands();
        PixelType type = typeOf(first.getSampleModel(), signed);
        Memory.require((double) type.bytes() * bands * width * height * pages, "Reading " + InputFiles.quoted(path));
        List<Object> planes = new ArrayList<>();
        for (int page = 0; page < pages; page++) {
            // Smaller pages are thumbnails, or the levels of a pyramid.
            if (reader.getWidth(page) >= width || reader.getHeight(page) >= height) {
                BufferedImage image = page == 0 ? first : reader.read(page);
                if (image.getWidth() != width
                        || image.getHeight() != height
                        || image.getRaster().getNumBands() != bands
                        || typeOf(image.getSampleModel(), signed) != type) {
                    throw unlike(page, path);
                }
                IntStream.range(0, bands).forEach(band -> planes.add(plane(image, band, type, signed)));
            }
        }
        ColorModel colours = first.getColorModel();
        if (colours.getColorSpace().getType() == ColorSpace.TYPE_CMYK) {
            throw inks(path);
        }
        boolean alpha = colours.hasAlpha() && (bands == 2 || bands == 4);
        Decoded decoded = new Decoded(
                new Raster(type, planes),
                new Shape(width, height, planes.size() / bands),
                bands,
                Spacing.PIXELS,
                Appearance.PLAIN.withRgb(bands >= 3),
                alpha);
        return colours instanceof IndexColorModel palette && type == PixelType.UINT8 && !keepsIndices
                ? decoded.withPaletteApplied(palette)
                : decoded;
    }

    private static PixelType typeOf(SampleModel model, boolean signed) {
        int bits = model.getSampleSize(0);
        return bits > 16
                ? PixelType.FLOAT32
                : bits > 8 ? (signed ? PixelType.INT16 : PixelType.UINT16) : signed ? PixelType.INT8 : PixelType.UINT8;
    }

    private static Object plane(BufferedImage image, int band, PixelType type, boolean signed) {
        int width = image.getWidth();
        Object plane = type.newPlane(width * image.getHeight());
        boolean unsignedInts = !signed && image.getSampleModel().getDataType() == DataBuffer.TYPE_INT;
        int[] whole = new int[width];
        double[] real = new double[width];
        for (int y = 0; y < image.getHeight(); y++) {
            if (plane instanceof float[] floats) {
                image.getRaster().getSamples(0, y, width, 1, band, real);
                for (int x = 0; x < width; x++) {
                    floats[y * width + x] = (float) (unsignedInts && real[x] < 0 ? real[x] + 0x1p32 : real[x]);
                }
            } else if (plane instanceof short[] shorts) {
                image.getRaster().getSamples(0, y, width, 1, band, whole);
                for (int x = 0; x < width; x++) {
                    shorts[y * width + x] = (short) whole[x];
                }
            } else if (plane instanceof byte[] bytes) {
                image.getRaster().getSamples(0, y, width, 1, band, whole);
                for (int x = 0; x < width; x++) {
                    bytes[y * width + x] = (byte) whole[x];
                }
            }
        }
        return plane;
    }

    private static void invert(Object plane) {
        if (plane instanceof byte[] bytes) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) ~bytes[i];
            }
        } else if (plane instanceof short[] shorts) {
            for (int i = 0; i < shorts.length; i++) {
                shorts[i] = (short) ~shorts[i];
            }
        }
    }
}
