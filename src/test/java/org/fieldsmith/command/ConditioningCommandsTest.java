package org.fieldsmith.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import org.fieldsmith.conditioning.Gaps;
import org.fieldsmith.conditioning.Seams;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Images;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.testing.Cli;
import org.fieldsmith.testing.Specimens;
import org.fieldsmith.testing.WorkingCall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConditioningCommandsTest {
    @TempDir
    Path folder;

    private Cli condition(String table, Object... more) throws IOException {
        Path points = Files.writeString(folder.resolve("points.csv"), table);
        return Cli.run(Stream.concat(
                        Stream.of(
                                "condition",
                                "--points",
                                points,
                                "--marginal",
                                "lognormal(mu=0,sigma=1)",
                                "--correlation",
                                "exponential(length=20)",
                                "--seed",
                                1,
                                "--report",
                                folder.resolve("report.json")),
                        Arrays.stream(more))
                .toArray());
    }

    private double pixel(String file, int x, int y) {
        return Images.open(folder.resolve(file))
                .frame(0)
                .channel(0)
                .pixels()
                .getAt(x, y)
                .getRealDouble();
    }

    private JsonObject report() {
        return Cli.json(folder.resolve("report.json"));
    }

    @Test
    void pointsLandOnTheirNearestPixels() throws IOException {
        String table = "name,east,north,zinc\na,104,500,2.5\nb,126,471,0.25\nc,110,480,\nd,80,490,3\n";
        Cli run = condition(
                table,
                "--columns",
                "east,north,zinc",
                "--origin",
                "100,500",
                "--spacing",
                10,
                "--size",
                "8x6",
                "--y-up",
                "--output",
                folder.resolve("up.tif"));

        assertThat(run.err()).contains("Skipped 1 row", "line 4");
        assertThat(List.of(pixel("up.tif", 0, 0), pixel("up.tif", 3, 3))).containsExactly(2.5, 0.25);
        assertThat(Stream.of("points", "skipped", "points_outside")
                        .map(key -> report().get(key).getAsInt()))
                .containsExactly(3, 1, 1);

        condition(table, "--columns", "2,3,4", "--spacing", 10, "--output", folder.resolve("down.tif"));
        assertThat(report().get("origin").toString()).isEqualTo("[80.0,470.0]");
        assertThat(List.of(pixel("down.tif", 2, 3), pixel("down.tif", 5, 0))).containsExactly(2.5, 0.25);
    }

    @Test
    void faultsAreNamedWithTheirLines() throws IOException {
        condition("x,y,v\n1,1,2\n2,2,-3\n").assertRefused("--points", "Line 3", "-3", "support");
        condition("x,y,v\n1,1,2\n2,2,0\n").assertRefused("Line 3", "support");
        condition("x,y,v\n1,1,2\n5,5,1\n1,1,3\n").assertRefused("Lines 2 and 4", "conflicting");
        condition("x,y,zinc\n1,1,2\n", "--columns", "x,y,zink")
                .assertRefused("--columns", "zink", "Did you mean zinc?");
        condition("x,y,a,b\n1,1,2,3\n").assertRefused("--columns", "x,y,a,b");
        condition("x,y,v\n1,1,2\n2,2,<5\n").assertRefused("line 3", "<5");
        condition("x,y,v\n9000,9000,2\n", "--size", "8x8").assertRefused("--origin", "No point");
        condition("x,y,v\n1,1,2\n", "--size", "8x8x8").assertRefused("--size", "2 coordinates");
        condition("x,y,v\n1,1,2\n", "--error", -1).assertRefused("--error", "-1");
        condition("x,y,v\n1,1,2\n", "--quantiles", 5, "--quantile-map", folder.resolve("q.tif"))
                .assertRefused("--quantiles", "5");
    }

    @Test
    void mapsAreWrittenWithoutTheRealisations() throws IOException {
        Cli run = condition(
                "x,y,v,sd\n1,1,2,0\n5,2,1,0.2\n5,2,1.2,0.2\n",
                "--error",
                "sd",
                "--size",
                "8x6",
                "--mean-map",
                folder.resolve("mean.tif"),
                "--sd-map",
                folder.resolve("sd.tif"),
                "--quantile-map",
                folder.resolve("q.tif"),
                "--thresholds",
                "1.5",
                "--exceedance-map",
                folder.resolve("p.tif"));

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(report().get("count").getAsInt()).isEqualTo(100);
        assertThat(Stream.of("mean.tif", "sd.tif", "q.tif", "p.tif").map(file -> pixel(file, 1, 1)))
                .containsExactly(2.0, 0.0, 2.0, 1.0);
        assertThat(pixel("sd.tif", 5, 2)).isBetween(0.05, 0.2);
        assertThat(Images.open(folder.resolve("q.tif")).channels()).isEqualTo(3);
    }

    @Test
    void aFitToWalkerLakeIsDeclusteredAndCanBeSimulatedFrom() {
        Path model = folder.resolve("model.json");
        Path points = Specimens.path("walker-lake.csv");
        Cli.ok(
                "fit",
                "--points",
                points,
                "--columns",
                "X,Y,V",
                "--family",
                "exponential",
                "--save-model",
                model,
                "--report",
                folder.resolve("report.json"));

        // The samples' mean is 435, and the field's 278.
        assertThat(report().get("declustered_mean").getAsDouble()).isCloseTo(278, withinPercentage(10));
        assertThat(report().get("validation_coverage").getAsDouble())
                .isCloseTo(0.9, within(4.5 * Math.sqrt(0.09 / 470)));
        assertThat(FieldModel.of(
                                report().get("marginal").getAsString(),
                                report().get("correlation").getAsString())
                        .marginal()
                        .cdf(0))
                .isPositive();

        Cli.ok(
                "condition",
                "--points",
                points,
                "--columns",
                "X,Y,V",
                "--model",
                model,
                "--size",
                "260x300",
                "--origin",
                "1,1",
                "--output",
                folder.resolve("v.tif"),
                "--report",
                folder.resolve("report.json"));
        assertThat(report().get("interval_constraints").getAsInt()).isEqualTo(22);
        assertThat(pixel("v.tif", 10, 7)).isZero();
    }

    @Test
    void aTiltIsPutBackIntoTheGaps() {
        Img<FloatType> image = Plan.of(FieldModel.of("normal()", "exponential(length=2)"), Grid.of(60, 50))
                .sampleFloats(1, 0);
        for (int i = 0; i < 3000; i++) {
            FloatType pixel = image.getAt(i % 60, i / 60);
            pixel.set(i % 60 >= 40 ? Float.NaN : pixel.get() + 3f * (float) (i % 60));
        }
        Images.save(Picture.of(image), folder.resolve("tilted.tif"));

        Cli.ok(
                "fill",
                "--input",
                folder.resolve("tilted.tif"),
                "--detrend",
                "plane",
                "--seed",
                1,
                "--output",
                folder.resolve("filled.tif"));

        assertThat(pixel("filled.tif", 59, 25)).isCloseTo(3 * 59, within(5.0));
        assertThat(pixel("filled.tif", 39, 25)).isEqualTo(image.getAt(39, 25).getRealDouble());
    }

    @Test
    void aStackWithOneMeasuredSliceTakesItsModelFromThatSlice() {
        Picture slice = Picture.of(Plan.of(FieldModel.of("normal()", "exponential(length=5)"), Grid.of(64, 64))
                .sample(1, 0));
        Gaps stack = Gaps.of(slice).placedIn(Grid.of(64, 64, 5), 0, 0, 1);
        Images.save(stack.known(), folder.resolve("stack.tif"));

        Cli.ok("fill", "--input", folder.resolve("stack.tif"), "--seed", 1, "--output", folder.resolve("filled.tif"));

        Seams seams = Seams.of(stack, Images.open(folder.resolve("filled.tif")));
        assertThat(seams.across() / seams.usual()).isCloseTo(1, within(0.2));
    }

    @Test
    void aMaskThatMayMarkWhatToKeepMustBeExplained() {
        Picture image = Picture.of(Plan.of(FieldModel.of("normal()", "exponential(length=2)"), Grid.of(40, 30))
                .sample(1, 0));
        Images.save(image, folder.resolve("in.tif"));
        for (int hole = 0; hole < 2; hole++) {
            Img<UnsignedByteType> mask = ArrayImgs.unsignedBytes(40, 30);
            for (int i = 0; i < 1200; i++) {
                mask.getAt(i % 40, i / 40).set(i % 40 < 10 ? hole : 1 - hole);
            }
            Images.save(Picture.of(mask), folder.resolve("mask" + hole + ".tif"));
        }

        fill("mask0.tif", "auto").assertRefused("--mask", "75%", "outside");
        assertThat(fill("mask1.tif", "auto").out()).contains("300 non-zero pixels are filled");
        double filled = pixel("out.tif", 5, 5);
        assertThat(filled).isNotEqualTo(pixel("in.tif", 5, 5));
        assertThat(pixel("out.tif", 20, 5)).isEqualTo(pixel("in.tif", 20, 5));
        fill("mask0.tif", "inside");
        assertThat(report().get("filled").getAsInt()).isEqualTo(900);
        fill("mask0.tif", "outside");
        assertThat(pixel("out.tif", 5, 5)).isEqualTo(filled);
    }

    private Cli fill(String mask, String where) {
        return Cli.run(
                "fill",
                "--input",
                folder.resolve("in.tif"),
                "--mask",
                folder.resolve(mask),
                "--where",
                where,
                "--seed",
                1,
                "--output",
                folder.resolve("out.tif"),
                "--report",
                folder.resolve("report.json"));
    }

    @Test
    void aThinLayerGetsSlicesOfItsOwn() throws IOException {
        condition("x,y,z,v\n0,0,0,1\n0,0,0.5,2\n600,50,4,3\n", "--output", folder.resolve("layer.tif"));

        assertThat(report().get("spacing").toString()).isEqualTo("[5.0,5.0,0.1]");
        assertThat(report().get("points_used").getAsInt()).isEqualTo(3);
    }

    @Test
    void fillRefusesWhatItCannotDo() {
        WorkingCall call = WorkingCall.of(Operation.FILL, folder).savingTo(folder);

        call.with("size", "48x40").run().assertRefused("--input", "no missing pixel");
        call.with("size", "20x20").run().assertRefused("--size", "smaller");
        call.with("offset", "30,0").run().assertRefused("--offset", "sticks out");
        call.with("mask", folder.resolve("exemplar.tif")).run().assertRefused("no known pixel");
        call.with("marginal", "binary(fraction=0.5)").run().assertRefused("at pixel", "only 0 or 255");
    }
}
