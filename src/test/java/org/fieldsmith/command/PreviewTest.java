package org.fieldsmith.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Hyperstack;
import org.fieldsmith.io.Models;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.testing.Canvas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewTest {
    private static final String MEASURING = "Measuring the correlation";
    private static final String PLANNING = "Planning";
    private static final String MODEL =
            "marginal=[binary(fraction=0.25)] correlation=[exponential(length=2)] seed=1 exact_histogram ";

    @Test
    void showsTheFirstRealisationAndWritesNothing(@TempDir Path folder) {
        Preview preview = Preview.of(
                command("size=40x30 count=3 output=[" + folder.resolve("a.tif") + "] report=["
                        + folder.resolve("a.json") + "]"),
                new PreviewCache(),
                Execution.allCores());
        Hyperstack result = command("size=40x30 count=3")
                .perform(Execution.allCores())
                .images()
                .get("Random Field");
        assertThat(folder).isEmptyDirectory();
        assertThat(preview.shortcuts()).isEmpty();
        assertThat(preview.image().layers()).hasSize(1);
        assertThat(preview.image().layers().get(0).planes().get(0))
                .isEqualTo(result.layers().get(0).planes().get(0));
        double[] bars = preview.histogram().series().get(0).ys();
        assertThat(bars[1]).isCloseTo(75, within(1e-6));
        assertThat(bars[bars.length - 2]).isCloseTo(25, within(1e-6));
    }

    @Test
    void aLargeFieldIsPreviewedOnASmallerGrid() {
        Preview preview = Preview.of(command("size=40000x100"), new PreviewCache(), Execution.allCores());
        assertThat(preview.shortcuts()).containsExactly("smaller than the result");
        assertThat(preview.image().layout().grid().size()).containsExactly(512, 100);
    }

    @Test
    void aPartOfAVolumeInBlocksIsPreviewedWholeWithAHistogramForEachChannel() {
        String line =
                "marginal=[ball()] correlation=[cubic(length=2)] seed=1 size=8x8x4 method=blocks part=1/2 output=a.zarr";
        Preview preview = Preview.of(
                create(Operation.GENERATE, line, NamedImage::open), new PreviewCache(), Execution.allCores());
        assertThat(preview.histogram().series())
                .hasSize(2)
                .allSatisfy(channel ->
                        // Each bar has two corners.
                        assertThat(Arrays.stream(channel.ys()).sum()).isCloseTo(200, within(1e-6)));
    }

    private static FieldsmithCommand command(String line) {
        return create(Operation.GENERATE, MODEL + line, NamedImage::open);
    }

    @Test
    void onlyWhatAChangeTouchesIsWorkedOutAgain() {
        PreviewCache cache = new PreviewCache();
        Canvas input = Canvas.markov(1, 3, 40, 30);
        assertThat(stages(cache, input, "seed=1")).contains(MEASURING, PLANNING);
        assertThat(stages(cache, input, "seed=2 exact_histogram free_scatter")).doesNotContain(MEASURING, PLANNING);
        assertThat(stages(cache, input, "seed=2 periodic")).contains(PLANNING).doesNotContain(MEASURING);
        assertThat(stages(cache, input, "seed=3")).doesNotContain(MEASURING, PLANNING);
        assertThat(stages(cache, input, "seed=3 order=3 size=20x50")).doesNotContain(MEASURING);
        assertThat(stages(cache, input, "seed=2 detrend=plane")).contains(MEASURING, PLANNING);
        assertThat(stages(cache, input, "seed=2 detrend=plane spacing=2")).contains(MEASURING);
        assertThat(stages(cache, input.map(Math::abs), "seed=2 detrend=plane spacing=2"))
                .contains(MEASURING);
    }

    /** What the preview went through. Whatever it skipped, it must show what the command gives. */
    private static Set<String> stages(PreviewCache cache, Canvas input, String line) {
        Supplier<FieldsmithCommand> command = () -> synthesis(input.picture(), line);
        Set<String> stages = new HashSet<>();
        Preview preview = Preview.of(
                command.get(), cache, Execution.allCores().withProgress((stage, share) -> stages.add(stage)));
        assertShows(preview, command.get());
        return stages;
    }

    @Test
    void aLargeInputIsMeasuredOnItsMiddleUnlessThatIsBlank() {
        int width = 3 * 1024;
        SplittableRandom random = new SplittableRandom(1);
        byte[] values = new byte[width * 700];
        IntPredicate inMiddle = i -> i % width / 1024 == 1;
        // The outer thirds hold 0 and 100, and the middle one 0 and 50.
        IntStream.range(0, values.length)
                .forEach(i -> values[i] = (byte) (random.nextInt(2) * (inMiddle.test(i) ? 50 : 100)));
        Picture input = Picture.of(ArrayImgs.unsignedBytes(values, width, 700));
        Supplier<Preview> preview =
                () -> Preview.of(synthesis(input, "seed=1 size=20x20"), new PreviewCache(), Execution.allCores());

        Preview ofMiddle = preview.get();
        assertThat(ofMiddle.shortcuts()).containsExactly("measured on the input's middle");
        assertThat(ofMiddle.image().layers().get(0).range().getMax()).isEqualTo(50);

        IntStream.range(0, values.length).filter(inMiddle).forEach(i -> values[i] = 0);
        Preview ofWhole = preview.get();
        assertThat(ofWhole.shortcuts()).isEmpty();
        assertThat(ofWhole.image().layers().get(0).range().getMax()).isEqualTo(100);
    }

    @Test
    void aMixtureIsPreviewedAndTakesItsSizeFromItsComponents(@TempDir Path folder) {
        Path file = folder.resolve("a.json");
        Models.write(FieldModel.of("uniform()", "cubic(length=2)").withDefaultGrid(Grid.of(90_000, 8)), file);
        String line = "seed=1 components=[" + file + ", " + file + "] ";
        Function<String, FieldsmithCommand> mixture = more -> create(Operation.MIXTURE, line + more, NamedImage::open);

        assertShows(
                Preview.of(mixture.apply("size=20x10"), new PreviewCache(), Execution.allCores()),
                mixture.apply("size=20x10"));
        assertThat(Preview.of(mixture.apply(""), new PreviewCache(), Execution.allCores())
                        .image()
                        .layout()
                        .grid()
                        .size())
                .containsExactly(512, 8);
    }

    private static void assertShows(Preview preview, FieldsmithCommand command) {
        Outcome result = command.perform(Execution.allCores());
        assertThat(preview.image().layers().get(0).planes().get(0))
                .isEqualTo(result.images()
                        .values()
                        .iterator()
                        .next()
                        .layers()
                        .get(0)
                        .planes()
                        .get(0));
        assertThat(preview.warnings()).isEqualTo(result.warnings());
    }

    private static FieldsmithCommand synthesis(Picture input, String line) {
        return create(Operation.SYNTHESIZE, "input=a " + line, name -> NamedImage.of(input, name));
    }

    private static FieldsmithCommand create(Operation operation, String line, Function<String, NamedImage<?>> images) {
        return operation.create(MacroOptions.parse(operation, line, name -> Optional.empty()), images);
    }
}
