package org.fieldsmith.estimation.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.fieldsmith.conditioning.Points;
import org.fieldsmith.correlation.Correlation;
import org.fieldsmith.estimation.fit.FitOptions;
import org.fieldsmith.grid.Execution;
import org.fieldsmith.grid.Grid;
import org.fieldsmith.marginal.Marginal;
import org.fieldsmith.model.FieldModel;
import org.fieldsmith.synthesis.Plan;
import org.fieldsmith.synthesis.RandomStream;
import org.junit.jupiter.api.Test;

class PointFitTest {
    private static final int SIDE = 200;

    private static Points sampled(String marginal, String correlation, int count, ToDoubleFunction<Double> chance) {
        Img<FloatType> field = Plan.of(FieldModel.of(marginal, correlation).withLatent(true), Grid.of(SIDE, SIDE))
                .sampleFloats(2, 0);
        SplittableRandom random = new SplittableRandom(4);
        IntToDoubleFunction value = i -> field.getAt(i % SIDE, i / SIDE).getRealDouble();
        int[] pixels = random.ints(0, SIDE * SIDE)
                .filter(i -> random.nextDouble() < chance.applyAsDouble(value.applyAsDouble(i)))
                .distinct()
                .limit(count)
                .toArray();
        return Points.of(
                Arrays.stream(pixels).mapToDouble(value).toArray(),
                Arrays.stream(pixels).mapToDouble(i -> i % SIDE).toArray(),
                Arrays.stream(pixels).map(i -> i / SIDE).asDoubleStream().toArray());
    }

    private static PointFit fit(Points points, OptionalDouble cell) {
        return PointFit.of(points, FitOptions.BEST.withFamily("exponential"), cell, Execution.allCores());
    }

    @Test
    void theLatentCorrelationAndItsDirectionAreFound() {
        PointFit fit = fit(
                sampled("lognormal(mu=0,sigma=1)", "exponential(length=(14,4),angle=30)", 900, value -> 1),
                OptionalDouble.empty());
        Correlation found = (Correlation) fit.model().dependence();
        Correlation truth = (Correlation)
                FieldModel.of("normal()", "exponential(length=(14,4),angle=30)").dependence();

        // The field holds about 450 independent patches, so its own correlation is uncertain by 0.05.
        for (int[] lag : new int[][] {{7, -4}, {7, 4}, {2, 3}, {12, 0}}) {
            assertThat(found.at(lag[0], lag[1], 0)).isCloseTo(truth.at(lag[0], lag[1], 0), within(0.15));
        }
        assertThat(fit.coverage()).isCloseTo(0.9, within(4.5 * Math.sqrt(0.09 / 900)));
    }

    @Test
    void declusteringUndoesMostOfAPreferenceForHighValues() {
        Points points = sampled("normal()", "gaussian(length=20)", 600, value -> value > 0.7 ? 1 : 0.15);
        double truth = sampled("normal()", "gaussian(length=20)", 5000, value -> 1).all().stream()
                .mapToDouble(Points.Point::value)
                .average()
                .orElseThrow();

        assertThat(Math.abs(Declustering.best(points).mean(points) - truth))
                .isLessThan((Declustering.of(points, 0).mean(points) - truth) / 2);
    }

    @Test
    void leavingOneOutIsKrigingFromTheOthers() {
        Points points = sampled("normal()", "exponential(length=30)", 30, value -> 1);
        Marginal normal = FieldModel.of("normal()", "nugget()").marginal();
        Correlation latent = (Correlation)
                FieldModel.of("normal()", "exponential(length=30)").dependence();
        List<Points.Point> others = points.all().subList(1, 30);
        Function<Points.Point, double[]> covariances = from -> others.stream()
                .mapToDouble(to -> latent.at(from.x() - to.x(), from.y() - to.y(), 0))
                .toArray();
        double[] weights = MatrixUtils.inverse(new Array2DRowRealMatrix(
                        others.stream().map(covariances).toArray(double[][]::new)))
                .operate(covariances.apply(points.all().get(0)));

        Validation.Prediction first = new NormalScores(
                        points, Declustering.of(points, 0).weights(), normal, false)
                .leaveOneOut(latent, Execution.allCores())
                .predictions()
                .get(0);

        assertThat(first.median())
                .isCloseTo(
                        MathArrays.linearCombination(
                                weights,
                                others.stream().mapToDouble(Points.Point::value).toArray()),
                        within(1e-3));
        assertThat(first.high() - first.median())
                .isCloseTo(
                        1.64485
                                * Math.sqrt(1
                                        - MathArrays.linearCombination(
                                                weights,
                                                covariances.apply(points.all().get(0)))),
                        within(1e-3));
    }

    /** Left in, an error of this size would be a nugget of 0.2, and be counted twice in a simulation. */
    @Test
    void aStatedErrorIsNoPartOfTheCorrelation() {
        Points clean = sampled("normal()", "gaussian(length=15)", 500, value -> 1);
        RandomStream random = new RandomStream(1);
        Points noisy = new Points(
                clean.all().stream()
                        .map(each -> new Points.Point(
                                each.x(), each.y(), 0, each.value() + 0.5 * random.gaussian(), 0.5, each.row()))
                        .toList(),
                2,
                "the points",
                "row");
        PointFit fit =
                PointFit.of(noisy, FitOptions.BEST.withFamily("gaussian"), OptionalDouble.of(0), Execution.allCores());

        assertThat(((Correlation) fit.model().dependence()).at(1, 0, 0)).isGreaterThan(0.92);
        assertThat(fit.coverage()).isCloseTo(0.9, within(4.5 * Math.sqrt(0.09 / 500)));
    }

    @Test
    void boreholesShowBothTheirLengths() {
        Img<FloatType> field = Plan.of(FieldModel.of("normal()", "exponential(length=6)"), Grid.of(40, 40, 20))
                .sampleFloats(1, 0);
        List<Points.Point> all = new SplittableRandom(2)
                .ints(0, 1600)
                .distinct()
                .limit(40)
                .boxed()
                .flatMap(hole -> IntStream.range(0, 20)
                        .mapToObj(z -> new Points.Point(
                                hole % 40 * 50,
                                Math.floorDiv(hole, 40) * 50,
                                z * 0.5,
                                field.getAt(hole % 40, hole / 40, z).getRealDouble(),
                                0,
                                z)))
                .toList();
        Correlation found = (Correlation) fit(new Points(all, 3, "the points", "row"), OptionalDouble.of(0))
                .model()
                .dependence();

        // The volume holds about 25 independent patches.
        assertThat(List.of(found.at(150, 0, 0), found.at(0, 150, 0), found.at(0, 0, 1.5)))
                .allSatisfy(value -> assertThat(value).isCloseTo(Math.exp(-0.5), within(0.2)));
    }
}
