package org.fieldsmith.io.zarr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldsmith.grid.Appearance;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.PixelType;
import org.fieldsmith.grid.Raster;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.grid.Spacing;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.Images;
import org.fieldsmith.io.Layout;
import org.fieldsmith.synthesis.blocks.Region;
import org.fieldsmith.testing.Cli;
import org.fieldsmith.testing.Measure;
import org.fieldsmith.testing.Program;
import org.fieldsmith.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ZarrTest {
    private static final Execution ALL = Execution.allCores();

    @TempDir
    Path folder;

    private static Layout layout(Grid grid, PixelType type) {
        return new Layout(grid, 1, 1, type, Appearance.PLAIN, "");
    }

    private static Raster ramp(Shape shape, PixelType type) {
        Brick brick = Brick.zeros(Region.whole(shape), type);
        for (int z = 0; z < shape.nz(); z++) {
            float[] plane = new float[shape.planeSize()];
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (i % shape.nx() + 3 * (i / shape.nx()) + 7 * z) % 101 - 20.25f;
            }
            type.write(plane, 0, brick.raster().planes().get(z), 0, plane.length);
        }
        return brick.raster();
    }

    @Property(tries = 60, seed = "1")
    void aFrameExpandsToWhatWasCompressed(
            @ForAll @IntRange(min = 1, max = 150_000) int pixels,
            @ForAll @IntRange(max = 2) int power,
            @ForAll @IntRange(min = 1, max = 256) int levels)
            throws IOException {
        byte[] bytes = new byte[pixels << power];
        SplittableRandom random = new SplittableRandom(pixels);
        IntStream.range(0, bytes.length).forEach(i -> bytes[i] = (byte) random.nextInt(levels));
        ByteBuffer frame = new Blosc(bytes.length, 1 << power).compress(bytes);
        byte[] back = new byte[bytes.length];
        byte[] file = new byte[frame.limit()];
        frame.get(file);
        Blosc.expand(file, back);
        assertThat(Arrays.mismatch(back, bytes)).isEqualTo(-1);
        assertThat(frame.limit()).isLessThanOrEqualTo(bytes.length + Blosc.HEADER);
    }

    @ParameterizedTest
    @EnumSource(PixelType.class)
    void pixelsCalibrationLevelsAndRegionsComeBack(PixelType type) {
        Grid grid = Grid.of(71, 66, 5).withSpacing(new Spacing(0.5, 0.25, 2, "um"));
        Picture picture =
                Picture.of(ramp(grid.shape(), type).toImg(grid.size())).withSpacing(grid.spacing());
        Path store = folder.resolve("a.zarr");
        Images.save(picture, store);

        Picture back = Images.open(store);
        assertThat(back.type()).isEqualTo(type);
        assertThat(back.grid()).isEqualTo(grid);
        assertThat(Stores.values(back)).isEqualTo(Stores.values(picture));
        assertThat(Images.open(store.resolve("1")).grid())
                .isEqualTo(Grid.of(36, 33, 3).withSpacing(new Spacing(1, 0.5, 4, "um")));
        assertThat(Stores.values(Path.of(store + "@9x4x2+60+62+3")))
                .isEqualTo(Stores.values(Picture.of(
                        Views.offsetInterval(picture.pixels(), new long[] {60, 62, 3}, new long[] {9, 4, 2}))));
        assertThatThrownBy(() -> Images.open(Path.of(store + "@9x9x9"))).hasMessageContaining("not within its 71x66x5");
    }

    @Test
    void aFullDiskLeavesWholeChunksAndTheJobResumes() throws IOException {
        Layout layout = layout(Grid.of(1100, 600), PixelType.FLOAT32);
        Region whole = Region.whole(layout.grid().shape());
        List<Raster> pixels = List.of(ramp(whole.shape(), layout.type()));
        AtomicInteger filesLeft = new AtomicInteger(12);
        StoreFolder.Disk small = file -> {
            WritableByteChannel channel = StoreFolder.REAL_DISK.create(file);
            if (filesLeft.decrementAndGet() < 0) {
                try (channel) {
                    channel.write(ByteBuffer.allocate(10));
                }
                throw new IOException("No space left on device");
            }
            return channel;
        };
        ZarrStore cramped =
                new ZarrStore(new StoreFolder(folder.resolve("a.zarr"), small), layout, Provenance.unknown());
        cramped.begin();
        assertThatThrownBy(() -> cramped.write(0, whole, pixels, ALL))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll("a.zarr", "No space left", "resume");
        assertThat(cramped.finish()).isFalse();

        new Hyperstack(layout, pixels).write(folder.resolve("b.zarr"));
        Map<String, Long> complete = Stores.files(folder.resolve("b.zarr"));
        assertThat(complete).containsAllEntriesOf(Stores.files(folder.resolve("a.zarr")));
        new Hyperstack(layout, pixels).write(folder.resolve("a.zarr"));
        assertThat(Stores.files(folder.resolve("a.zarr"))).isEqualTo(complete);
    }

    @Test
    void damageAndLaterFormatsAreNamed() throws IOException {
        Path store = folder.resolve("a.zarr");
        new Hyperstack(layout(Grid.of(40, 40), PixelType.UINT8), List.of(ramp(new Shape(40, 40, 1), PixelType.UINT8)))
                .write(store);
        byte[] chunk = Files.readAllBytes(store.resolve("0/0/0"));
        chunk[chunk.length / 2] ^= 0x55;
        Files.write(store.resolve("0/0/0"), chunk);
        Cli.run("estimate-marginal", "--input", store).assertRefused("chunk", "cannot be read");
        Files.writeString(store.resolve("0/.zarray"), "{\"shape\": 3}");
        Cli.run("estimate-marginal", "--input", store).assertRefused("--input", "damaged");
        Path attributes = store.resolve(".zattrs");
        Files.writeString(
                attributes, Files.readString(attributes).replace("\"format_version\": 1", "\"format_version\": 99"));
        Cli.run("estimate-marginal", "--input", store).assertRefused("later release");
    }

    /** That store must never be written anew. */
    @Test
    void aStoreOfFormatVersion1StillOpens() {
        Picture old = Images.open(Path.of("src/test/resources/org/fieldsmith/io/version-1.zarr"));
        assertThat(old.grid()).isEqualTo(Grid.of(40, 8).withSpacing(Spacing.of(0.5, "um")));
        assertThat(old.frames()).isEqualTo(2);
        assertThat(IntStream.range(0, 2)
                        .mapToDouble(
                                frame -> Measure.of(old.frame(frame).pixels()).mean())
                        .toArray())
                .containsExactly(78.890625, 33.46875);
    }

    @Test
    void pythonReadsOurStoresAndWeReadItsOwn() throws Exception {
        String python = "/usr/bin/python3";
        assumeTrue(
                new File(python).canExecute()
                        && Program.run(
                                                folder,
                                                Map.of(),
                                                List.of(
                                                        python,
                                                        "-c",
                                                        "import importlib.util as u; exit(not u.find_spec('zarr'))"))
                                        .status()
                                == 0,
                "python3-zarr is not installed");
        for (String name : List.of("floats.zarr", "floats.npy", "labels.zarr", "labels.npy")) {
            boolean floats = name.startsWith("floats");
            Cli.ok(
                    "generate",
                    "--method",
                    "blocks",
                    "--size",
                    floats ? "140x68x36" : "1030x70",
                    "--count",
                    floats ? 1 : 2,
                    "--spacing",
                    0.5,
                    "--unit",
                    "um",
                    "--seed",
                    Long.MAX_VALUE,
                    "--marginal",
                    floats ? "normal()" : "binary(fraction=0.3)",
                    "--correlation",
                    "gaussian(length=1)",
                    "--latent",
                    "--output",
                    folder.resolve(name));
        }
        Program check = Program.run(
                folder,
                Map.of(),
                List.of(
                        python,
                        Path.of("src/test/resources/org/fieldsmith/io/exchange_zarr.py")
                                .toAbsolutePath()));
        assertThat(check.status()).as(check.err()).isZero();
        float[] expected = Stores.values(folder.resolve("theirs.npy"));
        for (String name : List.of("default", "zlib", "gzip", "plain", "unshuffled", "wide")) {
            assertThat(Arrays.mismatch(Stores.values(folder.resolve(name + ".zarr")), expected))
                    .as(name)
                    .isEqualTo(-1);
        }
        Cli.run("estimate-marginal", "--input", folder.resolve("zstd.zarr")).assertRefused("lz4 or zlib");
    }
}
