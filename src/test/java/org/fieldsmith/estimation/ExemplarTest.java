package org.fieldsmith.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.grid.Shape;
import org.fieldsmith.marginal.DiscreteLaw;
import org.fieldsmith.marginal.joint.Phases;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.BadInputException;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.testing.Channels;
import org.fieldsmith.testing.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models estimated from fields whose statistics are known. */
class ExemplarTest {
    private static Channels field(String marginal, String correlation, int... size) {
        return Channels.of(Plan.of(FieldModel.of(marginal, correlation), Grid.of(size)), 1);
    }

    private static Channels imitation(Exemplar exemplar, int... size) {
        return Channels.of(Plan.of(exemplar.estimate().model(), Grid.of(size)), 1);
    }

    private static Picture picture(int side, DoubleBinaryOperator value) {
        return Picture.of(ArrayImgs.doubles(
                IntStream.range(0, side * side)
                        .mapToDouble(i -> value.applyAsDouble(i % side, Math.floorDiv(i, side)))
                        .toArray(),
                side,
                side));
    }

    @Test
    void anImitationHasTheHistogramAndTheSlantedCorrelationButNoCopy() {
        Channels original = field("gamma(shape=2)", "matern(length=(8,2),nu=1.5,angle=45)", 400, 400);
        Channels made = imitation(Exemplar.of(original.toPicture()), 400, 400);
        assertThat(Channels.cdfDistance(original.channel(0), made.channel(0))).isLessThan(0.01);
        for (int lag : new int[] {1, 3, 8}) {
            assertThat(made.correlation(0, 0, lag, -lag, 0))
                    .isCloseTo(original.correlation(0, 0, lag, -lag, 0), within(0.025));
            assertThat(made.correlation(0, 0, lag, lag, 0))
                    .isCloseTo(original.correlation(0, 0, lag, lag, 0), within(0.025));
        }
        // A copy of a quarter of the image, anywhere, would show as a peak of 0.25.
        Channels both =
                Channels.of(Picture.ofChannels(List.of(original.toPicture().pixels(), imitationWithSeed(original, 9))));
        List<Feature> features = IntStream.range(0, 2)
                .mapToObj(c -> Feature.of(
                        both.toPicture().channel(c).toVolume(Execution.allCores()),
                        value -> value,
                        160_000,
                        Execution.allCores()))
                .toList();
        Autocorrelation cross = Autocorrelation.of(features, 160_000, new Shape(200, 200, 0), Execution.allCores())
                .get(1);
        assertThat(new LagTable(
                                cross.values().reach(),
                                (x, y, z) -> Math.abs(cross.values().at(x, y, z)
                                                        * cross.pairs().at(x, y, z))
                                                > 0.12
                                        ? 1
                                        : 0)
                        .sum())
                .isZero();
    }

    private static Img<FloatType> imitationWithSeed(Channels original, long seed) {
        return Plan.of(Exemplar.of(original.toPicture()).estimate().model(), Grid.of(400, 400))
                .sampleFloats(seed, 0);
    }

    @Test
    void realisationsAreHeldNearTheExemplarUnlessTheyAreSetFree() {
        Channels original = field("normal()", "exponential(length=4)", 256, 256);
        Plan plan = Plan.of(Exemplar.of(original.toPicture()).estimate().model(), Grid.of(256, 256));
        ToDoubleFunction<Plan> scatter = each -> Math.sqrt(Measure.variance(IntStream.range(0, 24)
                .mapToDouble(seed -> Channels.of(each, seed).correlation(0, 0, 4, 0, 0))
                .toArray()));
        assertThat(scatter.applyAsDouble(plan)).isLessThan(0.75 * scatter.applyAsDouble(plan.withFreeScatter(true)));
    }

    @Test
    void whatLiesUnderTheMaskChangesNothingAndEqualsNan() {
        double[] values =
                field("lognormal()", "exponential(length=3)", 128, 128).channel(0);
        BiPredicate<Double, Double> hidden = (x, y) -> Math.hypot(x - 60, y - 70) < 40;
        Picture mask = picture(128, (x, y) -> hidden.test(x, y) ? 0 : 1);
        FieldModel masked = Exemplar.of(MeasuredImage.of(picture(
                                128, (x, y) -> hidden.test(x, y) ? 1e9 : values[(int) (x + 128 * y)]))
                        .withMask(mask))
                .estimate()
                .model();
        assertThat(masked)
                .isEqualTo(Exemplar.of(picture(
                                128, (x, y) -> hidden.test(x, y) ? Double.NaN : values[(int) (x + 128 * y)]))
                        .estimate()
                        .model());
        assertThat(((Correlation) masked.dependence()).at(3, 0, 0)).isCloseTo(Math.exp(-1), within(0.12));
    }

    @Test
    void aTiltIsWarnedOfAndLevelledOnRequest() {
        double[] values = field("normal()", "exponential(length=2)", 200, 200).channel(0);
        MeasuredImage tilted =
                MeasuredImage.of(picture(200, (x, y) -> values[(int) (x + 200 * y)] + 0.05 * x - 0.02 * y));
        assertThat(Exemplar.of(tilted).estimate().warnings())
                .anyMatch(warning -> warning.contains("detrend to plane"))
                .anyMatch(warning -> warning.contains("too few features"));
        Estimate levelled = Exemplar.of(tilted.withDetrend(Detrend.PLANE)).estimate();
        assertThat(levelled.warnings()).isEmpty();
        assertThat(levelled.model().marginal().variance()).isCloseTo(Measure.variance(values), withinPercentage(1));
    }

