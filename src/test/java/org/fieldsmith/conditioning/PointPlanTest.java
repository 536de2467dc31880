package org.fieldsmith.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.grid.Picture;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.support.SpecialFunctions;
import org.fieldsmith.synthesis.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Ensembles against the exact conditional law. Each tolerance is 4.5 standard errors, which chance passes once in 150,000. */
class PointPlanTest {
    private static final double LIMIT = 4.5;
    private static final Execution ONE = Execution.allCores().withThreads(1);
    private static final FieldModel GAUSSIAN = FieldModel.of("normal(mean=0,sd=1)", "exponential(length=10)");

    static double[] values(Img<? extends RealType<?>> image) {
        DoubleStream.Builder values = DoubleStream.builder();
        Views.flatIterable(image).forEach(pixel -> values.add(pixel.getRealDouble()));
        return values.build().toArray();
    }

    /** A row for each realisation. */
    private static RealMatrix ensemble(PointPlan plan, int count) {
        return new Array2DRowRealMatrix(
                IntStream.range(0, count)
                        .mapToObj(i -> values(plan.sample(7, i)))
                        .toArray(double[][]::new),
                false);
    }

    private static PointPlan onLine(FieldModel model, int size, Points points, Kriging kriging) {
        return PointPlan.of(model, Placement.of(Grid.of(size)), points, kriging, ONE);
    }

    private static void assertMean(double[] sample, double expected) {
        assertThat(StatUtils.mean(sample))
                .isCloseTo(expected, within(LIMIT * Math.sqrt(StatUtils.variance(sample) / sample.length) + 1e-3));
    }

    @Test
    void pixelsOnOneSideHaveTheConditionalCorrelation() {
        RealMatrix fields =
                ensemble(onLine(GAUSSIAN, 16, Points.of(new double[] {1}, new double[] {3}), Kriging.SIMPLE), 3000);

        // Scaling an unconditional field by the kriging deviation would give 0.670.
        assertThat(new PearsonsCorrelation().correlation(fields.getColumn(4), fields.getColumn(8)))
                .isCloseTo(0.359, within(LIMIT * (1 - 0.359 * 0.359) / Math.sqrt(3000)));
    }

    @ParameterizedTest
    @CsvSource({"SIMPLE,0", "ORDINARY,0", "SIMPLE,0.5"})
    void theEnsembleHasTheExactMeanAndCovariance(Kriging kriging, double error) {
        double[] places = {-3, 4, 9, 30};
        double[] data = {2, -0.5, 1.5, 2.5};
        RealMatrix fields =
                ensemble(onLine(GAUSSIAN, 24, Points.of(data, places).withErrors(error), kriging), 2000);
        // A huge constant in the covariance makes simple kriging ordinary.
        DoubleBinaryOperator covariance =
                (a, b) -> Math.exp(-Math.abs(a - b) / 10) + (kriging == Kriging.ORDINARY ? 1e6 : 0);
        BiFunction<double[], double[], RealMatrix> matrix =
                (rows, columns) -> new Array2DRowRealMatrix(Arrays.stream(rows)
                        .mapToObj(a -> Arrays.stream(columns)
                                .map(b -> covariance.applyAsDouble(a, b))
                                .toArray())
                        .toArray(double[][]::new));
        double[] pixels = {0, 2, 4, 6, 15, 23};
        RealMatrix weights = matrix.apply(pixels, places)
                .multiply(MatrixUtils.inverse(matrix.apply(places, places)
                        .add(MatrixUtils.createRealIdentityMatrix(4).scalarMultiply(error * error))));
        double[] means = weights.operate(data);
        RealMatrix exact = matrix.apply(pixels, pixels).subtract(weights.multiply(matrix.apply(places, pixels)));

        for (int i = 0; i < pixels.length; i++) {
            double[] first = fields.getColumn((int) pixels[i]);
            assertMean(first, means[i]);
            for (int j = 0; j <= i; j++) {
                assertMean(
                        MathArrays.ebeMultiply(
                                centred(first, means[i]), centred(fields.getColumn((int) pixels[j]), means[j])),
                        exact.getEntry(i, j));
            }
        }
    }

