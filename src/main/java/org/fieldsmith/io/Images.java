package org.fieldsmith.io;

import ij.ImagePlus;
import ij.io.Opener;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Volume;
import org.fieldsmith.io.zarr.ZarrReader;
import org.fieldsmith.support.Api;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.support.Version;

/** Opens image files, and saves images. */
@Api
public final class Images {
    private static final Set<String> BY_IMAGE_IO = Set.of("png", "jpg", "jpeg", "gif", "bmp");
    private static final Set<String> TEXT = Set.of("csv", "tsv", "txt", "dat");

    private Images() {}

    /**
     * Reads a TIFF, PNG, JPEG, GIF, BMP, NumPy or CSV file, one that ImageJ's own readers know, a folder of slices, or a Zarr
     * store. A store is read chunk by chunk, as its pixels are asked for; {@code rock.zarr/2} names a level of its pyramid, and
     * {@code rock.zarr@64x64x64+128+0+0} a region.
     *
     * @throws BadInputException if the file is missing, damaged or of another kind
     */
    public static Picture open(Path path) {
        if (ZarrReader.isStore(path)) {
            return ZarrReader.open(path);
        }
        return (Files.isDirectory(path) ? SliceFolder.read(path) : decode(path)).toPicture(InputFiles.quoted(path));
    }

    /** Saves an image in the format that the name ends in. An existing file is replaced, atomically. */
    public static void save(Picture picture, Path path) {
        Layout layout = new Layout(
                picture.grid(),
                picture.channels(),
                picture.frames(),
                picture.type(),
                picture.appearance(),
                Version.label());
        new Hyperstack(
                        layout,
                        IntStream.range(0, layout.frames() * layout.channels())
                                .mapToObj(i -> toRaster(
                                        picture.frame(i / layout.channels()).channel(i % layout.channels())))
                                .toList())
                .write(path);
    }

    private static Raster toRaster(Picture layer) {
        Volume values = layer.toVolume(Execution.allCores());
        Shape shape = values.shape();
        List<Object> planes = new ArrayList<>();
        for (int z = 0; z < shape.nz(); z++) {
            planes.add(layer.type().newPlane(shape.planeSize()));
            layer.type().write(values.takePlane(z), 0, planes.get(z), 0, shape.planeSize());
        }
        return new Raster(layer.type(), planes);
    }

    static Decoded decode(Path path) {
        InputFiles.requireReadable(path);
        String extension = InputFiles.extension(path);
        try (FileChannel file = FileChannel.open(path)) {
            if (TiffTags.isTiff(file)) {
                return TiffReader.read(path, file);
            }
            if (extension.equals("npy")) {
                return Npy.read(file, InputFiles.quoted(path));
            }
            if (TEXT.contains(extension)) {
                return TextImages.read(Tables.read(path));
            }
            return BY_IMAGE_IO.contains(extension) ? ImageIoReader.readPicture(path) : byImageJ(path);
        } catch (EOFException e) {
            throw new BadInputException(
                    InputFiles.quoted(path) + " ends before its image does. Copy or export it again.", e);
        } catch (IOException e) {
            throw new BadInputException(
                    InputFiles.quoted(path) + " cannot be read as an image: "
                            + Objects.requireNonNullElse(e.getMessage(), "it is damaged")
                            + ". Export it again, as a plain TIFF.",
                    e);
        }
    }

    private static Decoded byImageJ(Path path) throws IOException {
        Opener opener = new Opener();
        opener.setSilentMode(true);
        String name = path.toAbsolutePath().toString();
        int type = opener.getFileType(name);
        if (Set.of(Opener.PNG, Opener.JPEG, Opener.GIF, Opener.BMP).contains(type)) {
            return ImageIoReader.readPicture(path);
        }
        ImagePlus image = Set.of(Opener.DICOM, Opener.FITS, Opener.PGM).contains(type) ? opener.openImage(name) : null;
        if (image == null) {
            throw new IOException("its format is not TIFF, PNG, JPEG, GIF, BMP, NumPy, CSV, DICOM, FITS or PGM");
        }
        // ImageJ fills a short file up with zeros. It may also have widened 16 bits to 32.
        double least = Math.min(2, image.getBytesPerPixel())
                * (double) image.getWidth()
                * image.getHeight()
                * image.getStackSize();
        if (Files.size(path) < least && !name.endsWith(".gz")) {
            throw new EOFException();
        }
        return ImagePluses.decode(image);
    }
}