    @Test
    void channelsKeepAShiftBetweenThemAndAnEmptyOneStaysEmpty() {
        double[] values =
                field("exponential()", "exponential(length=2)", 300, 300).channel(0);
        double[] other = field("uniform()", "exponential(length=1)", 301, 300).channel(0);
        Picture picture = Picture.ofChannels(Stream.<DoubleBinaryOperator>of(
                        (x, y) -> 7,
                        (x, y) -> values[(int) (x + 5 + 300 * y)],
                        (x, y) -> values[(int) (x + 300 * y)] + 3 * other[(int) (x + 301 * y)])
                .map(channel -> picture(290, channel).pixels())
                .toList());
        Channels original = Channels.of(picture);
        Channels made = imitation(Exemplar.of(picture), 400, 400);
        assertThat(made.channel(0)).containsOnly(7);
        for (int lag : new int[] {-5, 0, 5}) {
            assertThat(made.correlation(1, 2, lag, 0, 0))
                    .isCloseTo(original.correlation(1, 2, lag, 0, 0), within(0.04));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"((0,2),1)", "(1,0,2)", "((0,3),(1,2))"})
    void theContactRuleOfALabelImageIsRecovered(String rule) {
        boolean four = rule.contains("3");
        FieldModel truth = FieldModel.of(
                        "phases(fractions=" + (four ? "(0.2,0.2,0.3,0.3)" : "(0.3,0.3,0.4)") + ",rule=" + rule + ")",
                        rule.equals("(1,0,2)")
                                ? "gaussian(length=6)"
                                : four
                                        ? "(gaussian(length=12),gaussian(length=4),gaussian(length=4))"
                                        : "(gaussian(length=12),gaussian(length=4))")
                .withLatent(true);
        Exemplar exemplar =
                Exemplar.of(Channels.of(Plan.of(truth, Grid.of(400, 400)), 1).toPicture());
        assertThat(((Phases) exemplar.estimate().model().law()).rule()).hasToString(rule);
        assertThat(exemplar.withValues(Values.GREY).estimate().model().law()).isInstanceOf(DiscreteLaw.class);
    }

    @Test
    void slicesOfAVolumeFromOneSectionMatchItOnAllAxes() {
        Channels section = field("binary(fraction=0.3)", "exponential(length=3)", 512, 512);
        Channels volume = imitation(Exemplar.of(section.toPicture()), 96, 96, 96);
        for (int lag : new int[] {1, 3, 6}) {
            double expected = (section.correlation(0, 0, lag, 0, 0) + section.correlation(0, 0, 0, lag, 0)) / 2;
            assertThat(new double[] {
                        volume.correlation(0, 0, lag, 0, 0),
                        volume.correlation(0, 0, 0, lag, 0),
                        volume.correlation(0, 0, 0, 0, lag)
                    })
                    .containsExactly(new double[] {expected, expected, expected}, within(0.02));
        }
    }

    @Test
    void theThirdAxisIsAsAssumedOrAsTheSectionsShow() {
        BiFunction<Integer, Integer, Picture> section =
                (across, down) -> field("normal()", "exponential(length=(" + across + "," + down + "))", 700, 700)
                        .toPicture();
        Exemplar flat = Exemplar.of(section.apply(6, 2));
        ToDoubleFunction<Exemplar> alongZ =
                exemplar -> ((Correlation) exemplar.estimate().model().dependence()).at(0, 0, 4);
        assertThat(alongZ.applyAsDouble(flat.withThirdAxis(ThirdAxis.X, 1)))
                .isCloseTo(Math.exp(-4 / 6.0), within(0.025));
        assertThat(alongZ.applyAsDouble(flat.withThirdAxis(ThirdAxis.Y, 2))).isCloseTo(Math.exp(-1), within(0.025));
        Exemplar two = flat.withSectionXz(section.apply(6, 4));
        for (Exemplar sections : List.of(two, two.withSectionYz(section.apply(2, 4)))) {
            Correlation volume = (Correlation) sections.estimate().model().dependence();
            for (int[] h : new int[][] {{0, 0, 4}, {3, 1, 2}, {0, 1, -3}, {-6, 0, 1}}) {
                assertThat(volume.at(h[0], h[1], h[2]))
                        .isCloseTo(
                                Math.exp(-Math.sqrt(h[0] * h[0] / 36.0 + h[1] * h[1] / 4.0 + h[2] * h[2] / 16.0)),
                                within(0.03));
            }
        }
    }

    @Test
    void whatCannotBeImitatedIsNamed() {
        Picture noise = field("uniform()", "nugget()", 40, 40).toPicture();
        Map.of(
                        "is constant",
                        Exemplar.of(picture(40, (x, y) -> 3)),
                        "is all NaN",
                        Exemplar.of(picture(40, (x, y) -> Double.NaN)),
                        "covers no pixel",
                        Exemplar.of(MeasuredImage.of(noise).withMask(picture(40, (x, y) -> 0))),
                        "a mask of the input's size",
                        Exemplar.of(MeasuredImage.of(noise).withMask(picture(30, (x, y) -> 1))),
                        "too many for phases",
                        Exemplar.of(noise).withValues(Values.LABELS),
                        "goes with a 2-D input",
                        Exemplar.of(field("uniform()", "nugget()", 9, 9, 9).toPicture())
                                .withSectionXz(noise),
                        "lacks one of the 3 phases",
                        Exemplar.of(picture(40, (x, y) -> x % 3)).withSectionYz(picture(40, (x, y) -> x % 2)))
                .forEach((message, exemplar) -> assertThatThrownBy(exemplar::estimate)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
    }
}
