package org.fieldsmith.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.estimation.gaps.GapFit;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.io.Images;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.testing.Specimens;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FillPlanTest {
    /** The most that steps across the edge may exceed the usual ones by. Pasting in a free field gives over 2. */
    private static final double SEAMLESS = 1.2;

    private static Picture image(FieldModel model, int... size) {
        return Picture.ofChannels(Plan.of(model, Grid.of(size)).sampleRasters(3, 0, Execution.allCores()).stream()
                .map(raster -> raster.toImg(size))
                .toList());
    }

    /** The mean steps of so many realisations, each of which must keep every known pixel and leave no gap. */
    private static Seams fill(FillPlan plan, Gaps gaps, int count) {
        List<Picture> all = IntStream.range(0, count)
                .mapToObj(index -> {
                    Picture filled = plan.sample(1, index);
                    assertThat(filled.type()).isEqualTo(gaps.image().type());
                    for (int channel = 0; channel < filled.channels(); channel++) {
                        float[] before = gaps.channels().get(channel).flatten();
                        float[] after = filled.channel(channel)
                                .toVolume(Execution.allCores())
                                .flatten();
                        assertThat(IntStream.range(0, before.length)
                                        .filter(i -> Float.isNaN(before[i])
                                                ? !Float.isFinite(after[i])
                                                : Float.compare(before[i], after[i]) != 0)
                                        .count())
                                .isZero();
                    }
                    return filled;
                })
                .toList();
        return Seams.of(gaps, all);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "gamma(shape=4); matern(length=4,nu=1.5); 2",
                "binary(fraction=0.4); exponential(length=4); 3",
                "phases(fractions=(0.3,0.3,0.4)); exponential(length=3); 2",
                "copula(family=gaussian,rho=0.6,marginals=(normal(),uniform())); exponential(length=4); 2"
            })
    void aHoleLeavesNoSeam(String marginal, String correlation, int rank) {
        FieldModel model = FieldModel.of(marginal, correlation);
        Gaps gaps = rank == 2 ? Seams.hole(image(model, 150, 140), 110) : Seams.hole(image(model, 28, 28, 28), 20);
        Seams seams = fill(GapFit.of(gaps).plan(), gaps, 2);

        assertThat(seams.across() / seams.rim()).isBetween(1 / (SEAMLESS * SEAMLESS), SEAMLESS);
    }

    /** The mean squared difference of two images over the gaps. */
    private static double distance(Gaps gaps, Picture one, Picture other) {
        float[] known = gaps.channels().get(0).flatten();
        float[] first = one.toVolume(Execution.allCores()).flatten();
        float[] second = other.toVolume(Execution.allCores()).flatten();
        return IntStream.range(0, known.length)
                .filter(i -> Float.isNaN(known[i]))
                .mapToDouble(i -> Math.pow(first[i] - second[i], 2))
                .average()
                .orElseThrow();
    }

    /** The true image is one more draw from the conditional law. A sequential simulation alone lies 90% farther from it. */
    @Test
    void smoothPhasesAreAsNearTheTruthAsEachOther() {
        FieldModel model =
                FieldModel.of("binary(fraction=0.4)", "gaussian(length=8)").withLatent(true);
        Picture truth = image(model, 240, 240);
        Gaps gaps = Seams.holes(truth, 12, 20);
        FillPlan plan = FillPlan.of(model, gaps);
        List<Picture> fillings = List.of(plan.sample(1, 0), plan.sample(1, 1));

        // From one true image to the next, both ratios have a deviation of 0.08.
        assertThat(distance(gaps, fillings.get(0), truth) + distance(gaps, fillings.get(1), truth))
                .isCloseTo(2 * distance(gaps, fillings.get(0), fillings.get(1)), withinPercentage(36));
        Seams seams = Seams.of(gaps, fillings);
        assertThat(seams.across() / seams.usual()).isCloseTo(1, within(0.36));
        assertThat(plan.warnings()).isEmpty();
        assertThat(plan.solving().sweeps()).isPositive();
    }

    @Test
    void singlePixelsAmongManyHaveTheExactVariance() {
        FieldModel model = FieldModel.of("normal()", "matern(length=10,nu=1.5)");
        Picture truth = image(model, 200, 200);
        Gaps gaps = Seams.holes(truth, 1, 5);
        FillPlan plan = FillPlan.of(model, gaps);
        // The middle of a patch of 5x5, given the rest: farther pixels add under 1%.
        Correlation correlation = (Correlation) model.dependence();
        double[][] covariance = new double[25][25];
        for (int i = 0; i < 625; i++) {
            covariance[i / 25][i % 25] =
                    correlation.at(i / 25 % 5 - i % 5, Math.floorDiv(i, 125) - Math.floorDiv(i % 25, 5), 0);
        }
        double variance =
                1 / MatrixUtils.inverse(new Array2DRowRealMatrix(covariance)).getEntry(12, 12);

        Picture first = plan.sample(1, 0);
        for (Picture other : List.of(truth, plan.sample(1, 1))) {
            assertThat(distance(gaps, first, other) / 2)
                    .isCloseTo(variance, within(4.5 * variance * Math.sqrt(2.0 / 1600)));
        }
    }

    /** Kriging with the model's own covariance overshoots by ten deviations. */
    @Test
    void aModelThatIsTooSmoothDoesNotOvershoot() {
        Picture truth = image(FieldModel.of("normal()", "exponential(length=6)"), 100, 100);
        Gaps gaps = Seams.hole(truth, 40);
        FillPlan plan = FillPlan.of(FieldModel.of("normal()", "gaussian(length=10)"), gaps);

        // Unrelated fields would lie 2 apart, give or take 0.6 in a hole of this size.
        assertThat(distance(gaps, plan.sample(1, 0), truth)).isLessThan(4);
        assertThat(plan.warnings()).singleElement().asString().contains("smoother than they are");
    }

    @Test
    void aGapInALineIsTheExactBridge() {
        float[] line = {0.3f, 1, Float.NaN, Float.NaN, Float.NaN, -2, 0};
        FillPlan plan = FillPlan.of(
                FieldModel.of("normal()", "exponential(length=3)"), Gaps.of(Picture.of(ArrayImgs.floats(line, 7))));
        double[] middle = IntStream.range(0, 1500)
                .mapToDouble(i -> plan.sample(1, i).pixels().getAt(3).getRealDouble())
                .toArray();
        double rho = Math.exp(-2.0 / 3);
        double variance = (1 - rho * rho) / (1 + rho * rho);

        assertThat(StatUtils.mean(middle)).isCloseTo(-rho / (1 + rho * rho), within(4.5 * Math.sqrt(variance / 1500)));
        assertThat(StatUtils.variance(middle)).isCloseTo(variance, within(4.5 * variance * Math.sqrt(2.0 / 1500)));
    }

    @Test
    void aVolumeGrowsAroundASlice() {
        FieldModel model = FieldModel.of("binary(fraction=0.3)", "exponential(length=4)");
        Gaps gaps = Gaps.of(image(model, 80, 80)).placedIn(Grid.of(80, 80, 9), 0, 0, 4);
        Seams seams = fill(FillPlan.of(model, gaps), gaps, 1);

        assertThat(seams.across() / seams.usual()).isBetween(1 / SEAMLESS, SEAMLESS);
    }

    @Test
    void aHoleInGravelLeavesNoSeam() {
        Gaps gaps = Seams.hole(Images.open(Specimens.path("gravel.png")), 200);
        Seams seams = fill(GapFit.of(gaps).plan(), gaps, 2);

        assertThat(seams.across() / seams.usual()).isLessThan(SEAMLESS);
    }

    /** The instrument failed on steep pits, so the measured steps beside the gaps are the ones to match. */
    @Test
    void theGapsOfAHeightMapLeaveNoSeam() {
        Gaps gaps = Gaps.of(Images.open(Specimens.path("wli-height-gaps.tif")));
        Seams seams = fill(GapFit.of(gaps).plan(), gaps, 2);

        assertThat(seams.across() / seams.rim()).isLessThan(SEAMLESS);
        assertThat(Seams.leastAcross(gaps) / seams.usual())
                .as("the best that any filling does")
                .isGreaterThan(SEAMLESS);
    }
}