    private static double[] centred(double[] sample, double mean) {
        return Arrays.stream(sample).map(value -> value - mean).toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"phases(fractions=(0.7,0.3))", "phases(fractions=(0.2,0.5,0.3),rule=(1,(0,2)))"})
    void labelsGiveTheLawThatRejectionGives(String marginal) {
        FieldModel model = FieldModel.of(marginal, "gaussian(length=5)").withLatent(true);
        RealMatrix fields = ensemble(
                onLine(model, 14, Points.of(new double[] {0, 1, 1}, new double[] {3, 6, 7}), Kriging.SIMPLE), 1000);
        Plan free = Plan.of(model, Grid.of(14));
        RealMatrix accepted = new Array2DRowRealMatrix(IntStream.range(0, 12_000)
                .mapToObj(i -> values(free.sample(1, i, ONE)))
                .filter(field -> field[3] == 0 && field[6] == 1 && field[7] == 1)
                .toArray(double[][]::new));

        for (int pixel = 0; pixel < 14; pixel++) {
            double[] ours = fields.getColumn(pixel);
            double[] theirs = accepted.getColumn(pixel);
            double variance = Math.max(StatUtils.variance(ours), StatUtils.variance(theirs));
            assertThat(StatUtils.mean(ours))
                    .as("pixel %d", pixel)
                    .isCloseTo(
                            StatUtils.mean(theirs),
                            within(LIMIT * Math.sqrt(variance / ours.length + variance / theirs.length) + 1e-9));
        }
    }

    @Test
    void aSmoothModelSurvivesADuplicateAndNeighbours() {
        SplittableRandom random = new SplittableRandom(3);
        double[] xs = DoubleStream.concat(
                        DoubleStream.of(30, 30, 31, 30), random.ints(16, 0, 96).asDoubleStream())
                .toArray();
        double[] ys = DoubleStream.concat(
                        DoubleStream.of(40, 40, 40, 41), random.ints(16, 0, 96).asDoubleStream())
                .toArray();
        double[] data = IntStream.range(0, 20)
                .mapToDouble(i -> Math.exp(Math.sin(xs[i] / 9) * Math.cos(ys[i] / 11)))
                .toArray();
        FieldModel model =
                FieldModel.of("lognormal(mu=0,sigma=1)", "gaussian(length=15)").withLatent(true);
        Placement placement = Placement.of(Grid.of(96, 96));
        double[] field =
                values(PointPlan.of(model, placement, Points.of(data, xs, ys)).sample(1, 0));

        assertThat(Arrays.stream(field).allMatch(Double::isFinite)).isTrue();
        for (int i = 0; i < data.length; i++) {
            int pixel = (int) (ys[i] * 96 + xs[i]);
            assertThat((float) field[pixel]).isEqualTo((float) data[i]);
            // The latent step has a deviation of 0.094, so a value that was only pasted in would show.
            assertThat(Math.log(field[pixel + (xs[i] > 0 ? -1 : 1)] / data[i])).isCloseTo(0, within(LIMIT * 0.094));
        }
        data[1] += 1;
        assertThatThrownBy(() -> PointPlan.of(model, placement, Points.of(data, xs, ys)))
                .hasMessageContainingAll("Rows 1 and 2", "conflicting");
    }

    @Test
    void mapsAreThoseOfTheConditionalLaw() {
        FieldModel model = FieldModel.of("lognormal(mu=0,sigma=0.5)", "exponential(length=10)")
                .withLatent(true);
        PointPlan plan =
                onLine(model, 12, Points.of(new double[] {Math.exp(0.5), 1.25}, new double[] {-2, 11}), Kriging.SIMPLE);
        EnsembleMaps maps = new EnsembleMaps(plan, List.of(0.9), List.of(1.5), ONE);
        double[] sample = IntStream.range(0, 2000)
                .mapToDouble(i -> values(maps.add(1, i))[4])
                .toArray();
        // The exponential is Markov, and this is its bridge between the two points.
        double left = Math.exp(-0.6);
        double right = Math.exp(-0.7);
        double joint = 1 - Math.pow(left * right, 2);
        double mean = (left * (1 - right * right) + right * (1 - left * left) * 2 * Math.log(1.25)) / joint;
        double deviation = Math.sqrt((1 - left * left) * (1 - right * right) / joint);
        ToDoubleFunction<Picture> middle = map -> map.pixels().getAt(4).getRealDouble();

        assertThat(middle.applyAsDouble(maps.mean())).isCloseTo(StatUtils.mean(sample), within(1e-4));
        assertThat(middle.applyAsDouble(maps.deviation()))
                .isCloseTo(Math.sqrt(StatUtils.variance(sample)), within(1e-4));
        assertThat(2 * Math.log(middle.applyAsDouble(maps.quantiles())))
                .isCloseTo(mean + 1.28155 * deviation, within(LIMIT * deviation * Math.sqrt(1.83 / 2000)));
        assertThat(middle.applyAsDouble(maps.exceedances()))
                .isCloseTo(
                        SpecialFunctions.normalCdf((mean - 2 * Math.log(1.5)) / deviation),
                        within(LIMIT * 0.5 / Math.sqrt(2000)));
        assertThat(maps.quantiles().pixels().getAt(11).getRealFloat()).isEqualTo(1.25f);
        assertThat(maps.deviation().pixels().getAt(11).getRealFloat()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"1e6,1", "0,1e-25", "0,1e25"})
    void mapsKeepTheirDigitsAtAnyScale(double level, double scale) {
        FieldModel model = FieldModel.of("normal(mean=" + level + ",sd=" + scale + ")", "exponential(length=2)");
        EnsembleMaps maps = new EnsembleMaps(
                onLine(model, 8, Points.of(new double[] {level}, new double[] {0}), Kriging.SIMPLE),
                List.of(),
                List.of(),
                ONE);
        double[] sample = IntStream.range(0, 300)
                .mapToDouble(i -> values(maps.add(1, i))[7])
                .toArray();

        assertThat(maps.mean().pixels().getAt(7).getRealDouble())
                .isCloseTo(StatUtils.mean(sample), within(Math.ulp((float) level) / 2 + 1e-5 * scale));
        assertThat(maps.deviation().pixels().getAt(7).getRealDouble())
                .isCloseTo(Math.sqrt(StatUtils.variance(sample)), withinPercentage(0.01));
    }

    /** Under so smooth a model, neighbouring labels hold each other fast unless the covariance gets a rough part. */
    @Test
    void labelsAlongABoreholeSettle() {
        double[] places = IntStream.range(0, 400).asDoubleStream().toArray();
        double[] labels = Arrays.stream(places).map(x -> x % 37 < 20 ? 255 : 0).toArray();
        PointPlan plan = onLine(
                FieldModel.of("binary(fraction=0.5)", "gaussian(length=20)").withLatent(true),
                400,
                Points.of(labels, places),
                Kriging.SIMPLE);

        assertThat(values(plan.sample(1, 0))).isEqualTo(labels);
        assertThat(plan.solving().sweeps()).isBetween(1, 500);
        assertThat(plan.warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SIMPLE,1", "ORDINARY,2"})
    void aFarPointCountsOnlyForTheMean(Kriging kriging, int used) {
        PointPlan plan = onLine(GAUSSIAN, 16, Points.of(new double[] {1, 2}, new double[] {3, 900}), kriging);

        assertThat(plan.pointsUsed()).isEqualTo(used);
        assertThat(plan.warnings()).hasSize(2 - used);
    }

    @Test
    void threadsChangeNoPixelOfAnIterativeSolution() {
        SplittableRandom random = new SplittableRandom(5);
        double[][] axes = Stream.generate(() -> random.doubles(1500, 0, 39).toArray())
                .limit(3)
                .toArray(double[][]::new);
        Points points =
                Points.of(Arrays.stream(axes[0]).map(x -> x > 20 ? 255 : 0).toArray(), axes);
        List<double[]> fields = Stream.of(1, 3)
                .map(ONE::withThreads)
                .map(execution -> {
                    PointPlan plan = PointPlan.of(
                            FieldModel.of("binary(fraction=0.5)", "exponential(length=4)"),
                            Placement.of(Grid.of(40, 40, 40)),
                            points,
                            Kriging.SIMPLE,
                            execution);
                    double[] field =
                            values(plan.sampleRasters(1, 2, execution).get(0).toImg(40, 40, 40));
                    assertThat(plan.solving().steps()).isPositive();
                    return field;
                })
                .toList();

        assertThat(Arrays.equals(fields.get(0), fields.get(1))).isTrue();
    }
}
