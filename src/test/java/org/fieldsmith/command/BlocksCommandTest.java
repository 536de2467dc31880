package org.fieldsmith.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fieldsmith.cli.Terminal;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.ImagePluses;
import org.fieldsmith.io.Images;
import org.fieldsmith.testing.Cli;
import org.fieldsmith.testing.Stores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BlocksCommandTest {
    @TempDir
    Path folder;

    /** Six blocks, the last row and column of them cut short. */
    private static Object[] job(Path output, Object... changes) {
        Map<Object, Object> options = new LinkedHashMap<>(Outcome.entry(
                "--method",
                "blocks",
                "--size",
                "1100x530",
                "--seed",
                4,
                "--marginal",
                "uniform(min=2,max=3)",
                "--correlation",
                "gaussian(length=3)",
                "--output",
                output));
        options.putAll(Outcome.entry(changes));
        return Stream.concat(
                        Stream.of("generate"),
                        options.entrySet().stream()
                                .filter(option -> !option.getValue().equals("omitted"))
                                .flatMap(option -> Stream.of(option.getKey(), option.getValue()))
                                .filter(word -> !word.equals(true)))
                .toArray();
    }

    private Path made(String name, Object... changes) {
        Cli.ok(job(folder.resolve(name), changes));
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({"blocks,1100x530,1", "blocks,150x70x131,1", "spectral,70x40,4", "markov,300,3"})
    void partsInAnyOrderWriteTheFilesOfOneProcess(String method, String size, int count) throws IOException {
        Path whole = made("whole.zarr", "--method", method, "--size", size, "--count", count, "--threads", 1);
        Path report = folder.resolve("report.json");
        for (int part : new int[] {3, 1, 2}) {
            made(
                    "parts.zarr",
                    "--method",
                    method,
                    "--size",
                    size,
                    "--count",
                    count,
                    "--threads",
                    2 * part,
                    "--part",
                    part + "/3",
                    "--report",
                    report);
            assertThat(Cli.json(report).get("complete").getAsBoolean()).isEqualTo(part == 2);
        }
        assertThat(Stores.files(folder.resolve("parts.zarr"))).isEqualTo(Stores.files(whole));
        Picture stored = Images.open(whole).frame(count - 1);
        made("plain{n}.npy", "--method", method, "--size", size, "--count", count);
        assertThat(Arrays.mismatch(Stores.values(stored), Stores.values(folder.resolve("plain" + count + ".npy"))))
                .isEqualTo(-1);
    }

    @Test
    void partsThatStartAtOnceAgree() throws IOException {
        List<CompletableFuture<Path>> parts = IntStream.rangeClosed(1, 6)
                .mapToObj(part -> CompletableFuture.supplyAsync(
                        () -> made("parts.zarr", "--part", part + "/6"), task -> new Thread(task).start()))
                .toList();
        parts.forEach(CompletableFuture::join);
        assertThat(Stores.files(folder.resolve("parts.zarr"))).isEqualTo(Stores.files(made("whole.zarr")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "zarr"})
    void partsShareNumberedFiles(String ending) throws IOException {
        Files.createDirectories(folder.resolve("all"));
        Files.createDirectories(folder.resolve("parts"));
        Object[] small = {"--method", "spectral", "--size", "40x30", "--count", 3};
        made("all/{n}." + ending, small);
        made(
                "parts/{n}." + ending,
                Stream.concat(Arrays.stream(small), Stream.of("--part", "1/2")).toArray());
        assertThat(folder.resolve("parts").toFile().list()).containsExactlyInAnyOrder("1." + ending, "3." + ending);
        made(
                "parts/{n}." + ending,
                Stream.concat(Arrays.stream(small), Stream.of("--part", "2/2")).toArray());
        assertThat(Stores.files(folder.resolve("parts"))).isEqualTo(Stores.files(folder.resolve("all")));
    }

    /** Each share runs on a copy that went through serialisation, as on an executor. */
    @ParameterizedTest
    @ValueSource(strings = {"blocks", "spectral", "markov"})
    void aProductionThatTravelsWritesTheSameFiles(String method) throws IOException {
        Object[] changes = {"--method", method, "--size", "520x20", "--count", 2, "--spacing", "0.7x1.1", "--unit", "um"
        };
        Cluster copies = production -> IntStream.range(0, 2)
                .mapToLong(share -> copy(production).runShare(share, 2, Execution.allCores()))
                .sum();
        PrintStream silent = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
        String[] arguments = Arrays.stream(job(folder.resolve("sent.zarr"), changes))
                .map(Object::toString)
                .toArray(String[]::new);
        assertThat(new Terminal(silent, silent, false).withCluster(copies).run(arguments))
                .isZero();
        assertThat(Stores.files(folder.resolve("sent.zarr"))).isEqualTo(Stores.files(made("here.zarr", changes)));
    }

    private static Production copy(Production production) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(production);
            out.flush();
            return (Production) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aStoppedJobResumesAndMakesOnlyWhatIsMissing() throws IOException {
        Path store = made("a.zarr");
        Map<String, Long> complete = Stores.files(store);
        Files.delete(store.resolve("0/0/1"));
        Files.write(store.resolve("0/1/0"), Arrays.copyOf(Files.readAllBytes(store.resolve("0/1/0")), 100));
        for (int level = 1; Files.exists(store.resolve(level + "/0/0")); level++) {
            Files.delete(store.resolve(level + "/0/0"));
        }
        Files.writeString(
                Files.createDirectory(store.resolve(".drafts")).resolve(UUID.randomUUID() + ".part"), "half a chunk");
        Cli.run("estimate-marginal", "--input", store).assertRefused("not finished");

        Cli resumed = Cli.ok(job(store, "--seed", "omitted"));
        assertThat(resumed.out()).contains("Seed: 4", "4 of 6 blocks");
        assertThat(Stores.files(store)).isEqualTo(complete);
    }

    @Test
    void whatOtherOptionsOrOtherProgramsMadeIsLeftAlone() throws IOException {
        Path store = made("a.zarr");
        Map<String, Long> before = Stores.files(store);
        Cli.run(job(store, "--seed", 5)).assertRefused("--output", "other options", "seed is 4, not 5");
        Cli.run(job(store, "--correlation", "gaussian(length=3.1)")).assertRefused("model");
        Cli.run(job(store, "--origin", "1,0")).assertRefused("origin");
        Cli.run(job(store, "--size", "1100x531")).assertRefused("size");
        Cli.run(job(store, "--method", "spectral")).assertRefused("method");
        Cli.run(job(store, "--spacing", 2)).assertRefused("spacing");
        Cli.run(job(store, "--seed", "omitted")).assertRefused("seed");
        assertThat(Stores.files(store)).isEqualTo(before);

        Path theirs = Files.createDirectory(folder.resolve("theirs.zarr"));
        Files.writeString(theirs.resolve("thesis.tex"), "years of work");
        Cli.run(job(theirs)).assertRefused("--output", "did not write");
        assertThat(Stores.files(theirs)).containsOnlyKeys("thesis.tex");
        Cli.run(job(Files.writeString(folder.resolve("file.zarr"), "text"))).assertRefused("--output", "is a file");
    }

    @Test
    void aFolderThatCannotBeMadeStopsTheJobAndItResumes() throws IOException {
        Path store = made("a.zarr", "--part", "1/6");
        Path obstacle = Files.writeString(store.resolve("0/1"), "");
        Cli stopped = Cli.run(job(store));
        assertThat(stopped.status()).isEqualTo(1);
        assertThat(stopped.err())
                .contains("could not be written", "in the way", "resume")
                .doesNotContain("Exception");
        Files.delete(obstacle);
        assertThat(Stores.files(made("a.zarr"))).isEqualTo(Stores.files(made("b.zarr")));
    }

    @Test
    void optionsThatDoNotSuitAreRefusedBeforeAnythingIsWritten() {
        Path store = folder.resolve("a.zarr");
        for (String part : List.of("0/3", "4/3", "1/0", "2", "a/b")) {
            Cli.run(job(store, "--part", part)).assertRefused("--part", part, "1 to N");
        }
        Cli.run(job(store, "--part", "1/2", "--seed", "omitted")).assertRefused("--seed", "same seed");
        Cli.run(job(folder.resolve("a.tif"), "--part", "1/2")).assertRefused("--part", ".zarr", "{n}");
        Cli.run(job(store, "--origin", "1.5,2")).assertRefused("--origin", "1.5,2");
        Cli.run(job(store, "--origin", "1,2,3")).assertRefused("--origin", "512x512x1");
        Cli.run(job(store, "--origin", "1,2", "--method", "spectral")).assertRefused("--origin", "blocks");
        Cli.run(job(store, "--periodic", true)).assertRefused("--periodic");
        Cli.run(job(store, "--exact-histogram", true)).assertRefused("--exact-histogram");
        Cli.run(job(store, "--size", "9000x9000x9000", "--method", "spectral"))
                .assertRefused("memory", "--method blocks");
        Cli.run(job(folder.resolve("a.tif"), "--size", "9000x9000x9000")).assertRefused("memory", ".zarr");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void anExemplarGivesBlocksThatTheEstimatesRead() {
        Path exemplar = made(
                "exemplar.tif",
                "--method",
                "spectral",
                "--size",
                "200x200",
                "--marginal",
                "binary(fraction=0.3)",
                "--exact-histogram",
                true);
        Path store = folder.resolve("a.zarr");
        Path report = folder.resolve("report.json");
        Cli.ok(
                "synthesize",
                "--input",
                exemplar,
                "--method",
                "blocks",
                "--size",
                "600x520",
                "--seed",
                1,
                "--output",
                store,
                "--report",
                report);
        assertThat(Cli.json(report).get("kernel_error").getAsDouble()).isBetween(1e-6, 0.02);
        Cli.ok("estimate-marginal", "--input", store, "--report", report);
        assertThat(Cli.json(report).get("count").getAsInt()).isEqualTo(600 * 520);
        // Four standard errors, for patches of pi 3^2 pixels.
        assertThat(Cli.json(report).get("mean").getAsDouble() / 255)
                .isCloseTo(0.3, within(4 * Math.sqrt(0.21 * 9 * Math.PI / (600 * 520))));
    }

    @Test
    void theRegionsOfAnUnfinishedStoreThatAreThereCanBeRead() {
        Path store = made(
                "huge.zarr",
                "--size",
                "4096x4096x4096",
                "--marginal",
                "binary(fraction=0.5)",
                "--correlation",
                "spherical(length=2)",
                "--latent",
                true,
                "--part",
                "1/999999");
        Cli.run("estimate-marginal", "--input", store).assertRefused("not finished");
        Cli.ok("estimate-marginal", "--input", store + "@40x40x40+60+0+0");
    }

    @Test
    void aVolumeWithNoOutputIsAVirtualStack() {
        GenerateRandomField command = new GenerateRandomField();
        command.marginal = "ball(dimension=2,radius=1)";
        command.correlation = "gaussian(length=1.5)";
        command.latent = true;
        command.method = "blocks";
        command.size = "50x40x1000000";
        command.seed = 4L;
        Hyperstack lazy = command.perform(Execution.allCores()).images().get("Random Field");
        ImagePlus image = ImagePluses.toImagePlus(lazy, "rock");
        Picture slice = Images.open(made(
                "slice.tif",
                "--marginal",
                command.marginal,
                "--correlation",
                command.correlation,
                "--latent",
                true,
                "--size",
                "50x40x1",
                "--origin",
                "0,0,777777"));
        float[] expected = Stores.values(slice.channel(1));

        assertThat(image.getStack().isVirtual()).isTrue();
        assertThat(image.getDimensions()).containsExactly(50, 40, 2, 1_000_000, 1);
        assertThat((float[]) image.getStack().getPixels(image.getStackIndex(2, 777_778, 1)))
                .isEqualTo(expected);
        assertThat(lazy.toImg().getAt(3, 2, 777_777, 1).getRealFloat()).isEqualTo(expected[2 * 50 + 3]);
    }
}
