package org.fieldsmith.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.estimation.compare.Agreement;
import org.fieldsmith.estimation.compare.Comparison;
import org.fieldsmith.estimation.compare.Reference;
import org.fieldsmith.estimation.fit.FieldFit;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.estimation.marginal.MarginalEstimate;
import org.fieldsmith.estimation.spectrum.ChannelSpectrum;
import org.fieldsmith.estimation.spectrum.SpectrumEstimate;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.io.Images;
import org.fieldsmith.synthesis.blocks.Region;
import org.fieldsmith.testing.Canvas;
import org.fieldsmith.testing.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each store is measured twice: whole, and as if the heap held a small part of it. */
class BeyondMemoryTest {
    private static final Execution ALL = Execution.allCores();

    /** Enough for tiles of 40,000 pixels. */
    private static final double SMALL_HEAP = 80 * 40_000;

    @TempDir
    Path folder;

    private Picture stored(Picture picture) {
        Path store = folder.resolve("a.zarr");
        Images.save(picture, store);
        return Images.open(store);
    }

    @ParameterizedTest
    @CsvSource({"300001,1,1,0", "701,523,1,1000000", "131,70,67,0"})
    void theMarginalCountsEveryPixel(int nx, int ny, int nz, double offset) {
        int[] size = IntStream.of(nx, ny, nz).filter(side -> side > 1).toArray();
        MeasuredImage image = MeasuredImage.of(stored(Canvas.markov(1, 1.5, size)
                .map(value -> value < -2 ? Double.NaN : offset + Math.exp(value))
                .picture()));
        MarginalEstimate whole = MarginalEstimate.of(image, 0);
        MarginalEstimate streamed = MarginalEstimate.of(image.withMemory(SMALL_HEAP), 0);
        assertThat(streamed.count()).isEqualTo(whole.count());
        for (int order = 1; order <= 6; order++) {
            assertThat(streamed.moment(order))
                    .as("moment " + order)
                    .isCloseTo(whole.moment(order), withinPercentage(1e-4));
        }
        for (double probability : new double[] {0, 0.001, 0.3, 0.5, 0.999, 1}) {
            double exact = whole.quantile(probability);
            assertThat(streamed.quantile(probability))
                    .isCloseTo(exact, within(probability % 1 == 0 ? 0 : (exact - offset) / (1 << 13)));
        }
        assertThat(streamed.hermiteCoefficients()).containsExactly(whole.hermiteCoefficients(), within(1e-3));
        assertThat(streamed.effectiveCount()).isCloseTo(whole.effectiveCount(), withinPercentage(15));
        assertThat(whole.warnings()).isEmpty();
        assertThat(streamed.warnings()).singleElement().asString().contains("block by block", "tiles of");
    }

    @Test
    void sixteenBitLevelsAreNeverMerged() {
        short[] levels = new short[512 * 256];
        IntStream.range(0, levels.length).forEach(i -> levels[i] = (short) (i * 40503));
        MeasuredImage image = MeasuredImage.of(stored(Picture.of(ArrayImgs.unsignedShorts(levels, 512, 256))));
        MarginalEstimate streamed = MarginalEstimate.of(image.withMemory(SMALL_HEAP), 0);
        assertThat(streamed.histogram(1 << 16).counts().ys()).hasSize(1 << 16).containsOnly(2);
    }

    /** The mask leaves the central tile empty, and hides values that would spoil everything. The store is read off its chunks' corners. */
    @Test
    void aMaskAndATrendApplyToTheWhole() {
        Canvas texture = Canvas.markov(2, 2, 140, 130, 20);
        Canvas.Painter shown = (x, y, z) -> x > 35 && x < 110 && y > 30 && y < 100 ? 0 : 1;
        stored(Canvas.of(
                        (x, y, z) -> shown.at(x - 3, y - 5, 0) == 0
                                ? 1e9
                                : 50 + texture.at(x, y, z) + 0.1 * x - 0.002 * y * y + z,
                        140,
                        130,
                        20)
                .picture());
        MeasuredImage tilted = MeasuredImage.of(Images.open(folder.resolve("a.zarr@137x125x19+3+5+1")))
                .withMask(Canvas.of(shown, 137, 125).picture());
        assertThat(MarginalEstimate.of(tilted.withMemory(SMALL_HEAP), 0).warnings())
                .anyMatch(warning -> warning.contains("strong trend"));
        MeasuredImage image = tilted.withDetrend(Detrend.QUADRATIC);
        MarginalEstimate streamed = MarginalEstimate.of(image.withMemory(SMALL_HEAP), 0);
        MarginalEstimate whole = MarginalEstimate.of(image, 0);
        assertThat(streamed.count()).isEqualTo(whole.count());
        assertThat(streamed.moment(1)).isCloseTo(whole.moment(1), within(1e-5));
        assertThat(streamed.moment(2)).isCloseTo(whole.moment(2), within(1e-5)).isCloseTo(1, within(0.05));
        assertThat(Exemplar.of(image.withMemory(SMALL_HEAP))
                        .estimate()
                        .model()
                        .marginal()
                        .variance())
                .isCloseTo(1, within(0.25));
    }

