package org.fieldsmith.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import net.imglib2.img.array.ArrayImgs;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.support.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImagesTest {
    private static final Shape PLANE = new Shape(9, 6, 1);
    private static final Pixels.Rule GREY = (x, y, z) -> 3 * x + 30 * y + z;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            ints = {
                BufferedImage.TYPE_BYTE_GRAY,
                BufferedImage.TYPE_USHORT_GRAY,
                BufferedImage.TYPE_3BYTE_BGR,
                BufferedImage.TYPE_4BYTE_ABGR
            })
    void greyIsOneChannelHoweverItWasSaved(int type) throws IOException {
        assertThat(Pixels.of(png(
                        new BufferedImage(9, 6, type), (x, y, band) -> band == 3 ? 255 : GREY.at(x, y, 0), "a b.PNG")))
                .isEqualTo(Pixels.by(PLANE, GREY));
    }

    @Test
    void transparentPixelsAreMissing() throws IOException {
        Path file =
                png(new BufferedImage(9, 6, BufferedImage.TYPE_4BYTE_ABGR), (x, y, band) -> band < 3 ? 7 : x, "a.png");
        assertThat(Pixels.of(file)).isEqualTo(Pixels.by(PLANE, (x, y, z) -> x == 0 ? Double.NaN : 7));
    }

    @Test
    void aPaletteOfGreysGivesTheGreysAndOneOfAFewColoursGivesLabels() throws IOException {
        Path greys = png(indexed(Appearance.greys(true)), (x, y, band) -> GREY.at(x, y, 0), "greys.png");
        assertThat(Pixels.of(greys)).isEqualTo(Pixels.by(PLANE, (x, y, z) -> 255 - GREY.at(x, y, z)));
        List<Integer> colours =
                IntStream.range(0, 256).mapToObj(i -> 0xFF0000 + 80 * i).toList();
        Picture labels = Images.open(png(indexed(colours), (x, y, band) -> x % 3, "labels.png"));
        assertThat(Pixels.of(labels)).isEqualTo(Pixels.by(PLANE, (x, y, z) -> x % 3));
        assertThat(labels.appearance().palette()).isEqualTo(colours);
    }

    @Test
    void slicesAreSortedByTheirNumbersAndMustBeAlike() throws IOException {
        for (int slice = 0; slice < 12; slice++) {
            int z = slice;
            png(
                    new BufferedImage(9, 6, BufferedImage.TYPE_BYTE_GRAY),
                    (x, y, band) -> GREY.at(x, y, z),
                    "slice" + z + ".png");
        }
        Files.writeString(folder.resolve("scan.log"), "notes");
        Files.writeString(folder.resolve("._slice1.png"), "a Mac's resource fork");
        assertThat(Pixels.of(folder)).isEqualTo(Pixels.by(new Shape(9, 6, 12), GREY));
        png(new BufferedImage(3, 3, BufferedImage.TYPE_BYTE_GRAY), GREY, "thumbnail.png");
        assertRefused(folder, "thumbnail.png", "3x3");
    }

    @Test
    void numPyArraysInEitherOrder() throws IOException {
        Shape shape = new Shape(4, 5, 2);
        double[] values = Pixels.by(shape, GREY);
        assertThat(Pixels.of(npy("False", "2, 5, 4", values))).isEqualTo(values);
        assertThat(Pixels.of(npy("True", "2, 5, 4", Pixels.by(new Shape(2, 5, 4), (z, y, x) -> GREY.at(x, y, z)))))
                .isEqualTo(values);
    }

    @Test
    void aLastNumPyAxisOfThreeHoldsColours() throws IOException {
        Picture picture = Images.open(
                npy("False", "6, 9, 3", Pixels.by(new Shape(3, 9, 6), (colour, x, y) -> GREY.at(x, y, colour))));
        assertThat(Pixels.of(picture.channel(2))).isEqualTo(Pixels.by(PLANE, (x, y, z) -> GREY.at(x, y, 2)));
    }

    @Test
    void aLastNumPyAxisOfFourHoldsOpacityOnlyIfThatIsConstant() throws IOException {
        Shape stored = new Shape(4, 9, 6);
        assertThat(Pixels.of(npy(
                        "False", "6, 9, 4", Pixels.by(stored, (band, x, y) -> band == 3 ? 1 : GREY.at(x, y, 0)))))
                .isEqualTo(Pixels.by(PLANE, GREY));
        Picture four = Images.open(npy("False", "6, 9, 4", Pixels.by(stored, (band, x, y) -> GREY.at(x, y, band))));
        assertThat(Pixels.of(four.channel(3))).isEqualTo(Pixels.by(PLANE, (x, y, z) -> GREY.at(x, y, 3)));
    }

    @Test
    void aNumPyVolumeMayHaveColoursToo() throws IOException {
        double[] values = Pixels.by(new Shape(3, 9, 12), (band, x, row) -> 1000 * band + GREY.at(x, row % 6, row / 6));
        assertThat(Pixels.of(Images.open(npy("False", "2, 6, 9, 3", values)).channel(1)))
                .isEqualTo(Pixels.by(new Shape(9, 6, 2), (x, y, z) -> 1000 + GREY.at(x, y, z)));
    }

    @Test
    void slicesWhosePalettesDifferAreRefused() throws IOException {
        for (int slice = 1; slice <= 2; slice++) {
            int step = 80 * slice;
            png(
                    indexed(IntStream.range(0, 256)
                            .mapToObj(i -> 0xFF0000 + step * i)
                            .toList()),
                    (x, y, band) -> x % 3,
                    slice + ".png");
        }
        assertRefused(folder, "2.png", "another palette");
    }

    /** Each was written by Pillow or tifffile, and would be read as something that it is not. */
    @ParameterizedTest
    @CsvSource({
        "inks.tif, CMYK",
        "inks.jpg, CMYK",
        "animation.gif, 2 frames",
        "four-planes.tif, minisblack",
        "volume-in-a-page.tif, one page"
    })
    void whatWouldBeMisreadIsRefused(String name, String cause) throws URISyntaxException {
        assertRefused(Path.of(ImagesTest.class.getResource("refused/" + name).toURI()), name, cause);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.3e-9, 0.1, 1 / 3.0, 19.53125, Math.PI, 7e12})
    void aTiffGivesItsPixelSizeBackExactly(double step) {
        Spacing spacing = Spacing.of(step, "m");
        Images.save(Picture.of(ArrayImgs.floats(3, 2)).withSpacing(spacing), folder.resolve("a.tif"));
        assertThat(Images.open(folder.resolve("a.tif")).spacing()).isEqualTo(spacing);
    }

    @Test
    void aWindowWithABlankUnitAndNoScaleIsInPixels() {
        ImagePlus image = IJ.createImage("a", 3, 2, 1, 8);
        image.getCalibration().setUnit(" ");
        assertThat(ImagePluses.toPicture(image).spacing()).isEqualTo(Spacing.PIXELS);
    }

    @Test
    void rowsOfNumbersAreAnImage() throws IOException {
        assertThat(Pixels.of(Files.writeString(folder.resolve("pandas.csv"), ",0,1,2\n0,5,6,7\n1,8,9,4\n")))
                .containsExactly(5, 6, 7, 8, 9, 4);
        assertThat(Pixels.of(Files.writeString(folder.resolve("a.csv"), "1;2,5;3\n4;;6\n")))
                .containsExactly(1, 2.5, 3, 4, Double.NaN, 6);
        assertRefused(Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n3,4\n"), "no header");
    }

    @Test
    void shortFilesAreRefused() throws IOException {
        BufferedImage image = new BufferedImage(200, 200, BufferedImage.TYPE_BYTE_GRAY);
        png(image, (x, y, band) -> x * y % 251, "a.png");
        for (String format : List.of("jpg", "bmp", "gif")) {
            ImageIO.write(image, format, folder.resolve("a." + format).toFile());
        }
        Files.writeString(folder.resolve("a.pgm"), "P5 20 20 255\n" + "a".repeat(400));
        npy("False", "6, 9", new double[54]);
        for (String format : List.of("png", "jpg", "bmp", "gif", "pgm", "npy")) {
            Path file = folder.resolve("a." + format);
            assertThat(Images.open(file).grid().rank()).isEqualTo(2);
            byte[] whole = Files.readAllBytes(file);
            assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length * 3 / 4)), "a." + format, "again");
        }
    }

    private static void assertRefused(Path path, String... words) {
        assertThatThrownBy(() -> Images.open(path), path.toString())
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(words);
    }

    private static BufferedImage indexed(List<Integer> colours) {
        return new BufferedImage(9, 6, BufferedImage.TYPE_BYTE_INDEXED, ImagePluses.palette(colours));
    }

    private Path png(BufferedImage image, Pixels.Rule sample, String name) throws IOException {
        for (int band = 0; band < image.getRaster().getNumBands(); band++) {
            int chosen = band;
            image.getRaster()
                    .setSamples(
                            0,
                            0,
                            image.getWidth(),
                            image.getHeight(),
                            band,
                            Pixels.by(
                                    new Shape(image.getWidth(), image.getHeight(), 1),
                                    (x, y, z) -> sample.at(x, y, chosen)));
        }
        ImageIO.write(image, "png", folder.resolve(name).toFile());
        return folder.resolve(name);
    }

    private Path npy(String fortran, String shape, double[] values) throws IOException {
        String header = "{'descr': '>f8', 'fortran_order': " + fortran + ", 'shape': (" + shape + "), }\n";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * values.length);
        bytes.put(("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header).getBytes(StandardCharsets.ISO_8859_1));
        bytes.asDoubleBuffer().put(values);
        return Files.write(folder.resolve("a.npy"), bytes.array());
    }
}