    /** The truth is exp(-lag / 4) along each axis, and 0.6 between the channels. A correlation's standard error is 0.007. */
    @Test
    void correlationsAndSpectraAreAddedUpOverTiles() {
        Canvas first = Canvas.markov(3, 4, 640, 600);
        Canvas other = Canvas.markov(4, 4, 640, 600);
        MeasuredImage image = MeasuredImage.of(stored(Picture.ofChannels(List.of(
                        first.map(value -> 0).picture().pixels(),
                        first.picture().pixels(),
                        Canvas.of((x, y, z) -> 6 * first.at(x, y, z) + 8 * other.at(x, y, z), 640, 600)
                                .picture()
                                .pixels()))))
                .withMemory(2 * SMALL_HEAP);
        assertThat(image.varyingChannels(ALL)).containsExactly(1, 2);
        SpectrumEstimate estimate = SpectrumEstimate.of(image.keeping(List.of(1, 2), ALL));
        ChannelSpectrum channel = estimate.channel(0);
        assertThat(estimate.segments()).isGreaterThan(8);
        assertThat(channel.variance()).isCloseTo(Measure.variance(first.values()), withinPercentage(1e-3));
        for (int lag : new int[] {0, 1, 4, 12, 40}) {
            assertThat(channel.correlation(Direction.Y).at(lag))
                    .isCloseTo(Math.exp(-lag / 4.0), within(lag == 0 ? 1e-5 : 0.03));
            assertThat(channel.variogram(Direction.X).at(lag) / channel.variance())
                    .isCloseTo(1 - Math.exp(-lag / 4.0), within(0.03));
        }
        assertThat(estimate.pairs().get(0).correlation().at(0)).isCloseTo(0.6, within(0.03));
        Picture power = estimate.powerImage(ALL).channel(0);
        assertThat(power.toVolume(ALL).sum(ALL, value -> value)
                        * power.spacing().x()
                        * power.spacing().y())
                .isCloseTo(channel.variance(), withinPercentage(0.01));
        assertThat(channel.power().at(0.2))
                .isCloseTo(
                        SpectrumEstimate.of(first.measured()).channel(0).power().at(0.2), withinPercentage(15));
    }

    @Test
    void aFitHasTheExactFractionAndAComparisonNamesItsRegion() {
        Canvas balls = Canvas.balls(5, 4, 0.006, 600, 500);
        MeasuredImage image = MeasuredImage.of(stored(balls.picture()));
        FitOptions options = FitOptions.BEST.withFamily("spherical");
        FieldFit streamed = FieldFit.of(image.withMemory(SMALL_HEAP), options);
        FieldFit whole = FieldFit.of(image, options);
        assertThat(streamed.channels().get(0).marginal())
                .startsWith("binary")
                .isEqualTo(whole.channels().get(0).marginal());
        assertThat(((Correlation) streamed.model().dependence()).at(3, 0, 0))
                .isCloseTo(((Correlation) whole.model().dependence()).at(3, 0, 0), within(0.01));
        assertThat(streamed.warnings()).anyMatch(warning -> warning.contains("tiles of"));

        Comparison comparison = Comparison.of(image.withMemory(SMALL_HEAP), Reference.of(balls.measured()));
        assertThat(comparison.warnings()).anyMatch(warning -> warning.contains("only its region 200x166+200+166"));
        assertThat(comparison.agreement("correlation").orElseThrow().verdict()).isNotEqualTo(Agreement.Verdict.DIFFERS);
    }

    @Property(tries = 50, seed = "1")
    void tilesLieApartWithinTheImageAndEachComesOnce(
            @ForAll @IntRange(min = 1, max = 900) int nx,
            @ForAll @IntRange(min = 1, max = 300) int ny,
            @ForAll @IntRange(min = 1, max = 90) int nz) {
        Shape shape = new Shape(nx, ny, nz);
        Tiling tiling = Tiling.of(shape, 20_000);
        assertThat(tiling.tile().points()).isLessThanOrEqualTo(20_000);
        assertThat(tiling.spread().toList())
                .hasSize((int) tiling.counts().points())
                .doesNotHaveDuplicates()
                .allMatch(tile -> tile.intersect(Region.whole(shape)).equals(tile));
    }
}
